using Galdist.Support;

namespace Galdist;

/// <summary>
/// Converts between a distance modulus μ in magnitudes and a distance D = 10^(μ/5 − 5) in megaparsecs.
/// </summary>
public static class DistanceModulus
{
    /// <summary>The change in ln D for one magnitude: ln 10 / 5.</summary>
    internal const double LnPerMagnitude = 0.460517018598809136804;

    /// <summary>The distance in Mpc at a modulus in magnitudes.</summary>
    public static double ToMpc(double modulus) => Math.Pow(10, Argument.NotNaN(modulus) / 5 - 5);

    /// <summary>The modulus in magnitudes at a positive distance in Mpc.</summary>
    public static double FromMpc(double distanceMpc) => 5 * Math.Log10(Argument.Positive(distanceMpc)) + 25;
}
