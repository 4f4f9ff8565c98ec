using System.Text.Json.Serialization;
using Galdist.Support;

namespace Galdist.Checks;

/// <summary>How often one kind of error bar holds the reference, among the galaxies in a range of N.</summary>
/// <param name="Kind">The error bar.</param>
/// <param name="MinMeasurements">The least N.</param>
/// <param name="MaxMeasurements">The greatest N, or null for no limit.</param>
/// <param name="OneSigma">The galaxies within 1σ. An honest error holds 68%.</param>
/// <param name="TwoSigma">The galaxies within 2σ. An honest error holds 95%.</param>
public sealed record CoverageRow(
    [property: JsonRequired] IntervalKind Kind,
    [property: JsonRequired] int MinMeasurements,
    int? MaxMeasurements,
    [property: JsonRequired] Share OneSigma,
    [property: JsonRequired] Share TwoSigma
)
{
    /// <summary>The range of N, such as "N = 2", "N = 4 to 5" or "N &gt; 10".</summary>
    public string Range => Text.Range(MinMeasurements, MaxMeasurements);
}

/// <summary>The outcome of a <see cref="CoverageCheck"/>.</summary>
public sealed class CoverageResult
{
    internal CoverageResult(
        IReadOnlyList<CoverageRow> overall,
        IReadOnlyList<CoverageRow> byMeasurements,
        string description
    ) => (Overall, ByMeasurements, Description) = (overall, byMeasurements, description);

    /// <summary>A row for each kind of error bar, over all the galaxies.</summary>
    public IReadOnlyList<CoverageRow> Overall { get; }

    /// <summary>A row for each kind, in each range of N that has galaxies.</summary>
    public IReadOnlyList<CoverageRow> ByMeasurements { get; }

    /// <summary>The number of galaxies that have a reference, and N &gt; 1 by the tested methods.</summary>
    public int GalaxyCount => Overall[0].OneSigma.Total;

    /// <summary>What was compared with what, and which methods were left out.</summary>
    public string Description { get; }

    /// <summary>One kind's row over all the galaxies.</summary>
    public CoverageRow this[IntervalKind kind] => Overall.First(row => row.Kind == kind);

    /// <summary>The description, then a table of the overall coverage.</summary>
    public override string ToString() =>
        Description
        + "\n"
        + Text.Table([
            ["error", "within 1σ", "within 2σ"],
            .. Overall.Select(row =>
                new[] { IntervalName.Of(row.Kind), row.OneSigma.ToString(), row.TwoSigma.ToString() }
            ),
        ]);
}
