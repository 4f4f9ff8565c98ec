namespace Galdist.Tests.Support;

internal static class Stats
{
    /// <summary>√n times the Kolmogorov-Smirnov distance passes this once in 10,000 samples.</summary>
    public const double KolmogorovLimit = 2.23;

    /// <summary>√n times the Kolmogorov-Smirnov distance of a sample from a distribution.</summary>
    public static double Kolmogorov(IEnumerable<double> sample, Func<double, double> cdf)
    {
        double[] sorted = [.. sample];
        Array.Sort(sorted);
        double n = sorted.Length;
        return Math.Sqrt(n) * sorted.Select(cdf).Select((p, i) => Math.Max(p - i / n, (i + 1) / n - p)).Max();
    }

    /// <summary>Asserts that a count is within four standard deviations of its binomial expectation.</summary>
    public static void AssertBinomial(int count, int trials, double probability, string what = "") =>
        Assert.That(
            count,
            Is.EqualTo(trials * probability).Within(4 * Math.Sqrt(trials * probability * (1 - probability))),
            what
        );
}
