using Galdist.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Galdist.Models;

/// <summary>Finds the peak of the likelihood within the priors. The free peak may lie outside them.</summary>
internal static class MaximumLikelihood
{
    private const int Probes = 300,
        Climbs = 3;

    /// <summary>Keeps the result a billionth of the prior's width from its edge, which is excluded.</summary>
    private const double MostLogit = 20;

    public static double[] Find(Posterior posterior, IReadOnlyList<FlatPrior> priors)
    {
        // The search is in logits, which have no bounds. The best point seen counts, whether or not a climb converges.
        Vector<double> best = Vector<double>.Build.Dense(priors.Count);
        double bestValue = double.NegativeInfinity;
        double[] Position(Vector<double> logits) =>
            [
                .. priors.Select(
                    (prior, i) =>
                        double.Lerp(
                            prior.Min,
                            prior.Max,
                            SpecialFunctions.Logistic(Math.Clamp(logits[i], -MostLogit, MostLogit))
                        )
                ),
            ];
        double Cost(Vector<double> logits)
        {
            double value = posterior.Evaluate(Position(logits));
            (best, bestValue) = value > bestValue ? (logits.Clone(), value) : (best, bestValue);
            return Math.Min(-value, 1e300);
        }

        var random = new RandomStream(0);
        for (int probe = 0; probe < Probes; probe++)
        {
            Cost(Vector<double>.Build.Dense(priors.Count, _ => 8 * (random.NextDouble() - 0.5)));
        }

        if (double.IsNegativeInfinity(bestValue))
        {
            throw new InvalidOperationException(
                $"No point that was tried within {string.Join(", ", priors)} "
                    + "gives every galaxy a positive expected error."
            );
        }

        for (int climb = 0; climb < Climbs; climb++)
        {
            try
            {
                NelderMeadSimplex.Minimum(
                    ObjectiveFunction.Value(Cost),
                    best,
                    Vector<double>.Build.Dense(priors.Count, 0.5),
                    1e-10,
                    3000
                );
            }
            catch (MaximumIterationsException)
            {
                // The next climb starts afresh from the best point.
            }
        }

        return Position(best);
    }
}
