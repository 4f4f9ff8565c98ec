using Galdist.Consensus;
using Galdist.Support;

namespace Galdist.Flow;

/// <summary>What an observed quantity amounts to at a galaxy's distance.</summary>
/// <remarks>
/// The intervals are those of <see cref="ConsensusDistance"/>, and hold the distance's error alone. Nothing is
/// corrected for extinction, or for the redshift of a band.
/// </remarks>
public static class IntrinsicQuantities
{
    private const double CentimetresPerMpc = 3.0856775814913673e24;

    /// <summary>The luminosity in erg/s of a source that shines equally in all directions.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The flux is not positive and finite.</exception>
    public static Percentiles LuminosityErgPerSecond(this ModulusDistribution estimate, double fluxErgPerSecondPerCm2)
    {
        Argument.Positive(fluxErgPerSecondPerCm2);
        return Of(estimate, modulus =>
            4 * Math.PI * Math.Pow(DistanceModulus.ToMpc(modulus) * CentimetresPerMpc, 2) * fluxErgPerSecondPerCm2
        );
    }

    /// <summary>The absolute magnitude, m − μ. Its 16th percentile is the brighter end.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The magnitude is not from −30 to 50.</exception>
    public static Percentiles AbsoluteMagnitude(this ModulusDistribution estimate, double apparentMagnitude)
    {
        Argument.InRange(apparentMagnitude, -30, 50);
        return Of(estimate, modulus => apparentMagnitude - modulus);
    }

    /// <summary>
    /// The size in kpc of a small angle, at the angular-size distance. That follows from the modulus in the cosmology
    /// of a <see cref="FlowEstimate"/>'s model, and otherwise in the default <see cref="Cosmology"/>.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The angle is not positive and finite.</exception>
    /// <exception cref="UnsuitableDataException">The galaxy lies beyond z = 1.</exception>
    public static Percentiles SizeKpc(this ModulusDistribution estimate, double angleArcseconds)
    {
        ArgumentNullException.ThrowIfNull(estimate);
        Argument.Positive(angleArcseconds);
        Cosmology cosmology = (estimate as FlowEstimate)?.Cosmology ?? new();
        return estimate.Distance.D <= cosmology.LuminosityDistance(Cosmology.MostRedshift)
            ? Of(estimate, modulus => angleArcseconds * cosmology.KpcPerArcsecond(DistanceModulus.ToMpc(modulus)))
            : throw new UnsuitableDataException(
                Invariant($"A galaxy at {estimate} lies beyond z = {Cosmology.MostRedshift}, where the cosmology ends.")
            );
    }

    /// <summary>Percentiles pass through a function that only rises or only falls.</summary>
    private static Percentiles Of(ModulusDistribution estimate, Func<double, double> atModulus)
    {
        ArgumentNullException.ThrowIfNull(estimate);
        (double near, double far) = (atModulus(estimate.Distance.Modulus16), atModulus(estimate.Distance.Modulus84));
        return new(Math.Min(near, far), atModulus(estimate.Distance.Modulus), Math.Max(near, far));
    }
}
