using System.Globalization;
using System.Text.Json.Serialization;

namespace Galdist.Consensus;

/// <summary>A distance to quote: percentiles of a galaxy's modulus, in magnitudes, at 0, ±1 and ±2σ.</summary>
/// <param name="Modulus02">The 2.3rd percentile.</param>
/// <param name="Modulus16">The 15.9th percentile.</param>
/// <param name="Modulus">The median.</param>
/// <param name="Modulus84">The 84.1st percentile.</param>
/// <param name="Modulus98">The 97.7th percentile.</param>
public readonly record struct ConsensusDistance(
    [property: JsonRequired] double Modulus02,
    [property: JsonRequired] double Modulus16,
    [property: JsonRequired] double Modulus,
    [property: JsonRequired] double Modulus84,
    [property: JsonRequired] double Modulus98
)
{
    /// <summary>The normal distribution's mass beyond 1, 2 and 3σ on one side.</summary>
    internal const double OneSigma = 0.15865525393145707,
        TwoSigma = 0.022750131948179195,
        ThreeSigma = 0.0013498980316300933;

    /// <summary>The 1σ error in magnitudes: half the 16–84 range. The tails are heavier than a normal's.</summary>
    public double Error => (Modulus84 - Modulus16) / 2;

    /// <summary>The median distance in Mpc.</summary>
    public double D => DistanceModulus.ToMpc(Modulus);

    /// <summary>The lower end of the 1σ interval, in Mpc.</summary>
    public double D16 => DistanceModulus.ToMpc(Modulus16);

    /// <summary>The upper end of the 1σ interval, in Mpc.</summary>
    public double D84 => DistanceModulus.ToMpc(Modulus84);

    internal string ModulusText => Quoted(Modulus16, Modulus, Modulus84, Error < 0.02 ? 3 : 2);

    internal string DistanceText => Quoted(D16, D, D84, TwoDigits(Math.Min(D84 - D, D - D16)));

    /// <summary>
    /// The modulus and the distance, rounded to their errors: "29.39 ± 0.04 mag, 7.55 ± 0.15 Mpc". Errors that differ
    /// by more than a fifth are both given: "26.3 +6.1 -4.9 Mpc".
    /// </summary>
    public override string ToString() => $"{ModulusText} mag, {DistanceText} Mpc";

    internal static ConsensusDistance Of(Func<double, double> quantile) =>
        new(quantile(TwoSigma), quantile(OneSigma), quantile(0.5), quantile(1 - OneSigma), quantile(1 - TwoSigma));

    internal ConsensusDistance Shifted(double by) =>
        new(Modulus02 + by, Modulus16 + by, Modulus + by, Modulus84 + by, Modulus98 + by);

    private static int TwoDigits(double error) => error > 0 ? 1 - (int)Math.Floor(Math.Log10(error)) : 3;

    private static string Quoted(double low, double middle, double high, int decimals)
    {
        string format = Invariant($"F{Math.Max(decimals, 0)}");
        double unit = Math.Pow(10, -Math.Min(decimals, 0)),
            above = high - middle,
            below = middle - low;
        return Math.Max(above, below) > 1.2 * Math.Min(above, below) && Rounded(above) != Rounded(below)
            ? $"{Rounded(middle)} +{Rounded(above)} -{Rounded(below)}"
            : $"{Rounded(middle)} ± {Rounded((above + below) / 2)}";

        string Rounded(double value) =>
            (decimals < 0 ? unit * Math.Round(value / unit) : value).ToString(format, CultureInfo.InvariantCulture);
    }
}
