using System.Text.Json.Serialization;
using MathNet.Numerics.Statistics;

namespace Galdist;

/// <summary>A median and the central 68% interval around it.</summary>
/// <param name="P16">The 16th percentile.</param>
/// <param name="Median">The median.</param>
/// <param name="P84">The 84th percentile.</param>
public readonly record struct Percentiles(
    [property: JsonRequired] double P16,
    [property: JsonRequired] double Median,
    [property: JsonRequired] double P84
)
{
    internal const double Low = 0.16,
        Middle = 0.5,
        High = 0.84;

    /// <summary>The median and the interval, to four digits.</summary>
    public override string ToString() => Invariant($"{Median:G4} ({P16:G4} to {P84:G4})");

    internal static Percentiles Of(Func<double, double> quantile) =>
        new(quantile(Low), quantile(Middle), quantile(High));

    /// <summary>The percentiles of a sample, which is reordered.</summary>
    internal static Percentiles OfSample(double[] values) =>
        Of(p => ArrayStatistics.QuantileCustomInplace(values, p, QuantileDefinition.R7));
}
