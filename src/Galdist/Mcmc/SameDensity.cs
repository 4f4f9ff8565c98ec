namespace Galdist.Mcmc;

/// <summary>Checks that a chain is of the density that is to continue it, by evaluating some rows again.</summary>
internal static class SameDensity
{
    private const int Rows = 4;

    /// <summary>
    /// Another machine or program rounds otherwise. A change of 1% in the density is below what a chain can measure.
    /// </summary>
    private const double Tolerance = 0.01,
        RelativeTolerance = 1e-12;

    public static void Check(EnsembleSampler sampler, Chain chain)
    {
        double[] now = new double[chain.WalkerCount];
        for (int row = chain.Length - 1; row >= chain.Length / 2; row -= 1 + chain.Length / (2 * Rows))
        {
            sampler.Density.EvaluateBatch(chain.Row(row)[..^now.Length], now);
            for (int walker = 0; walker < now.Length; walker++)
            {
                double then = chain.LogDensityAt(row, walker),
                    excess = Math.Abs(now[walker] - then) - Tolerance - RelativeTolerance * Math.Abs(then);
                if (
                    double.IsFinite(then)
                    && !(excess <= 0 || excess <= Rounding(sampler.Density, chain[row, walker], now[walker], then))
                )
                {
                    throw new ArgumentException(
                        Invariant($"The density has changed: at {sampler.Describe(chain[row, walker])} its log is ")
                            + Invariant($"{now[walker]}, but the chain has {then}. To start afresh from these ")
                            + "walkers, pass chain.FinalState to RunUntilConverged or Run.",
                        nameof(chain)
                    );
                }
            }
        }
    }

    /// <summary>How far the log density may be off if it was stored in single precision, as emcee can.</summary>
    private static double Rounding(ILogDensity density, ReadOnlySpan<double> position, double now, double then)
    {
        double[] moved = [.. position];
        if (!double.IsFinite(now) || !moved.Append(then).All(value => (float)value == value))
        {
            return 0;
        }

        double sum = Math.Abs(MathF.BitIncrement((float)then) - then);
        for (int i = 0; i < moved.Length; i++)
        {
            moved[i] = MathF.BitIncrement((float)position[i]);
            double change = Math.Abs(density.Evaluate(moved) - now);
            (sum, moved[i]) = (sum + (double.IsFinite(change) ? change : 0), position[i]);
        }

        return sum;
    }
}
