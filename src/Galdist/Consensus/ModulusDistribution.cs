using Galdist.Consensus.Quadrature;
using Galdist.Numerics;
using Galdist.Support;

namespace Galdist.Consensus;

/// <summary>What is known of one galaxy's distance: the distribution of its modulus, in magnitudes.</summary>
/// <remarks>Immutable and thread-safe. Everything but the samples is computed without random draws.</remarks>
public class ModulusDistribution
{
    internal ModulusDistribution(ShiftedCurve curve) => Curve = curve;

    /// <summary>The modulus and the distance, with their errors.</summary>
    public ConsensusDistance Distance { get; internal init; }

    /// <summary>
    /// What the distance rests on, the largest share first: each measurement that counts, and the redshift if it was
    /// used. The shares sum to one. A copy must move with its original, so it has none and is not listed.
    /// </summary>
    /// <remarks>Computed on first use.</remarks>
    public IReadOnlyList<DistanceShare> Shares => field ??= [.. FindShares().OrderByDescending(one => one.Share)];

    internal ShiftedCurve Curve { get; }

    /// <summary>Keys the draws by the galaxy.</summary>
    internal ulong Stream { get; init; }

    /// <summary>The probability density at a modulus, for each magnitude.</summary>
    public double Density(double modulus) => Curve.Density(Argument.NotNaN(modulus));

    /// <summary>The probability that the true modulus is below a given one.</summary>
    public double CumulativeDistribution(double modulus) => Curve.Cdf(Argument.NotNaN(modulus));

    /// <summary>The modulus below which the true one lies with a probability from 0 to 1.</summary>
    public double InverseCumulativeDistribution(double probability) =>
        Curve.Quantile(Argument.InRange(probability, 0, 1));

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

    /// <summary>Without measurements, all rests on the redshift.</summary>
    private protected virtual IEnumerable<DistanceShare> FindShares() => [new(null, 1)];
}
