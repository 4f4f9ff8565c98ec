namespace Galdist.Consensus.Fitting;

/// <summary>
/// A line through a family's scales. Along it one scale grows, alone or at the cost of a partner: the data often fix
/// only the sum of two squares, and single steps would crawl along that ridge.
/// </summary>
/// <param name="Scale">The scale that grows.</param>
/// <param name="Partner">The one that shrinks to keep Scale² + (Weight·Partner)², or null.</param>
/// <param name="Weight">What the partner is multiplied by in that sum.</param>
internal sealed record ScaleMove(Scale Scale, Scale? Partner = null, double Weight = 1)
{
    /// <summary>The batches with a cell whose likelihood changes along the line.</summary>
    public Batch[] Batches { get; private init; } = [];

    /// <summary>Whether the rows' own errors change along it, and not only the shared ones.</summary>
    public bool ChangesRows { get; } = Scale >= Scale.K || Partner >= Scale.K;

    public static ScaleMove[] AllOf(FitData data, int number)
    {
        FitFamily family = data.Families[number];
        if (family.Rows == 0)
        {
            return [];
        }

        double quoted = family.QuotedError > 0 ? family.QuotedError : 1;
        ScaleMove[] moves =
        [
            new(Scale.Tau),
            new(Scale.Rho),
            new(Scale.Tau0),
            new(Scale.K),
            new(Scale.S),
            new(Scale.S0),
            new(Scale.Tau, Scale.Rho, quoted),
            new(Scale.S, Scale.K, quoted),
            new(Scale.Tau, Scale.S),
            new(Scale.Rho, Scale.K),
            new(Scale.Tau0, Scale.S0),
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
}
