using System.Globalization;
using System.Text.Json.Serialization;

namespace Galdist.Consensus;

/// <summary>A fitted quantity.</summary>
/// <param name="Mean">Its posterior mean.</param>
/// <param name="StdDev">Its posterior standard deviation.</param>
public readonly record struct Uncertain([property: JsonRequired] double Mean, [property: JsonRequired] double StdDev)
{
    internal double Variance => StdDev * StdDev;

    internal double MeanSquare => Mean * Mean + Variance;

    /// <summary>Both to three decimals, such as "0.120 ± 0.034".</summary>
    public override string ToString() => ToString(decimals: 3);

    internal string ToString(int decimals) => $"{Fixed(Mean, decimals)} ± {Fixed(StdDev, decimals)}";

    /// <summary>Adding zero drops the sign of a value that rounds to −0.</summary>
    private static string Fixed(double value, int decimals) =>
        (Math.Round(value, decimals) + 0.0).ToString(Invariant($"F{decimals}"), CultureInfo.InvariantCulture);
}
