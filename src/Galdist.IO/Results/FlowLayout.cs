using System.Globalization;
using Galdist.Flow;
using Galdist.IO.Catalogs;
using Galdist.IO.Tables;
using static Galdist.IO.Results.DistanceColumns;
using static Galdist.IO.Results.ResultMetadata;

namespace Galdist.IO.Results;

/// <summary>The columns of a table of best distances, to write and to read back.</summary>
internal static class FlowLayout
{
    public const string Group = "group",
        Members = "members",
        Direct = "mu_direct";

    private const string Redshift = "mu_redshift",
        Scale = "kpc_per_arcsec",
        HubbleConstant = "h0",
        MatterDensity = "omega_m";

    private static readonly string[] Required =
    [
        .. PercentileNames,
        Direct,
        $"e_{Direct}",
        Redshift,
        $"e_{Redshift}",
        Scale,
        Group,
        Members,
        Flags,
    ];

    public static bool Knows(Column column) => Required.Any(name => Column.KeyOf(name) == column.Key);

    public static bool Matches(TableReader table) => Find(table, Direct) >= 0 && Find(table, Redshift) >= 0;

    public static List<(string Name, object Value)> MetadataOf(CatalogSource source, Cosmology? cosmology) =>
        cosmology is null
            ? Of(source)
            :
            [
                .. Of(source),
                (HubbleConstant, Invariant($"{cosmology.HubbleConstant}")),
                (MatterDensity, Invariant($"{cosmology.MatterDensity}")),
            ];

    public static OutputTable ToOutput(FlowTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        IReadOnlyList<FlowRow> rows = table.Rows;
        OutputColumn[] columns =
        [
            .. OutputTable.KeyColumns(table.KeyColumns, row => rows[row].Keys),
            .. ForDistances("Best", row => rows[row].Distance),
            .. ForModuli(Direct, "Modulus from the measurements alone", row => rows[row].Direct),
            .. ForModuli(Redshift, "Modulus from the redshift alone", row => rows[row].Redshift),
            new(Scale, CellType.Real, "kpc/arcsec", "Size of one arcsecond at mu", row => rows[row].KpcPerArcsecond)
            {
                CsvHeader = Scale,
                Uncertainty = row => rows[row].KpcPerArcsecond * rows[row].Distance?.Error * Math.Log(10) / 5,
            },
            new(Group, CellType.Whole, null, "Number of its group in the model", row => rows[row].Group),
            new(Members, CellType.Whole, null, "Measured members of that group", row => rows[row].MemberCount),
            ForFlags([.. rows.Select(row => row.Flags)], "What the distance rests on, and reasons to look"),
            .. FactColumns.OfPlace(row => rows[row].Facts),
        ];
        return new OutputTable("distances", rows.Count, CarriedColumns.After(columns, table.OtherColumns))
        {
            Metadata = MetadataOf(table.Source, table.Cosmology),
        };
    }

    public static OutputColumn[] ForModuli(string name, string description, Func<int, ModulusAndError?> value) =>
        [
            new(name, CellType.Real, "mag", description, row => value(row)?.Modulus)
            {
                Uncertainty = row => value(row)?.Error,
            },
            OutputColumn.OfErrors($"e_{name}", "mag", "Its 1-sigma error", row => value(row)?.Error),
        ];

    /// <summary>Checks a table's version, and finds the columns that its kind must have.</summary>
    public static Dictionary<string, int> Locate(TableReader table, string[] required, string kind)
    {
        CheckVersion(table);
        Dictionary<string, int> at = required.ToDictionary(name => name, name => Find(table, name));
        if (Array.FindAll(required, name => at[name] < 0) is [_, ..] missing)
        {
            throw table.FileError(
                $"it is not a table of {kind}, since it lacks {string.Join(", ", missing)}. "
                    + $"Its columns are {table.ListColumns()}."
            );
        }

        return at;
    }

    public static FlowTable Read(TableReader table)
    {
        Dictionary<string, int> at = Locate(table, Required, "best distances");
        int[] keys = KeyColumns(table, at.Values.Min()),
            moduli = Array.ConvertAll(PercentileNames, name => at[name]);
        var facts = new FactReader(table, new CatalogReadOptions());
        var rows = new List<FlowRow>();
        table.ForEachRow(skipBadRows: false, () =>
        {
            table.CheckCellCount();
            var flags = (FlowFlags)ReadFlags(table, at[Flags], ~FlowFlags.None);
            rows.Add(
                new FlowRow
                {
                    Keys = ReadKeys(table, keys),
                    Distance = flags.HasFlag(FlowFlags.NoDistance) ? null : ReadDistance(table, moduli),
                    Direct = Part(Direct),
                    Redshift = Part(Redshift),
                    KpcPerArcsecond = Positive(table, at[Scale]),
                    Group = Count(Group),
                    MemberCount = Count(Members),
                    Flags = flags,
                    Facts = facts.Read(),
                }
            );
        });
        facts.Finish();
        return new FlowTable(rows, keys.Select(column => table.Columns[column].Header))
        {
            Source = SourceOf(table, "distance table"),
            Cosmology = CosmologyOf(table),
        };

        ModulusAndError? Part(string name) =>
            table.Number(at[name]) is double modulus ? new(modulus, RequiredPositive(table, at[$"e_{name}"])) : null;

        int? Count(string name) => table.Number(at[name]) is null ? null : RequiredCount(table, at[name]);
    }

    /// <summary>The last of that name, since a key column may have it too.</summary>
    public static int Find(TableReader table, string name) => table.FindAll([Column.KeyOf(name)]).LastOrDefault(-1);

    private static Cosmology? CosmologyOf(TableReader table)
    {
        try
        {
            return table.Metadata.ContainsKey(HubbleConstant)
                ? new() { HubbleConstant = Number(HubbleConstant), MatterDensity = Number(MatterDensity) }
                : null;
        }
        catch (Exception exception) when (exception is FormatException or ArgumentException)
        {
            throw table.FileError($"its {HubbleConstant} and {MatterDensity} are not those of a possible cosmology.");
        }

        double Number(string name) =>
            double.Parse(table.Metadata.GetValueOrDefault(name, ""), CultureInfo.InvariantCulture);
    }
}
