using Galdist.IO.Tables;

namespace Galdist.IO.Catalogs;

/// <summary>
/// Cosmicflows-3 and -4, under EDD's or VizieR's names: one row a galaxy, one pair of columns a method. "DM" is the
/// average of those, and never a further measurement.
/// </summary>
internal sealed class CosmicflowsLayout : CatalogLayout
{
    /// <summary>Cosmicflows-3 gives its supernovae no error; this is the paper's.</summary>
    private const double SupernovaError = 0.175;

    private static readonly Pair[] Pairs =
    [
        new(3, "CF2", ["dm2", "dmcf2"], ["ed2", "edmcf2"]),
        new(3, "SNIa", ["dmsn", "dmn"], []),
        new(3, "TF", ["dmsp", "dmi"], ["edsp", "edmi"]),
        new(3, "FP", ["dm6d", "dmp"], ["ed6d", "edmp"]),
        new(4, "SNIa", ["dmsnia"], ["edmsnia", "edmsn1"]),
        new(4, "TF", ["dmtf"], ["edmtf"]),
        new(4, "FP", ["dmfp"], ["edmfp"]),
        new(4, "SBF", ["dmsbf"], ["edmsbf"]),
        new(4, "SNII", ["dmsnii"], ["edmsnii", "edmsn2"]),
        new(4, "TRGB", ["dmtrgb"], ["edmtrgb", "edmt"]),
        new(4, "Cepheids", ["dmceph", "dmcep"], ["edmceph", "edmcep"]),
        new(4, "Maser", ["dmmas"], ["edmmas"]),
    ];

    private readonly List<(Pair Pair, int Modulus, int Error)> present = [];
    private readonly List<Measurement> row = [];
    private readonly int pgc,
        name;

    public CosmicflowsLayout(TableReader table, CatalogReadOptions options)
        : base(table, options)
    {
        (pgc, name) = (table.Find("pgc"), table.Find("name"));
        foreach (Pair pair in Pairs)
        {
            if (table.FindAll(pair.Moduli) is [int modulus, ..])
            {
                present.Add((pair, modulus, table.FindAll(pair.Errors).FirstOrDefault(-1)));
            }
        }

        if (present.Count == 0)
        {
            throw table.FileError(
                "this Cosmicflows export has only the average modulus \"DM\", not the measurements. Export "
                    + "the columns of each method too: for Cosmicflows-3 DM2, "
                    + "eD2, DMsn, DMsp, eDsp, DM6d and eD6d (VizieR: DM-CF2, "
                    + "DM-N, DM-I, DM-P and their errors); for Cosmicflows-4 DMsnIa, "
                    + "DMtf, DMfp, DMsbf, DMsnII, DMtrgb, DMcep, "
                    + "DMmas and their errors."
            );
        }

        foreach ((_, int modulus, _) in present.Where(method => method.Error < 0 && method.Pair.Errors.Length > 0))
        {
            table.Warnings.Add(
                $"{table.FileName} has {table.ListColumns([modulus])} but not its errors, so it enters no estimate."
            );
        }

        Source = present.Exists(method => method.Pair.Release == 4)
            ? new("Cosmicflows-4") { Credit = "Cosmicflows-4 (Tully et al. 2023)." }
            : new("Cosmicflows-3") { Credit = "Cosmicflows-3 (Tully et al. 2016)." };
    }

    public override CatalogSource Source { get; }

    protected override string[] KeyColumns => name < 0 ? ["pgc"] : ["pgc", "Name"];

    public static bool Knows(Column column) => Array.Exists(Pairs, pair => Array.IndexOf(pair.Moduli, column.Key) >= 0);

    public static bool Matches(TableReader table) =>
        table.Find("pgc") >= 0
        && (
            table.Columns.Any(Knows)
            || (
                table.Find("dm") >= 0
                && table.Find("method") < 0
                && table.FindAll(["nd", "dmgp", "1pgc", "t17", "dist"]).Count > 0
            )
        );

    protected override void ReadRow()
    {
        Table.CheckCellCount();
        row.Clear();
        foreach ((Pair pair, int modulusColumn, int errorColumn) in present)
        {
            if (Table.Number(modulusColumn) is double modulus and not 0)
            {
                double? error = pair.Errors.Length == 0 ? SupernovaError : Table.Number(errorColumn);
                row.Add(ToMeasurement(modulusColumn, modulus, errorColumn, error) with { Method = pair.Method });
            }
        }

        if (row.Count == 0)
        {
            Builder.Empty++;
            return;
        }

        Builder.Select(pgc, name);
        row.ForEach(measurement => Builder.Add(measurement));
    }

    private sealed record Pair(int Release, string Method, string[] Moduli, string[] Errors);
}
