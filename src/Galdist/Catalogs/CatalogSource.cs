using System.Collections.ObjectModel;
using System.Text.Json.Serialization;

namespace Galdist;

/// <summary>Where a catalog or an error table came from.</summary>
/// <param name="Name">The kind of catalog, such as "NED-D" or "HyperLEDA".</param>
public sealed record CatalogSource([property: JsonRequired] string Name)
{
    /// <summary>Whom to cite for the data, where that is known.</summary>
    public string? Credit { get; init; }

    /// <summary>What became of each row of a catalog file; null where no such file was read.</summary>
    public RowCounts? Rows { get; init; }

    /// <summary>Which column of the file was read as what; null where no catalog file was read.</summary>
    public ColumnMapping? Columns { get; init; }

    /// <summary>What the reader found doubtful, including each bad row that it was told to skip.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What was done to the catalog after it was read, such as how many galaxies a table matched.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The name of the file, without its folder; null where none was read.</summary>
    public string? FileName { get; init; }

    /// <summary>The galaxies that lost all of their rows, by name, each with the reason.</summary>
    public IReadOnlyDictionary<string, string> LeftOut { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>How the catalog was merged from others; null if it was not.</summary>
    public MergeReport? Merge { get; init; }

    /// <summary>The name, and what became of the rows.</summary>
    public override string ToString() => Rows is null ? Name : $"{Name}; {Rows}";
}
