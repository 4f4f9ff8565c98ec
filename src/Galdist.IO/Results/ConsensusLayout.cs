using Galdist.Consensus;
using Galdist.IO.Catalogs;
using Galdist.IO.Tables;
using static Galdist.IO.Results.ResultMetadata;

namespace Galdist.IO.Results;

/// <summary>The columns of a consensus table, to write and to read back.</summary>
internal static class ConsensusLayout
{
    private const string Families = "families",
        Flags = "flags";

    private static readonly Number[] Numbers =
    [
        new("mu", "mag", "Consensus distance modulus: the median", distance => distance.Modulus),
        new("e_mu", "mag", "Its 1-sigma error: half the 16-84 range", distance => distance.Error),
        new("mu16", "mag", "Lower end of the 1-sigma interval", distance => distance.Modulus16),
        new("mu84", "mag", "Upper end of the 1-sigma interval", distance => distance.Modulus84),
        new("mu02", "mag", "Lower end of the 2-sigma interval", distance => distance.Modulus02),
        new("mu98", "mag", "Upper end of the 2-sigma interval", distance => distance.Modulus98),
        new("D", "Mpc", "Distance at mu", distance => distance.D),
        new("D16", "Mpc", "Distance at mu16", distance => distance.D16),
        new("D84", "Mpc", "Distance at mu84", distance => distance.D84),
    ];

    /// <summary>The columns that are read back, in rising order. The others follow from them.</summary>
    private static readonly string[] Percentiles = ["mu02", "mu16", "mu", "mu84", "mu98"];

    public static bool Knows(Column column) =>
        column.Key is ErrorColumns.Count or Families || Percentiles.Contains(column.Key);

    public static bool Matches(TableReader table) =>
        Array.TrueForAll([ErrorColumns.Count, Families, .. Percentiles], key => table.Find(key) >= 0);

    public static OutputTable ToOutput(ConsensusTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        IReadOnlyList<ConsensusRow> rows = table.Rows;
        var texts = rows.Select(row => row.Flags).Distinct().ToDictionary(flags => flags, FlagText.Words);
        OutputColumn[] columns =
        [
            .. OutputTable.KeyColumns(table.KeyColumns, row => rows[row].Keys),
            new(ErrorColumns.Count, CellType.Whole, null, "Measurements that count", row => rows[row].MeasurementCount),
            new(Families, CellType.Whole, null, "Families of methods among them", row => rows[row].FamilyCount),
            .. Numbers.Select(number => number.In(rows)),
            new(Flags, CellType.Text, null, "Reasons to look at the measurements", row => texts[rows[row].Flags]),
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
                $"it is not a consensus table, which has meas, families, {string.Join(", ", Percentiles)}. "
                    + $"Its columns are {table.ListColumns()}."
            );
        }

        int count = table.Find(ErrorColumns.Count),
            families = table.Find(Families),
            flags = table.Find(Flags);
        int[] keys = KeyColumns(table, count),
            moduli = Array.ConvertAll(Percentiles, table.Find);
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
                    Flags = flags < 0 ? ConsensusFlags.None : ReadFlags(table, flags),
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

    private static ConsensusFlags ReadFlags(TableReader table, int column)
    {
        ConsensusFlags flags = ConsensusFlags.None;
        foreach (string word in table[column].ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            flags |= FlagText.All.FirstOrDefault(text => text.Word == word)?.Flag
                ?? throw table.CellError(
                    column,
                    $"has a flag that is none of: {FlagText.Words(~ConsensusFlags.None)}."
                );
        }

        return flags;
    }

    private static ConsensusDistance ReadDistance(TableReader table, int[] columns)
    {
        double[] mu = Array.ConvertAll(columns, table.RequiredNumber);
        return mu.SequenceEqual(mu.Order())
            ? new ConsensusDistance(mu[0], mu[1], mu[2], mu[3], mu[4])
            : throw table.RowError($"{string.Join(", ", Percentiles)} do not rise in that order.");
    }

    private sealed record Number(string Name, string Unit, string Description, Func<ConsensusDistance, double> Value)
    {
        public OutputColumn In(IReadOnlyList<ConsensusRow> rows) =>
            new(Name, CellType.Real, Unit, Description, row => rows[row].Distance is { } known ? Value(known) : null)
            {
                Uncertainty = row =>
                    rows[row].Distance is not { } known ? null
                    : Unit == "mag" ? known.Error
                    : (known.D84 - known.D16) / 2,
            };
    }
}
