using Galdist.Numerics;
using MathNet.Numerics;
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
        (double low, double high) = Extremes(Normal.InvCDF(0, 1, share));
        var place = new QuantilePosition(share, mixture.Count);
        double guess = double.Lerp(
            mixture.Items[place.Lower].Modulus,
            mixture.Items[place.Upper].Modulus,
            place.Fraction
        );
        guess = Math.Clamp(guess, low, high);
        return DistanceModulus.ToMpc(MixtureNewton.Quantile(mixture, share, guess) ?? Solve(excessBelow, low, high));
    }

    public Percentiles PercentilesOf(MixtureComponents mixture) =>
        new(Quantile(mixture, Percentiles.Low), Quantile(mixture, 0.5), Quantile(mixture, Percentiles.High));

    /// <summary>The M in Mpc for which half of the mixture lies within M of the median.</summary>
    public double MedianAbsoluteDeviation(MixtureComponents mixture)
    {
        median = Quantile(mixture, 0.5);
        if (MixtureNewton.Deviation(mixture, median) is double found)
        {
            return found;
        }

        double above = DistanceModulus.ToMpc(Extremes(1).High) - median,
            below = median - DistanceModulus.ToMpc(Extremes(-1).Low);

        // Half of the mixture lies below the median, so M cannot exceed the median itself.
        widest = Math.Clamp(Math.Max(above, below), 0, median);
        return widest * Solve(excessWithin, 0, 1);
    }

    /// <summary>Brent's method tries both ends first, and fails if the root is not between them.</summary>
    private static double Solve(Func<double, double> rising, double low, double high) =>
        Brent.TryFindRoot(rising, low, high, accuracy: 1e-13, maxIterations: 500, out double root) ? root
        : rising(low) >= 0 ? low
        : rising(high) <= 0 ? high
        : throw new NonConvergenceException();

    /// <summary>The least and the greatest modulus that lies z errors from its measurement.</summary>
    private (double Low, double High) Extremes(double z)
    {
        (double low, double high) = (double.MaxValue, double.MinValue);
        foreach ((double modulus, double error) in components.Items)
        {
            (low, high) = (Math.Min(low, modulus + z * error), Math.Max(high, modulus + z * error));
        }

        return (low, high);
    }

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
