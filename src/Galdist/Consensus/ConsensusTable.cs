using Galdist.Support;

namespace Galdist.Consensus;

/// <summary>The consensus distance of every galaxy in a catalog. Immutable.</summary>
public sealed class ConsensusTable
{
    /// <summary>Creates a table.</summary>
    /// <param name="rows">One row for each galaxy.</param>
    /// <param name="keyColumns">The names of the columns that identify a galaxy; "name" by default.</param>
    /// <exception cref="ArgumentException">A row does not have one key for each key column.</exception>
    public ConsensusTable(IEnumerable<ConsensusRow> rows, IEnumerable<string>? keyColumns = null)
    {
        ArgumentNullException.ThrowIfNull(rows);
        Rows = [.. rows];
        KeyColumns = GalaxyKeys.Columns(keyColumns, Rows.Select(row => row.Keys), nameof(rows));
    }

    /// <summary>One row for each galaxy.</summary>
    public IReadOnlyList<ConsensusRow> Rows { get; }

    /// <summary>The names of the columns that identify a galaxy.</summary>
    public IReadOnlyList<string> KeyColumns { get; }

    /// <summary>Where the measurements, or the table itself, came from.</summary>
    public CatalogSource Source { get; init; } = new("consensus table");

    /// <summary>The seed of the model's fit, where known.</summary>
    public long? Seed { get; init; }

    /// <summary>
    /// Where the model does not suit the catalog: large sources that it does not know, and rows that measure nothing.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Works out a row's whole estimate again. Null unless a model made the table.</summary>
    internal Func<int, ModulusDistribution?>? EstimateAt { get; init; }

    private NameIndex<ConsensusRow> Index => field ??= new(Rows, row => (row.Keys, row.Facts), Source, KeyColumns);

    /// <summary>The rows that go by a name, which is matched as in <see cref="Catalog.Find"/>.</summary>
    public IReadOnlyList<ConsensusRow> Find(string name) => Index.Find(name);

    /// <inheritdoc/>
    public override string ToString() => $"{Source.Name}, {Text.Galaxies(Rows.Count)}";
}
