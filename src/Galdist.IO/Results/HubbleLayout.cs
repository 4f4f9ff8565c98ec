using Galdist.Consensus;
using Galdist.Hubble;
using Galdist.IO.Catalogs;
using Galdist.IO.Tables;
using static Galdist.IO.Results.FlowLayout;
using static Galdist.IO.Results.ResultMetadata;

namespace Galdist.IO.Results;

/// <summary>The columns of a table of peculiar velocities, to write and to read back.</summary>
internal static class HubbleLayout
{
    private const string Peculiar = "vpec",
        Predicted = "vpec_flow",
        Residual = "hubble_residual",
        Family = "family",
        InRange = "in_range";

    private static readonly string[] Required =
    [
        .. new[] { Peculiar, Predicted, Direct }.SelectMany(name => new[] { name, $"e_{name}" }),
        Residual,
        Family,
        Group,
        InRange,
    ];

    public static bool Knows(Column column) => Required.Any(name => Column.KeyOf(name) == column.Key);

    public static bool Matches(TableReader table) => Find(table, Direct) >= 0 && Find(table, Predicted) >= 0;

    public static OutputTable ToOutput(HubbleResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        IReadOnlyList<HubbleRow> rows = result.Rows;
        OutputColumn[] columns =
        [
            .. OutputTable.KeyColumns(result.Catalog.KeyColumns, row => rows[row].Keys),
            .. ForVelocities(Peculiar, "Peculiar velocity in the CMB's frame", row => rows[row].PeculiarVelocity),
            .. ForVelocities(Predicted, "What the flow predicts for its group", row => rows[row].FlowVelocity),
            .. ForModuli(Direct, "Modulus from the measurements alone", row => rows[row].Direct),
            new(Residual, CellType.Real, "mag", "That less the Hubble law's", row => rows[row].Residual)
            {
                Uncertainty = row => rows[row].Direct.Error,
            },
            new(Family, CellType.Text, null, "Family with the most weight", row => rows[row].Family),
            new(Group, CellType.Whole, null, "Number that its group's members share", row => rows[row].Group),
            new(InRange, CellType.Whole, null, "1 if it entered H0, else 0", row => rows[row].IsInRange ? 1 : 0),
            .. FactColumns.OfPlace(row => rows[row].Facts),
        ];
        return new OutputTable("velocities", rows.Count, columns)
        {
            Metadata = MetadataOf(result.Catalog.Source, result.Cosmology),
        };
    }

    public static List<HubbleRow> Read(TableReader table)
    {
        Dictionary<string, int> at = Locate(table, Required, "peculiar velocities");
        int[] keys = KeyColumns(table, at.Values.Min());
        var facts = new FactReader(table, new CatalogReadOptions());
        var rows = new List<HubbleRow>();
        table.ForEachRow(skipBadRows: false, () =>
        {
            table.CheckCellCount();
            rows.Add(
                new HubbleRow
                {
                    Keys = ReadKeys(table, keys),
                    PeculiarVelocity = Pair(Peculiar),
                    FlowVelocity = Pair(Predicted),
                    Direct = new(Pair(Direct).Mean, Pair(Direct).StdDev),
                    Residual = table.Number(at[Residual]),
                    Family = table[at[Family]].ToString(),
                    Group = table.Number(at[Group]) is null ? null : RequiredCount(table, at[Group]),
                    IsInRange = RequiredCount(table, at[InRange]) > 0,
                    Facts = facts.Read(),
                }
            );
        });
        facts.Finish();
        return rows;

        Uncertain Pair(string name) => new(table.RequiredNumber(at[name]), RequiredPositive(table, at[$"e_{name}"]));
    }

    private static OutputColumn[] ForVelocities(string name, string description, Func<int, Uncertain> value) =>
        [
            new(name, CellType.Real, "km/s", description, row => value(row).Mean)
            {
                Uncertainty = row => value(row).StdDev,
            },
            OutputColumn.OfErrors($"e_{name}", "km/s", "Its 1-sigma error", row => value(row).StdDev),
        ];
}
