using Galdist.Support;

namespace Galdist;

/// <summary>Names, PGC numbers, positions and velocities of some galaxies, and no measurements. Immutable.</summary>
/// <param name="rows">One row for each galaxy. Its first name is the one that the table gives it.</param>
public sealed class GalaxyTable(IEnumerable<GalaxyFacts> rows)
{
    /// <summary>The rows, in the table's order.</summary>
    public IReadOnlyList<GalaxyFacts> Rows { get; } = [.. rows ?? throw new ArgumentNullException(nameof(rows))];

    /// <summary>Where the table came from, and what the reader found doubtful.</summary>
    public CatalogSource Source { get; init; } = new("galaxy table");

    /// <summary>The file's columns other than the name, the position and the velocity.</summary>
    internal IReadOnlyList<TextColumn> OtherColumns { get; init; } = [];

    /// <inheritdoc/>
    public override string ToString() => $"{Source.FileName ?? Source.Name}, {Text.Galaxies(Rows.Count)}";

    /// <summary>A catalog in which every row is an unmeasured galaxy.</summary>
    internal Catalog ToCatalog() =>
        new([])
        {
            Unmeasured = [.. Rows.Select(row => new Galaxy(NameOf(row), []) { Facts = row })],
            Source = Source,
        };

    /// <summary>A row goes by its first name, or else by its position.</summary>
    internal static string NameOf(GalaxyFacts row) =>
        row.AllNames.FirstOrDefault() ?? row.Position?.ToString() ?? "(no name)";
}
