using Galdist.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace Galdist;

/// <summary>
/// The measurements with an error, as a mixture of normals in modulus. They are sorted, so that no result depends on
/// their order. A view on the caller's buffer: the estimator makes one for each galaxy without allocating.
/// </summary>
internal readonly struct MixtureComponents
{
    /// <summary>The change in log₂ D for one magnitude.</summary>
    public const double BitsPerMagnitude = DistanceModulus.LnPerMagnitude / Constants.Ln2;

    private readonly (double Modulus, double Error)[] buffer;

    public MixtureComponents(IReadOnlyList<Measurement> measurements, (double Modulus, double Error)[] buffer)
    {
        this.buffer = buffer;
        for (int i = 0; i < measurements.Count; i++)
        {
            if (measurements[i] is { Error: double error, Modulus: double modulus })
            {
                buffer[Count++] = (modulus, error);
            }
        }

        buffer.AsSpan(0, Count).Sort();
    }

    public int Count { get; }

    public ReadOnlySpan<(double Modulus, double Error)> Items => buffer.AsSpan(0, Count);

    /// <summary>
    /// A modulus amid the measurements. Values are taken relative to it before they are narrowed to floats.
    /// </summary>
    public double Centre => buffer[Count / 2].Modulus;

    /// <summary>Each component's mean and standard deviation in log₂ of distance, relative to the centre.</summary>
    public void WriteCentred(Span<float> locations, Span<float> scales)
    {
        for (int i = 0; i < Count; i++)
        {
            locations[i] = (float)((buffer[i].Modulus - Centre) * BitsPerMagnitude);
            scales[i] = (float)(buffer[i].Error * BitsPerMagnitude);
        }
    }

    /// <summary>A key for random streams that differs wherever the seed or a measurement does.</summary>
    public ulong StreamKey(long seed)
    {
        ulong key = (ulong)seed;
        foreach ((double modulus, double error) in Items)
        {
            key = Seeds.Derive(
                Seeds.Derive(key, BitConverter.DoubleToUInt64Bits(modulus)),
                BitConverter.DoubleToUInt64Bits(error)
            );
        }

        return key;
    }

    /// <summary>The distance in Mpc below which a share of the mixture lies, for 0 &lt; probability &lt; 1.</summary>
    public double Quantile(double probability)
    {
        // The mixture's quantile lies between the least and the greatest of its components'.
        double z = Normal.InvCDF(0, 1, probability),
            low = double.MaxValue,
            high = double.MinValue;
        foreach ((double modulus, double error) in Items)
        {
            (low, high) = (Math.Min(low, modulus + z * error), Math.Max(high, modulus + z * error));
        }

        MixtureComponents self = this;
        return DistanceModulus.ToMpc(
            Solve(modulus => self.Mass(null, modulus).Excess(probability * self.Count), low, high)
        );
    }

    /// <summary>The M in Mpc for which half of the mixture lies within M of the median.</summary>
    public double MedianAbsoluteDeviation()
    {
        double median = Quantile(0.5),
            widest = 0;
        foreach ((double modulus, double error) in Items)
        {
            widest = Math.Max(
                widest,
                Math.Max(
                    DistanceModulus.ToMpc(modulus + error) - median,
                    median - DistanceModulus.ToMpc(modulus - error)
                )
            );
        }

        // Half of the mixture lies below the median, so M cannot exceed the median itself.
        double most = Math.Min(widest, median);
        MixtureComponents self = this;
        return most * Solve(share => self.MassWithin(median, share * most).Excess(0.5 * self.Count), 0, 1);
    }

    private static double Solve(Func<double, double> rising, double low, double high) =>
        rising(low) >= 0 ? low
        : rising(high) <= 0 ? high
        : Brent.FindRoot(rising, low, high, accuracy: 1e-13, maxIterations: 500);

    private NormalMass MassWithin(double centre, double radius) =>
        Mass(
            radius < centre ? DistanceModulus.FromMpc(centre - radius) : null,
            DistanceModulus.FromMpc(centre + radius)
        );

    /// <summary>N times the probability between two moduli.</summary>
    private NormalMass Mass(double? from, double to)
    {
        var mass = new NormalMass();
        foreach ((double modulus, double error) in Items)
        {
            mass.Add((to - modulus) / error);
            if (from is double start)
            {
                mass.Subtract((start - modulus) / error);
            }
        }

        return mass;
    }
}
