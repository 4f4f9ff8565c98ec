using Galdist.Consensus;
using Galdist.Support;

namespace Galdist.Flow;

/// <summary>The best distance of every galaxy in a catalog or in a table of targets. Immutable.</summary>
public sealed class FlowTable
{
    /// <summary>Creates a table.</summary>
    /// <param name="rows">One row for each galaxy.</param>
    /// <param name="keyColumns">The names of the columns that identify a galaxy; "name" by default.</param>
    /// <exception cref="ArgumentException">A row does not have one key for each key column.</exception>
    public FlowTable(IEnumerable<FlowRow> rows, IEnumerable<string>? keyColumns = null)
    {
        ArgumentNullException.ThrowIfNull(rows);
        Rows = [.. rows];
        KeyColumns = GalaxyKeys.Columns(keyColumns, Rows.Select(row => row.Keys), nameof(rows));
    }

    /// <summary>One row for each galaxy.</summary>
    public IReadOnlyList<FlowRow> Rows { get; }

    /// <summary>The names of the columns that identify a galaxy.</summary>
    public IReadOnlyList<string> KeyColumns { get; }

    /// <summary>Where the measurements, or the table itself, came from.</summary>
    public CatalogSource Source { get; init; } = new("distance table");

    /// <summary>The H0 and Ωm that the distances assume, where known.</summary>
    public Cosmology? Cosmology { get; init; }

    /// <summary>Reasons to doubt these rows, beside the model's own.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Works out a row's whole estimate again. Null unless a model made the table.</summary>
    internal Func<int, ModulusDistribution?>? EstimateAt { get; init; }

    /// <inheritdoc cref="GalaxyTable.OtherColumns"/>
    internal IReadOnlyList<TextColumn> OtherColumns { get; init; } = [];

    internal NameIndex<FlowRow> Index => field ??= new(Rows, row => (row.Keys, row.Facts), Source, KeyColumns);

    private NameIndex<int> Places =>
        new([.. Enumerable.Range(0, Rows.Count)], row => (Rows[row].Keys, Rows[row].Facts), Source, KeyColumns);

    /// <summary>The rows that go by a name, which is matched as in <see cref="Catalog.Find"/>.</summary>
    public IReadOnlyList<FlowRow> Find(string name) => Index.Find(name);

    /// <inheritdoc/>
    public override string ToString() => $"{Source.Name}, {Text.Galaxies(Rows.Count)}";

    /// <summary>The rows of some names, in their order, with a warning for each name that gives none.</summary>
    internal FlowTable WithGalaxies(IEnumerable<string> names)
    {
        (List<int> kept, List<string> warnings) = Places.Select(names);
        return new(kept.Select(row => Rows[row]), KeyColumns)
        {
            Source = Source,
            Cosmology = Cosmology,
            Warnings = [.. Warnings, .. warnings],
            EstimateAt = EstimateAt is null ? null : row => EstimateAt(kept[row]),
        };
    }
}
