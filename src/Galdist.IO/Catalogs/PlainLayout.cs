using Galdist.IO.Tables;

namespace Galdist.IO.Catalogs;

/// <summary>
/// A user's own table: one row a measurement, in columns that have their usual names or that the user names.
/// </summary>
internal sealed class PlainLayout : CatalogLayout
{
    public const string TrueDistanceHeader = "true_distance";

    private static readonly string[] Names =
    [
        "name",
        "galaxy",
        "objname",
        "galaxyid",
        "galaxyname",
        "object",
        "objectname",
    ];
    private static readonly string[] Numbers = ["pgc", "id", "target", "host"];
    private static readonly string[] Moduli =
    [
        "modulus",
        "mm",
        "mm0",
        "mu",
        "mu0",
        "μ",
        "µ",
        "dm",
        "distmod",
        "distancemodulus",
        "mod",
        "modc",
    ];
    private static readonly string[] Errors = ["error", "err", "sigma", "uncertainty", "unc", "e", "σ"];
    private static readonly string[] Methods = ["method", "indicator", "technique"];
    private static readonly string[] References = ["reference", "ref", "refcode", "bibcode", "bibref"];
    private static readonly string[] PlusMinus = ["±", "+/-", "+-"];

    private readonly int name,
        modulus,
        error,
        method,
        reference,
        trueDistance;
    private int values,
        unlikeModuli,
        unlikeErrors;
    private bool anyError;

    public PlainLayout(TableReader table, CatalogReadOptions options)
        : base(table, options)
    {
        modulus = Choose("Modulus", options.ModulusColumn, Moduli)
            ?? throw Missing("Modulus", "modulus, m-M, mu or DM");
        name = Choose("Name", options.NameColumn, Names)
            ?? Choose("Name", null, Numbers)
            ?? throw Missing("Name", "name or galaxy");
        error = Choose("Error", options.ErrorColumn, ErrorsOf(table.Columns[modulus].Key))
            ?? Choose("Error", null, Errors)
            ?? Choose("Error", null, [.. Moduli.SelectMany(ErrorsOf)])
            ?? -1;
        method = table.FindAll(Methods).FirstOrDefault(-1);
        reference = table.FindAll(References).FirstOrDefault(-1);
        trueDistance = table.Find(Column.KeyOf(TrueDistanceHeader));
        foreach (int column in (int[])[modulus, error])
        {
            if (column >= 0 && table.Columns[column].Unit is string unit && IsNotMagnitudes(unit))
            {
                throw table.FileError(
                    $"column {table.ListColumns([column])} is in {unit}, but a modulus and its error are in "
                        + "mag. From a distance, modulus = 5 log10(D / Mpc) + 25 and error = 2.171 ΔD / D."
                );
            }
        }
    }

    public override CatalogSource Source => new(trueDistance < 0 ? "table of measurements" : "simulated catalog");

    protected override string[] KeyColumns => ["name"];

    public static bool Knows(Column column) =>
        Array.Exists([Names, Numbers, Moduli, Errors, Methods, References], keys =>
            Array.IndexOf(keys, column.Key) >= 0
        );

    protected override void ReadRow()
    {
        Table.CheckCellCount();
        (double value, double? inCell) = ReadModulus();
        double? inColumn = Table.Number(error);
        if (inCell is not null && inColumn is not null && inCell != inColumn)
        {
            throw Table.CellError(modulus, $"gives an error, and column {Table.ListColumns([error])} gives another.");
        }

        values++;
        unlikeModuli += value is > 0 and < 10 or > 55 && value is not (99 or 99.9 or 99.99 or 999) ? 1 : 0;
        unlikeErrors += (inCell ?? inColumn) is > 1.5 and < 9 ? 1 : 0;
        Measurement measurement = ToMeasurement(
            modulus,
            value,
            inCell is null ? error : modulus,
            inCell ?? inColumn
        ) with
        {
            Method = Label(method),
            Reference = Label(reference),
        };
        anyError |= measurement.HasError;
        double? truth = Table.Number(trueDistance);
        if (truth <= 0)
        {
            throw Table.CellError(trueDistance, "is not a positive distance.");
        }

        Builder.Select(name, trueDistanceMpc: truth);
        Builder.Add(measurement);
    }

    protected override void Finish()
    {
        if (
            (4 * unlikeModuli > values || 2 * unlikeErrors > values)
            && !Column.IsMagnitudes(Table.Columns[modulus].Unit)
        )
        {
            throw Table.FileError(
                $"the values in column {Table.ListColumns([modulus])} look like distances in Mpc, not moduli in "
                    + Invariant($"mag: of {values:N0}, {unlikeModuli:N0} lie outside ")
                    + Invariant($"10 to 55 and {unlikeErrors:N0} have errors above 1.5. ")
                    + "If they are magnitudes, say so in the header, as in \"modulus (mag)\"."
            );
        }

        if (error < 0 && !anyError)
        {
            Table.Warnings.Add(
                $"{Table.FileName} has no column of errors among {Table.ListColumns()}. "
                    + $"If one is, {HowToChoose("Error")}"
            );
        }
    }

    private static string[] ErrorsOf(string modulus) =>
        [
            "e" + modulus,
            "err" + modulus,
            "error" + modulus,
            "sigma" + modulus,
            "d" + modulus,
            modulus + "err",
            modulus + "error",
        ];

    /// <summary>
    /// Brackets also hold remarks, such as "(1σ)", so only a unit that is known to be wrong counts: Mpc, %, mmag,
    /// 0.01mag.
    /// </summary>
    private static bool IsNotMagnitudes(string unit) =>
        Column.IsLength(unit)
        || unit is "%" or "km/s" or "mmag" or "cmag"
        || (unit.EndsWith("mag", StringComparison.Ordinal) && unit.Length > 3 && char.IsAsciiDigit(unit[^4]));

    private static string HowToChoose(string role) =>
        $"name it with --{role.ToLowerInvariant()}-column, or in code with CatalogReadOptions.{role}Column.";

    private (double Modulus, double? Error) ReadModulus()
    {
        ReadOnlySpan<char> cell = Table[modulus];
        foreach (string sign in cell.ContainsAny('±', '+') ? PlusMinus : [])
        {
            if (cell.IndexOf(sign) is > 0 and int at && Table.Number(modulus, cell[..at].TrimEnd()) is double value)
            {
                return (value, Table.Number(modulus, cell[(at + sign.Length)..].TrimStart()));
            }
        }

        return (Table.RequiredNumber(modulus), null);
    }

    /// <summary>
    /// The column that the user named, or else the only one with a usual name; null if there is none.
    /// </summary>
    private int? Choose(string role, string? named, string[] usual)
    {
        List<int> found = Table.FindAll(named is null ? usual : [new Column(named).Key]);
        if (found.FindAll(column => Table.Columns[column].Header == named) is [int exact])
        {
            return exact;
        }

        return found.Count switch
        {
            1 => found[0],
            0 when named is null => null,
            0 => throw Table.FileError($"it has no column \"{named}\". Its columns are {Table.ListColumns()}."),
            _ => throw Table.FileError(
                $"columns {Table.ListColumns(found)} could each be the "
                    + $"{role.ToLowerInvariant()}. To choose one, {HowToChoose(role)}"
            ),
        };
    }

    private TableFormatException Missing(string role, string examples) =>
        Table.FileError(
            $"it has no {role.ToLowerInvariant()} column, such as {examples}. "
                + $"Its columns are {Table.ListColumns()}. If one of them is, "
                + HowToChoose(role)
        );
}
