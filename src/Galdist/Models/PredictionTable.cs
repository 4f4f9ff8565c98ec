using Galdist.Support;

namespace Galdist.Models;

/// <summary>Predicted errors for the galaxies of a catalog that report none. Immutable.</summary>
/// <param name="rows">One row for each galaxy.</param>
/// <param name="keyColumns">The names of the columns that identify a galaxy; "name" by default.</param>
public sealed class PredictionTable(IEnumerable<PredictionRow> rows, IEnumerable<string>? keyColumns = null)
{
    /// <summary>One row for each galaxy.</summary>
    public IReadOnlyList<PredictionRow> Rows { get; } = [.. rows];

    /// <summary>The names of the columns that identify a galaxy.</summary>
    public IReadOnlyList<string> KeyColumns { get; } = [.. keyColumns ?? ["name"]];

    /// <summary>Where the measurements came from.</summary>
    public CatalogSource Source { get; init; } = new("prediction table");

    /// <summary>Reasons to doubt the predictions, such as a model that was fitted to another method.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    private NameIndex<PredictionRow> Index => field ??= new(Rows, row => (row.Keys, row.Facts), Source, KeyColumns);

    /// <summary>The rows that go by a name, which is matched as in <see cref="Catalog.Find"/>.</summary>
    public IReadOnlyList<PredictionRow> Find(string name) => Index.Find(name);

    /// <summary>The number of galaxies, and how many are in each model's working range.</summary>
    public override string ToString() =>
        Text.Galaxies(Rows.Count) + InRange("H", row => row.H) + InRange("M", row => row.M);

    private string InRange(string kind, Func<PredictionRow, ErrorPrediction?> prediction) =>
        Rows.Any(row => prediction(row) is not null)
            ? Invariant($", {Rows.Count(row => prediction(row) is { InRange: true }):N0} in range for {kind}")
            : "";
}
