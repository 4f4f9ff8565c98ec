using Galdist.Consensus;
using Galdist.IO.Catalogs;
using Galdist.IO.Tables;
using static Galdist.IO.Results.DistanceColumns;
using static Galdist.IO.Results.ResultMetadata;

namespace Galdist.IO.Results;

/// <summary>The columns of a consensus table, to write and to read back.</summary>
internal static class ConsensusLayout
{
    private const string Families = "families";

    public static bool Knows(Column column) =>
        column.Key is ErrorColumns.Count or Families || PercentileNames.Contains(column.Key);

    public static bool Matches(TableReader table) =>
        Array.TrueForAll([ErrorColumns.Count, Families, .. PercentileNames], key => table.Find(key) >= 0);

    public static OutputTable ToOutput(ConsensusTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        IReadOnlyList<ConsensusRow> rows = table.Rows;
        OutputColumn[] columns =
        [
            .. OutputTable.KeyColumns(table.KeyColumns, row => rows[row].Keys),
            new(ErrorColumns.Count, CellType.Whole, null, "Measurements that count", row => rows[row].MeasurementCount),
            new(Families, CellType.Whole, null, "Families of methods among them", row => rows[row].FamilyCount),
            .. ForDistances("Consensus", row => rows[row].Distance),
            ForFlags([.. rows.Select(row => row.Flags)], "Reasons to look at the measurements"),
            .. FactColumns.Of(rows.Count, row => rows[row].Facts, fact => fact is "ra" or "dec" or "vcmb"),
        ];
        return new OutputTable("consensus", rows.Count, columns) { Metadata = Of(table.Source, table.Seed) };
    }

    public static ConsensusTable Read(TableReader table)
    {
        CheckVersion(table);
        if (!Matches(table))
        {
            throw table.FileError(
                $"it is not a consensus table, which has meas, families, {string.Join(", ", PercentileNames)}. "
                    + $"Its columns are {table.ListColumns()}."
            );
        }

        int count = table.Find(ErrorColumns.Count),
            families = table.Find(Families),
            flags = table.Find(Flags);
        int[] keys = KeyColumns(table, count),
            moduli = Array.ConvertAll(PercentileNames, table.Find);
        var facts = new FactReader(table, new CatalogReadOptions());
        var rows = new List<ConsensusRow>();
        table.ForEachRow(skipBadRows: false, () =>
        {
            table.CheckCellCount();
            rows.Add(
                new ConsensusRow
                {
                    Keys = ReadKeys(table, keys),
                    MeasurementCount = RequiredCount(table, count),
                    FamilyCount = RequiredCount(table, families),
                    Distance = RequiredCount(table, count) == 0 ? null : ReadDistance(table, moduli),
                    Flags = (ConsensusFlags)ReadFlags(table, flags, ~ConsensusFlags.None),
                    Facts = facts.Read(),
                }
            );
        });
        facts.Finish();
        return new ConsensusTable(rows, keys.Select(column => table.Columns[column].Header))
        {
            Source = SourceOf(table, "consensus table"),
            Seed = Whole(table, Seed),
        };
    }
}
