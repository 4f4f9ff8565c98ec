using MathNet.Numerics;

namespace Galdist;

/// <summary>
/// The quick way to a mixture's quantiles and its median absolute deviation, in a third of the evaluations that a
/// bracket takes. It gives null where the measurements overlap too little for it.
/// </summary>
internal static class MixtureNewton
{
    private const int MostSteps = 7;

    /// <summary>A step this small, in units of the least error, leaves about its square.</summary>
    private const double LastStep = 1e-7;

    /// <summary>
    /// Where the density for each magnitude is lower, rounding would move the root by over 1e-13 mag.
    /// </summary>
    private const double LeastDensity = 0.01;

    /// <summary>The modulus below which a share of the mixture lies.</summary>
    public static double? Quantile(MixtureComponents mixture, double share, double guess)
    {
        double tolerance = LastStep * LeastError(mixture);
        for (int i = 0; i < MostSteps; i++)
        {
            (double below, double density) = At(mixture, guess);
            double step = (share - below) / density;
            guess += step;
            if (!(density > LeastDensity) || Math.Abs(step) < tolerance)
            {
                return density > LeastDensity ? guess : null;
            }
        }

        return null;
    }

    /// <summary>The distance in Mpc from the median within which half of the mixture lies.</summary>
    public static double? Deviation(MixtureComponents mixture, double medianMpc)
    {
        const double PerMagnitude = DistanceModulus.LnPerMagnitude;
        double median = DistanceModulus.FromMpc(medianMpc),
            tolerance = LastStep * LeastError(mixture) * PerMagnitude,
            spread = 0;
        foreach ((double modulus, double error) in mixture.Items)
        {
            spread += Math.Sqrt(error * error + (modulus - median) * (modulus - median)) / mixture.Count;
        }

        // In units of the median, and at first as if the mixture were a normal.
        double radius = 0.6745 * spread * PerMagnitude;
        for (int i = 0; i < MostSteps && radius is > 0 and < 0.9; i++)
        {
            (double above, double farDensity) = At(mixture, median + Math.Log(1 + radius) / PerMagnitude);
            (double below, double nearDensity) = At(mixture, median + Math.Log(1 - radius) / PerMagnitude);
            double density = farDensity / (1 + radius) + nearDensity / (1 - radius),
                step = (0.5 - (above - below)) * PerMagnitude / density;
            radius += step;
            if (!(density > LeastDensity) || Math.Abs(step) < tolerance)
            {
                return density > LeastDensity ? radius * medianMpc : null;
            }
        }

        return null;
    }

    private static (double Below, double Density) At(MixtureComponents mixture, double at)
    {
        double below = 0,
            density = 0;
        foreach ((double modulus, double error) in mixture.Items)
        {
            double x = (modulus - at) / error * Constants.Sqrt1Over2;
            below += SpecialFunctions.Erfc(x);
            density += Math.Exp(-x * x) / error;
        }

        return (below / (2 * mixture.Count), density / (Constants.Sqrt2Pi * mixture.Count));
    }

    private static double LeastError(MixtureComponents mixture)
    {
        double least = double.MaxValue;
        foreach ((_, double error) in mixture.Items)
        {
            least = Math.Min(least, error);
        }

        return least;
    }
}
