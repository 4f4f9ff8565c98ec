namespace Galdist.Consensus.Fitting;

/// <summary>
/// A line through a family's scales. Along it one scale grows: alone, in step with a partner, or at its cost. The data
/// often fix only the sum of two squares, and single steps would crawl along that ridge.
/// </summary>
/// <param name="Scale">The scale that grows.</param>
/// <param name="Partner">The one that changes with it, or null.</param>
/// <param name="Weight">The partner keeps Scale² + (Weight·Partner)²; or without a weight, their ratio.</param>
internal sealed record ScaleMove(Scale Scale, Scale? Partner = null, double? Weight = null)
{
    /// <summary>For rows with errors, besides the trade within the shared error and that within the own.</summary>
    private static readonly ScaleMove[] InStep = [new(Scale.Tau, Scale.Rho), new(Scale.S, Scale.K)],
        OneByOne =
        [
            new(Scale.Tau),
            new(Scale.Rho),
            new(Scale.K),
            new(Scale.S),
            new(Scale.Tau, Scale.S, 1),
            new(Scale.Rho, Scale.K, 1),
        ];

    /// <summary>The batches with a cell whose likelihood changes along the line.</summary>
    public Batch[] Batches { get; private init; } = [];

    /// <summary>Whether the rows' own errors change along it, and not only the shared ones.</summary>
    public bool ChangesRows { get; } = Scale >= Scale.K || Partner >= Scale.K;

    public static ScaleMove[] AllOf(FitData data, int number, bool asIfLarge)
    {
        FitFamily family = data.Families[number];
        if (family.Rows == 0)
        {
            return [];
        }

        double quoted = family.QuotedError > 0 ? family.QuotedError : 1;
        ScaleMove[] moves =
        [
            .. asIfLarge || HasTwoClearSums(data, family) ? InStep : OneByOne,
            new(Scale.Tau0),
            new(Scale.S0),
            new(Scale.Tau, Scale.Rho, quoted),
            new(Scale.S, Scale.K, quoted),
            new(Scale.Tau0, Scale.S0, 1),
        ];
        Batch[] batches = data.Layout.OfFamily[number];
        return
        [
            .. moves
                .Select(move => move with { Batches = Array.FindAll(batches, batch => Changes(move, batch)) })
                .Where(move => move.Batches.Length > 0 || move.Partner is null),
        ];

        bool Changes(ScaleMove move, Batch batch) =>
            Array.Exists(batch.Cells, cell =>
                Bears(move.Scale, data, data.Cells[cell]) || Bears(move.Partner, data, data.Cells[cell])
            );
    }

    /// <summary>Whether a scale enters the likelihood of a cell.</summary>
    public static bool Bears(Scale? scale, FitData data, FitCell cell) =>
        scale switch
        {
            Scale.Tau or Scale.Rho => cell.IsLinked && cell.TypicalError > 0,
            Scale.Tau0 => cell.IsLinked && cell.TypicalError == 0,
            Scale.K or Scale.S => cell.TypicalError > 0,
            Scale.S0 => Array.FindIndex(data.Rows, cell.Start, cell.Rows, row => row.Error == 0) >= 0,
            _ => false,
        };

    /// <summary>
    /// Whether many repeated rows show the own error, and better than other families show its sum with the shared one.
    /// There is then no ridge between the two, and half as many moves mix about as well.
    /// </summary>
    private static bool HasTwoClearSums(FitData data, FitFamily family)
    {
        (int repeats, int linked) = (0, 0);
        foreach (FitCell cell in family.Cells.Select(cell => data.Cells[cell]).Where(cell => cell.TypicalError > 0))
        {
            repeats += data.Rows[cell.Start..cell.End].Count(row => row.Error > 0) - 1;
            linked += cell.IsLinked ? 1 : 0;
        }

        return linked >= 100 && repeats >= Math.Max(linked, 500);
    }
}
