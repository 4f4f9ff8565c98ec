using Galdist.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace Galdist;

/// <summary>
/// Finds a mixture's quantiles and its median absolute deviation. Not thread-safe: it keeps the equation in fields, so
/// that one solver serves a whole catalog without allocating.
/// </summary>
internal sealed class MixtureSolver
{
    private readonly Func<double, double> excessBelow;
    private readonly Func<double, double> excessWithin;
    private MixtureComponents components;
    private double probability;
    private double median;
    private double widest;

    public MixtureSolver()
    {
        excessBelow = modulus => Excess(null, modulus);
        excessWithin = share => ExcessWithin(share * widest);
    }

    /// <summary>The distance in Mpc below which a share of the mixture lies, for 0 &lt; share &lt; 1.</summary>
    public double Quantile(MixtureComponents mixture, double share)
    {
        (components, probability) = (mixture, share);

        // The mixture's quantile lies between the least and the greatest of its components'.
        double z = Normal.InvCDF(0, 1, share);
        (double low, double high) = (double.MaxValue, double.MinValue);
        foreach ((double modulus, double error) in mixture.Items)
        {
            (low, high) = (Math.Min(low, modulus + z * error), Math.Max(high, modulus + z * error));
        }

        return DistanceModulus.ToMpc(Solve(excessBelow, low, high));
    }

    public Percentiles PercentilesOf(MixtureComponents mixture) =>
        new(Quantile(mixture, Percentiles.Low), Quantile(mixture, 0.5), Quantile(mixture, Percentiles.High));

    /// <summary>The M in Mpc for which half of the mixture lies within M of the median.</summary>
    public double MedianAbsoluteDeviation(MixtureComponents mixture)
    {
        (median, widest) = (Quantile(mixture, 0.5), 0);
        foreach ((double modulus, double error) in mixture.Items)
        {
            widest = Math.Max(widest, DistanceModulus.ToMpc(modulus + error) - median);
            widest = Math.Max(widest, median - DistanceModulus.ToMpc(modulus - error));
        }

        // Half of the mixture lies below the median, so M cannot exceed the median itself.
        widest = Math.Min(widest, median);
        return widest * Solve(excessWithin, 0, 1);
    }

    private static double Solve(Func<double, double> rising, double low, double high) =>
        rising(low) >= 0 ? low
        : rising(high) <= 0 ? high
        : Brent.FindRoot(rising, low, high, accuracy: 1e-13, maxIterations: 500);

    private double ExcessWithin(double radius) =>
        Excess(
            radius < median ? DistanceModulus.FromMpc(median - radius) : null,
            DistanceModulus.FromMpc(median + radius)
        );

    /// <summary>A number with the sign of the probability between two moduli, less the one that is sought.</summary>
    private double Excess(double? from, double to)
    {
        var mass = new NormalMass();
        foreach ((double modulus, double error) in components.Items)
        {
            mass.Add((to - modulus) / error);
            if (from is double start)
            {
                mass.Subtract((start - modulus) / error);
            }
        }

        return mass.Excess(probability * components.Count);
    }
}
