using Galdist.Numerics;
using Galdist.Support;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Optimization;
using MathNet.Numerics.Random;

namespace Galdist;

/// <summary>
/// A galaxy's distance in Mpc, as the unweighted mixture of one lognormal for each measurement that has an error.
/// Everything but the sampling is computed without random draws.
/// </summary>
/// <remarks>
/// Immutable apart from <see cref="RandomSource"/>, and thread-safe if that source is (the default is).
/// </remarks>
public sealed class MeasurementMixture : IContinuousDistribution
{
    private const double Ln = DistanceModulus.LnPerMagnitude;

    private readonly float[] locations,
        scales;

    /// <summary>Creates the mixture of the measurements that have an error. Their order does not matter.</summary>
    /// <exception cref="ArgumentException">No measurement has an error.</exception>
    public MeasurementMixture(IEnumerable<Measurement> measurements)
    {
        ArgumentNullException.ThrowIfNull(measurements);
        Measurement[] all = [.. measurements];
        Measurements = Array.AsReadOnly(Array.FindAll(all, measurement => measurement.HasError));
        if (Count == 0)
        {
            throw new ArgumentException(
                Invariant($"A mixture needs a measurement with an error, and none of the {all.Length} given has one."),
                nameof(measurements)
            );
        }

        Components = new MixtureComponents(Measurements, new (double, double)[Count]);
        (locations, scales) = (new float[Count], new float[Count]);
        Components.WriteCentred(locations, scales);
    }

    /// <summary>The measurements that have an error, in the order given.</summary>
    public IReadOnlyList<Measurement> Measurements { get; }

    /// <summary>N, the number of measurements that have an error.</summary>
    public int Count => Measurements.Count;

    /// <summary>The generator behind the sampling methods that take no seed.</summary>
    public Random RandomSource
    {
        get;
        set => field = value ?? SystemRandomSource.Default;
    } = SystemRandomSource.Default;

    /// <summary>The mean distance in Mpc.</summary>
    public double Mean => Average(MeanOf);

    /// <summary>The variance in Mpc².</summary>
    public double Variance
    {
        get
        {
            double mean = Mean;
            return Average((modulus, error) => VarianceOf(modulus, error) + Math.Pow(MeanOf(modulus, error) - mean, 2));
        }
    }

    /// <summary>The standard deviation in Mpc.</summary>
    public double StdDev => Math.Sqrt(Variance);

    /// <summary>The third central moment over the cube of the standard deviation.</summary>
    public double Skewness
    {
        get
        {
            double mean = Mean;
            return Average(
                    (modulus, error) =>
                    {
                        double own = MeanOf(modulus, error),
                            variance = VarianceOf(modulus, error),
                            offset = own - mean;
                        return variance * variance / own * (3 + variance / (own * own))
                            + offset * (3 * variance + offset * offset);
                    }
                ) / Math.Pow(StdDev, 3);
        }
    }

    /// <summary>The differential entropy in nats, by quadrature. It takes time in proportion to N².</summary>
    public double Entropy => MixtureEntropy.Of(Components);

    /// <summary>The distance in Mpc of the highest peak. It takes time in proportion to N².</summary>
    public double Mode =>
        Components.Items.ToArray().Select(item => NearestPeak(item.Modulus, item.Error)).MaxBy(DensityLn);

    /// <summary>The median distance in Mpc.</summary>
    public double Median => new MixtureSolver().Quantile(Components, 0.5);

    /// <summary>The median absolute deviation about the median, in Mpc and unscaled: the paper's M error.</summary>
    public double MedianAbsoluteDeviation => new MixtureSolver().MedianAbsoluteDeviation(Components);

    /// <summary>Zero: the lower end of the support.</summary>
    public double Minimum => 0;

    /// <summary>Infinity: the upper end of the support.</summary>
    public double Maximum => double.PositiveInfinity;

    internal MixtureComponents Components { get; }

    /// <summary>The probability density, per Mpc, at a distance <paramref name="x"/> in Mpc.</summary>
    public double Density(double x) => Math.Exp(DensityLn(x));

    /// <summary>The natural logarithm of <see cref="Density"/>. It stays finite where the density underflows.</summary>
    public double DensityLn(double x)
    {
        if (Argument.NotNaN(x) is <= 0 or double.PositiveInfinity)
        {
            return double.NegativeInfinity;
        }

        double at = DistanceModulus.FromMpc(x),
            sum = double.NegativeInfinity;
        foreach ((double modulus, double error) in Components.Items)
        {
            sum = NormalMass.LogAdd(sum, Normal.PDFLn(modulus, error, at));
        }

        return sum - Math.Log(Count * Ln * x);
    }

    /// <summary>The probability that the distance is at most <paramref name="x"/> Mpc.</summary>
    public double CumulativeDistribution(double x) =>
        Argument.NotNaN(x) switch
        {
            <= 0 => 0,
            double.PositiveInfinity => 1,
            _ => Average((modulus, error) => Normal.CDF(modulus, error, DistanceModulus.FromMpc(x))),
        };

    /// <summary>
    /// The quantile: the distance in Mpc below which a share <paramref name="p"/>, from 0 to 1, lies.
    /// </summary>
    public double InverseCumulativeDistribution(double p) =>
        Argument.InRange(p, 0, 1) switch
        {
            0 => Minimum,
            1 => Maximum,
            _ => new MixtureSolver().Quantile(Components, p),
        };

    /// <summary>One distance in Mpc, drawn with <see cref="RandomSource"/>.</summary>
    public double Sample()
    {
        (double modulus, double error) = Components.Items[RandomSource.Next(Count)];
        return DistanceModulus.ToMpc(Normal.Sample(RandomSource, modulus, error));
    }

    /// <summary>An endless sequence of distances in Mpc, drawn with <see cref="RandomSource"/>.</summary>
    public IEnumerable<double> Samples()
    {
        while (true)
        {
            yield return Sample();
        }
    }

    /// <summary>Fills an array with distances in Mpc, seeded from <see cref="RandomSource"/>.</summary>
    public void Samples(double[] values) =>
        Samples(values ?? throw new ArgumentNullException(nameof(values)), RandomSource.NextInt64());

    /// <summary>Fills a span with independent distances in Mpc, using SIMD and allocating nothing.</summary>
    /// <param name="values">Where the draws go. They have single precision: about seven digits.</param>
    /// <param name="seed">
    /// The same seed gives the same draws. Different mixtures are independent under one seed.
    /// </param>
    public void Samples(Span<double> values, long seed)
    {
        double unit = DistanceModulus.ToMpc(Components.Centre);
        ulong key = Components.StreamKey(seed);
        LognormalDraws.Fill(values, locations, scales, unit, key);
    }

    /// <inheritdoc/>
    public override string ToString() => Invariant($"MeasurementMixture(N = {Count}, median = {Median:G4} Mpc)");

    private static double MeanOf(double modulus, double error) =>
        DistanceModulus.ToMpc(modulus + 0.5 * Ln * error * error);

    private static double VarianceOf(double modulus, double error)
    {
        // e^2h − 1 through sinh, which keeps the digits of a tiny error; MathNet's Expm1 gives only seven.
        double half = Math.Pow(Ln * error, 2) / 2;
        return Math.Pow(MeanOf(modulus, error), 2) * 2 * Math.Exp(half) * Math.Sinh(half);
    }

    private double NearestPeak(double modulus, double error)
    {
        // Climbs from the component's own mode, in steps of its error.
        double DistanceAt(double steps) => DistanceModulus.ToMpc(modulus + (steps - Ln * error) * error);
        IScalarObjectiveFunction depth = ObjectiveFunction.ScalarValue(steps => -DensityLn(DistanceAt(steps)));
        return DistanceAt(new GoldenSectionMinimizer(1e-9, 1000, 60).FindMinimum(depth, -0.5, 0.5).MinimizingPoint);
    }

    private double Average(Func<double, double, double> term)
    {
        double sum = 0;
        foreach ((double modulus, double error) in Components.Items)
        {
            sum += term(modulus, error);
        }

        return sum / Count;
    }
}
