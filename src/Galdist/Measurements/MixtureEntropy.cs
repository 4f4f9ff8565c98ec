using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;

namespace Galdist;

/// <summary>The differential entropy of a mixture's distance.</summary>
internal static class MixtureEntropy
{
    /// <summary>The σ on each side of a component beyond which lies less than 1e-18 of it.</summary>
    private const int Reach = 9;

    private static readonly GaussLegendreRule Rule = new(0, 1, 16);

    public static double Of(MixtureComponents components)
    {
        // An edge at each σ of each component, so that no panel is wider than the narrowest one that matters in it.
        var edges = new SortedSet<double>();
        double mean = 0;
        foreach ((double modulus, double error) in components.Items)
        {
            mean += modulus / components.Count;
            edges.UnionWith(Enumerable.Range(-Reach, 2 * Reach + 1).Select(sigmas => modulus + sigmas * error));
        }

        double ofModulus = edges.Zip(edges.Skip(1), (start, end) => OverPanel(components, start, end - start)).Sum();

        // The change of variable adds the mean of ln(dD/dμ), which is linear in μ.
        return ofModulus + Math.Log(DistanceModulus.LnPerMagnitude * DistanceModulus.ToMpc(mean));
    }

    private static double OverPanel(MixtureComponents components, double start, double width)
    {
        double sum = 0;
        for (int node = 0; node < Rule.Order; node++)
        {
            double step = width * Rule.GetAbscissa(node),
                density = 0;
            foreach ((double modulus, double error) in components.Items)
            {
                // Subtracting the moduli first keeps the digits of a tiny step.
                density += Normal.PDF(0, error, start - modulus + step) / components.Count;
            }

            sum -= density > 0 ? Rule.GetWeight(node) * density * Math.Log(density) : 0;
        }

        return sum * width;
    }
}
