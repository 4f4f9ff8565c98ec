using Galdist.IO.Tables;

namespace Galdist.IO.Catalogs;

/// <summary>NED-D: one row a measurement. Its column "D" is a record number, and 999999 there marks a repeat.</summary>
internal sealed class NedLayout(TableReader table, CatalogReadOptions options)
    : CatalogLayout(table, options, new FactReader(table, options))
{
    public static readonly string[] Headers =
    [
        "Exclusion Code",
        "D",
        "G",
        "Galaxy ID",
        "m-M",
        "err",
        "D (Mpc)",
        "Method",
        "REFCODE",
        "SN ID",
        "redshift (z)",
        "Hubble const.",
        "Adopted LMC modulus",
        "Date (Yr. - 1980)",
        "Notes",
    ];

    /// <summary>Enough rows to tell a wrong mapping from a misprint.</summary>
    private const int RowsChecked = 200;

    private readonly ZeroPoint? zeroPoint = options.SetsZeroPoint ? new ZeroPoint(options) : null;
    private readonly StatedHubbleConstants hubbleConstants = new();
    private Positions? positions;
    private int compared,
        disagreeing;

    public static CatalogSource Ned { get; } =
        new("NED-D")
        {
            Credit =
                "NED-D (Steer et al. 2017), from the NASA/IPAC Extragalactic Database, "
                + "which the California Institute of "
                + "Technology operates for NASA.",
        };

    public override CatalogSource Source =>
        positions is not Positions at
            ? Ned
            : Ned with
            {
                Columns = Mapping(at.Name, at.Modulus, at.Error, at.Method, at.Reference, at.Exclusion, at.Distance),
            };

    protected override string[] KeyColumns => ["Galaxy ID"];

    public static bool Matches(TableReader table) =>
        table.Find("galaxyid") >= 0
        && table.Find("mm") >= 0
        && table.FindAll(["refcode", "exclusioncode", "redshift", "hubbleconst"]).Count > 0;

    protected override void ReadRow()
    {
        Positions at = positions ??= MapColumns();
        Table.CheckCellCount();
        bool hasRedshift = Table.Number(at.Redshift) is not null;
        if (hasRedshift && !Options.KeepRedshiftRows)
        {
            Builder.Omit(Omission.HasRedshift, at.Name);
            return;
        }

        bool isExcluded = at.Exclusion >= 0 && !Table[at.Exclusion].IsEmpty;
        if (Options.DropExcluded && isExcluded)
        {
            Builder.Omit(Omission.Excluded, at.Name);
            Builder.KeepFacts(at.Name);
            return;
        }

        if (Table.Number(at.Modulus) is not (double published and not 0))
        {
            Builder.Omit(Omission.Empty, at.Name);
            Builder.KeepFacts(at.Name);
            return;
        }

        Measurement measurement = ToMeasurement(at.Modulus, published, at.Error, Table.Number(at.Error)) with
        {
            Method = Label(at.Method),
            Reference = Label(at.Reference),
            Flags = isExcluded ? MeasurementFlags.Rejected : MeasurementFlags.None,
        };
        if (!hasRedshift && compared < RowsChecked && at.Distance >= 0)
        {
            Compare(measurement.DistanceMpc, Table[at.Distance]);
        }

        if (zeroPoint is not null)
        {
            double shift = zeroPoint.Shift(
                Options.HubbleConstant is null ? null : Stated(at.Hubble, ZeroPoint.HubbleRange),
                Stated(at.Lmc, ZeroPoint.LmcRange)
            );
            measurement = new Measurement(published + shift, measurement.Error)
            {
                Method = measurement.Method,
                Reference = measurement.Reference,
                Flags = measurement.Flags,
                PublishedModulus = published,
            };
        }

        // No real record number has six nines, and a spreadsheet may have written 999,999 or 999999.0.
        bool mayBeRepeat = !Options.KeepRepeats && at.Record >= 0 && Table[at.Record].Count('9') == 6;
        Builder.Select(at.Name);
        Builder.Add(measurement, mayBeRepeat);
        if (Options.HubbleConstant is null && at.Hubble >= 0 && Cells.TryParse(Table[at.Hubble], out double hubble))
        {
            hubbleConstants.Add(hubble);
        }
    }

    protected override void Finish()
    {
        if (2 * disagreeing > compared)
        {
            throw Table.FileError(
                Invariant($"\"D (Mpc)\" does not follow from \"m-M\" in {disagreeing} of {compared} rows, ")
                    + "so the header does not line up with the rows."
            );
        }

        Table.Warnings.AddRange(hubbleConstants.Warnings());
        if (zeroPoint is not null)
        {
            Table.Warnings.Add(zeroPoint.ToString());
        }
    }

    private double? Stated(int column, (double Min, double Max) range) =>
        Table.Number(column) is not double value ? null
        : value >= range.Min && value <= range.Max ? value
        : throw Table.CellError(
            column,
            Invariant($"is not a zero point, which lies between {range.Min} and {range.Max}.")
        );

    /// <summary>
    /// NED rounds a distance to three digits, or to 0.001 Mpc. From 1,000 Mpc on it may have a thousands separator.
    /// </summary>
    private void Compare(double distanceMpc, ReadOnlySpan<char> stated)
    {
        if (distanceMpc < 900 && Cells.TryParse(stated, out double value))
        {
            compared++;
            disagreeing += Math.Abs(value - distanceMpc) > 0.1 * value + 0.001 ? 1 : 0;
        }
    }

    private Positions MapColumns()
    {
        if (Table.Find("frn") == 0)
        {
            RepairHeader();
        }

        NameBlankColumns();

        List<int> named = Table.FindAll(["d"]);
        int record = named.FirstOrDefault(column => Table.Columns[column].Unit is null, -1);
        int distance = named.FirstOrDefault(column => Table.Columns[column].Unit is not null, -1);
        if (Table.Find("redshift") < 0 || record < 0)
        {
            Table.Warnings.Add(
                $"{Table.FileName} lacks NED-D's column \"D\" or \"redshift (z)\", "
                    + "so repeats or rows with a redshift cannot be left out."
            );
        }

        return new Positions(Require("Galaxy ID"), Require("m-M"), Require("err"), record, distance)
        {
            Exclusion = Options.DropExcluded ? Require("Exclusion Code") : Table.Find("exclusioncode"),
            Method = Table.Find("method"),
            Reference = Table.Find("refcode"),
            Redshift = Table.Find("redshift"),
            Hubble = Options.HubbleConstant is null ? Table.Find("hubbleconst") : Require("Hubble const."),
            Lmc = Options.LmcModulus is null ? -1 : Require("Adopted LMC modulus"),
        };
    }

    /// <summary>
    /// Release 17.1.2 starts its header with an extra "FRN" and leaves two names blank, while its rows keep the usual
    /// positions. The first row shows whether they do: if so, its eighth cell is the method and not a distance.
    /// </summary>
    private void RepairHeader()
    {
        bool rowsHaveFrn = Table.CellCount > 7 && Cells.TryParse(Table[7], out _);
        string[] headers = rowsHaveFrn ? ["FRN", .. Headers] : Headers;
        if (Table.Columns.Count < headers.Length)
        {
            throw Table.FileError($"its header starts with \"FRN\" but is not all of NED-D's: {Table.ListColumns()}.");
        }

        Table.ReplaceColumns(Array.ConvertAll(headers, header => new Column(header)));
    }

    /// <summary>Gives columns without a name NED-D's, if all the others stand where NED-D has them.</summary>
    private void NameBlankColumns()
    {
        int first = Table.Find("galaxyid") - Array.IndexOf(Headers, "Galaxy ID");
        Column? Usual(int index) =>
            index >= first && index - first < Headers.Length ? new Column(Headers[index - first]) : null;
        static bool IsBlank(Column column) =>
            column.Key.Length == 0 || column.Key.StartsWith("unnamed", StringComparison.Ordinal);
        if (
            Table
                .Columns.Index()
                .All(one => IsBlank(one.Item) || (Usual(one.Index)?.Key ?? one.Item.Key) == one.Item.Key)
        )
        {
            Table.ReplaceColumns([
                .. Table.Columns.Select((column, index) => IsBlank(column) ? Usual(index) ?? column : column),
            ]);
        }
    }

    private sealed record Positions(int Name, int Modulus, int Error, int Record, int Distance)
    {
        public required int Exclusion { get; init; }

        public required int Method { get; init; }

        public required int Reference { get; init; }

        public required int Redshift { get; init; }

        public required int Hubble { get; init; }

        public required int Lmc { get; init; }
    }
}
