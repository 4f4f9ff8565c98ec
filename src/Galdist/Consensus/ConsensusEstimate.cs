using Galdist.Consensus.Quadrature;
using Galdist.Numerics;
using Galdist.Support;

namespace Galdist.Consensus;

/// <summary>
/// One galaxy's consensus: the distribution of its modulus in magnitudes, and the part that each measurement has in it.
/// </summary>
/// <remarks>Immutable and thread-safe. Everything but the samples is computed without random draws.</remarks>
public sealed class ConsensusEstimate
{
    private readonly Curve curve;
    private readonly double origin;

    internal ConsensusEstimate(Curve curve, double origin) => (this.curve, this.origin) = (curve, origin);

    /// <summary>The modulus and the distance, with their errors.</summary>
    public ConsensusDistance Distance { get; internal init; }

    /// <summary>Reasons to look at the measurements before quoting the distance.</summary>
    public ConsensusFlags Flags { get; internal init; }

    /// <summary>Every measurement, in the order given.</summary>
    public IReadOnlyList<ConsensusMeasurement> Measurements { get; internal init; } = [];

    /// <inheritdoc cref="ConsensusRow.MeasurementCount"/>
    public int MeasurementCount { get; internal init; }

    /// <inheritdoc cref="ConsensusRow.FamilyCount"/>
    public int FamilyCount { get; internal init; }

    /// <summary>Keys the draws by the galaxy's name and measurements.</summary>
    internal ulong Stream { get; init; }

    /// <summary>The probability density at a modulus, for each magnitude.</summary>
    public double Density(double modulus) => Math.Exp(curve.DensityLn(Argument.NotNaN(modulus) - origin));

    /// <summary>The probability that the true modulus is below a given one.</summary>
    public double CumulativeDistribution(double modulus) => curve.Cdf(Argument.NotNaN(modulus) - origin);

    /// <summary>The modulus below which the true one lies with a probability from 0 to 1.</summary>
    public double InverseCumulativeDistribution(double probability) =>
        origin + curve.Quantile(Argument.InRange(probability, 0, 1));

    /// <summary>
    /// Fills a span with independent draws of the modulus. The same seed gives one galaxy the same draws, and
    /// different galaxies independent ones.
    /// </summary>
    /// <remarks>
    /// The tails leave a distance or a luminosity no useful mean or standard deviation: take percentiles of the draws.
    /// </remarks>
    public void Samples(Span<double> moduli, long seed)
    {
        var random = new RandomStream((long)Seeds.Derive((ulong)seed, Stream));
        foreach (ref double modulus in moduli)
        {
            // A draw of exactly 0 would give an infinite modulus.
            modulus = InverseCumulativeDistribution(Math.Max(random.NextDouble(), 1e-17));
        }
    }

    /// <inheritdoc cref="ConsensusDistance.ToString"/>
    public override string ToString() => Distance.ToString();
}
