using Galdist.Support;

namespace Galdist.Estimation;

/// <summary>The distances and errors of a catalog's galaxies: the paper's error table. Immutable.</summary>
public sealed class ErrorTable
{
    /// <summary>Creates a table.</summary>
    /// <param name="rows">One row for each galaxy.</param>
    /// <param name="keyColumns">The names of the columns that identify a galaxy; "name" by default.</param>
    /// <exception cref="ArgumentException">A row does not have one key for each key column.</exception>
    public ErrorTable(IEnumerable<ErrorRow> rows, IEnumerable<string>? keyColumns = null)
    {
        ArgumentNullException.ThrowIfNull(rows);
        Rows = [.. rows];
        KeyColumns = GalaxyKeys.Columns(keyColumns, Rows.Select(row => row.Keys), nameof(rows));
    }

    /// <summary>One row for each galaxy.</summary>
    public IReadOnlyList<ErrorRow> Rows { get; }

    /// <summary>The names of the columns that identify a galaxy.</summary>
    public IReadOnlyList<string> KeyColumns { get; }

    /// <summary>Where the measurements, or the table itself, came from.</summary>
    public CatalogSource Source { get; init; } = new("error table");

    /// <summary>
    /// The methods that the measurements were selected by; empty if they were not, or it is not known.
    /// </summary>
    public IReadOnlyList<string> SelectedMethods { get; init; } = [];

    /// <summary>The methods of the measurements behind the rows; empty only where they are not known.</summary>
    public IReadOnlyList<string> MeasuredMethods { get; init; } = [];

    /// <summary>The bootstrap's seed, where known.</summary>
    public long? Seed { get; init; }

    /// <summary>The bootstrap's number of replicates, where known.</summary>
    public int? Draws { get; init; }

    /// <summary>Reasons not to quote the table's errors as they are.</summary>
    public IReadOnlyList<string> Warnings => [.. OwnWarnings, .. Caveats];

    /// <summary>Those of the measurements, and of the models that predicted some rows.</summary>
    internal IReadOnlyList<string> Caveats { get; init; } = [];

    private string[] OwnWarnings =>
        Rows.Count == 0
            ?
            [
                "The table has no galaxy: none has enough measurements with an error. The consensus (galdist "
                    + "consensus) needs only one, with or without.",
            ]
        : Rows.Count(row => row.MeasurementCount is > 0 and <= 3) is > 0 and int few
            ?
            [
                Invariant($"{few:N0} of the {Rows.Count:N0} rows have N ≤ 3, where H is too small. ")
                    + "For an error to quote, use the consensus (galdist consensus).",
            ]
        : [];

    private NameIndex<ErrorRow> Index => field ??= new(Rows, row => (row.Keys, row.Facts), Source, KeyColumns);

    /// <summary>The rows that go by a name, which is matched as in <see cref="Catalog.Find"/>.</summary>
    public IReadOnlyList<ErrorRow> Find(string name) => Index.Find(name);

    /// <inheritdoc cref="Catalog.WithGalaxies"/>
    public ErrorTable WithGalaxies(IEnumerable<string> names)
    {
        (List<ErrorRow> kept, List<string> warnings) = Index.Select(names);
        return WithRows(kept, Source with { Warnings = [.. Source.Warnings, .. warnings] });
    }

    /// <summary>States which methods the table was made from, which a CSV file does not record.</summary>
    /// <exception cref="ArgumentException">The table knows that it was made from another.</exception>
    public ErrorTable MadeFrom(params string[] methods)
    {
        ArgumentNullException.ThrowIfNull(methods);
        return
            SelectedMethods.Concat(MeasuredMethods).FirstOrDefault(own => !MethodTable.Standard.Includes(methods, own))
                is string other
            ? throw new ArgumentException(
                $"The table was made from {other}, so it cannot be taken as {string.Join(", ", methods)}. "
                    + $"Estimate it again from the catalog.",
                nameof(methods)
            )
            : new(Rows, KeyColumns)
            {
                Source = Source,
                SelectedMethods = [.. methods],
                MeasuredMethods = MeasuredMethods,
                Caveats = Caveats,
                Seed = Seed,
                Draws = Draws,
            };
    }

    /// <summary>Keeps the galaxies with at least so many measurements. The paper's "N &gt; 15" is 16.</summary>
    /// <exception cref="ArgumentException">No galaxy has that many.</exception>
    public ErrorTable WithAtLeast(int measurements)
    {
        Argument.InRange(measurements, 0, int.MaxValue);
        if (Rows.Count == 0)
        {
            throw new UnsuitableDataException(
                "The table has no galaxies: none had enough measurements with an error.",
                nameof(measurements)
            );
        }

        ErrorTable kept = WithRows(Rows.Where(row => row.MeasurementCount >= measurements));
        int most = Rows.Max(row => row.MeasurementCount);
        return kept.Rows.Count > 0
            ? kept
            : throw new UnsuitableDataException(
                Invariant(
                    $"None of the {Rows.Count:N0} galaxies has {measurements} or more measurements; the most is {most}."
                ),
                nameof(measurements)
            );
    }

    /// <inheritdoc/>
    public override string ToString() => $"{Source.Name}, {Text.Galaxies(Rows.Count)}";

    internal ErrorTable WithRows(
        IEnumerable<ErrorRow> rows,
        CatalogSource? source = null,
        IReadOnlyList<string>? caveats = null
    ) =>
        new(rows, KeyColumns)
        {
            Source = source ?? Source,
            SelectedMethods = SelectedMethods,
            MeasuredMethods = MeasuredMethods,
            Caveats = [.. Caveats.Union(caveats ?? [])],
            Seed = Seed,
            Draws = Draws,
        };
}
