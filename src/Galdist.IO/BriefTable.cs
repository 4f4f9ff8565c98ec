using System.Text.Json.Serialization;
using Galdist.Consensus;
using Galdist.Flow;
using Galdist.IO.Results;
using Galdist.IO.Tables;
using Galdist.Support;

namespace Galdist.IO;

/// <summary>
/// A table for a paper: each galaxy's name, modulus and distance with their errors, the methods and the references that
/// carry 90% of the result, and its flags. LaTeX and Markdown round by the errors and number the references.
/// </summary>
[JsonConverter(typeof(DescriptionConverter<BriefTable>))]
public sealed class BriefTable
{
    private readonly BriefRow[] rows;
    private readonly IReadOnlyList<(string Name, object Value)> metadata;
    private readonly IReadOnlyList<TextColumn> otherColumns;
    private readonly NameIndex<int> index;

    private BriefTable(
        BriefRow[] rows,
        NameIndex<int> index,
        IReadOnlyList<(string Name, object Value)> metadata,
        IReadOnlyList<TextColumn> otherColumns
    ) => (this.rows, this.index, this.metadata, this.otherColumns) = (rows, index, metadata, otherColumns);

    /// <summary>Sums up best distances. The other columns of a table of targets come last, as text.</summary>
    /// <exception cref="ArgumentException">No model made the table, so it does not know its measurements.</exception>
    public static BriefTable Of(FlowTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        IReadOnlyList<FlowRow> all = table.Rows;
        return new(
            Traced(
                [.. all.Select(row => new BriefRow(row.Name, row.Distance, row.Flags))],
                table.EstimateAt ?? throw Untraceable(nameof(table)),
                table.Source
            ),
            new(Places(all.Count), row => (all[row].Keys, all[row].Facts), table.Source, table.KeyColumns),
            FlowLayout.MetadataOf(table.Source, table.Cosmology),
            table.OtherColumns
        );
    }

    /// <summary>Sums up consensus distances.</summary>
    /// <exception cref="ArgumentException">No model made the table, so it does not know its measurements.</exception>
    public static BriefTable Of(ConsensusTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        IReadOnlyList<ConsensusRow> all = table.Rows;
        return new(
            Traced(
                [.. all.Select(row => new BriefRow(row.Name, row.Distance, row.Flags))],
                table.EstimateAt ?? throw Untraceable(nameof(table)),
                table.Source
            ),
            new(Places(all.Count), row => (all[row].Keys, all[row].Facts), table.Source, table.KeyColumns),
            ResultMetadata.Of(table.Source, table.Seed),
            []
        );
    }

    /// <summary>
    /// Calls each galaxy by the first of these names that finds it alone, such as "M87" for NGC4486. The rest stay.
    /// </summary>
    public BriefTable WithNames(IEnumerable<string> names)
    {
        ArgumentNullException.ThrowIfNull(names);
        BriefRow[] named = [.. rows];
        foreach (string name in names.Reverse())
        {
            if (index.Find(name) is [int row])
            {
                named[row] = named[row] with { Name = name };
            }
        }

        return new(named, index, metadata, otherColumns);
    }

    /// <summary>Writes the format that the extension names. An old file is replaced only by a whole one.</summary>
    /// <exception cref="ArgumentException">The extension names no format.</exception>
    public void Write(string path) => ToOutput(TableFormats.FromPath(path)).Write(path);

    /// <summary>Writes to a stream, and leaves it open.</summary>
    public void Write(Stream stream, TableFormat format) => ToOutput(format).Write(stream, format);

    /// <summary>The number of galaxies.</summary>
    public override string ToString() => $"brief table, {Text.Galaxies(rows.Length)}";

    internal OutputTable ToOutput(TableFormat format)
    {
        OutputColumn[] own = format is TableFormat.Latex or TableFormat.Markdown
            ? BriefLayout.ForPrint(rows)
            : BriefLayout.ForData(rows);
        return new("brief", rows.Length, CarriedColumns.After(own, otherColumns)) { Metadata = metadata };
    }

    private static int[] Places(int count) => [.. Enumerable.Range(0, count)];

    private static BriefRow[] Traced(BriefRow[] rows, Func<int, ModulusDistribution?> estimate, CatalogSource source) =>
        [.. rows.Select((row, i) => row.Tracing(estimate(i)?.Shares ?? [], source.Name))];

    private static ArgumentException Untraceable(string argument) =>
        new("A brief table needs the table that a model's Estimate gave: no other knows its measurements.", argument);
}
