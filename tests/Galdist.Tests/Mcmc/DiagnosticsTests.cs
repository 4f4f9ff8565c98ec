using Galdist.Mcmc;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Galdist.Tests.Mcmc;

public class DiagnosticsTests
{
    [Test]
    public void EmceeAndRsPosteriorAreMatched(
        [Values("slow", "shifted", "skewed")] string parameter,
        [Values(1, 1e-100, 1e100)] double scale
    )
    {
        Dictionary<string, string> expected = Texts
            .PlainCsv(Paths.Reference("chains_diagnostics.csv"))
            .Single(row => row["parameter"] == parameter);
        double[][] chains =
        [
            .. Texts
                .PlainCsv(Paths.Reference("chains.csv"))
                .GroupBy(row => row["chain"], row => scale * row.Number(parameter))
                .Select(chain => chain.ToArray()),
        ];
        IndependentChains found = IndependentChains.FromSeries(chains);

        // Scaling rounds away the exact tie between the two values next to the median, which moves the folded R-hat by
        // 1e-6.
        Assert.That(
            new[]
            {
                AutocorrelationTime.Estimate(chains).Tau,
                found.RHat,
                found.BulkEss,
                found.TailEss,
                found.Mcse / scale,
            },
            Is.EqualTo(new[] { "tau", "rhat", "ess_bulk", "ess_tail", "mcse_mean" }.Select(expected.Number))
                .Within(scale == 1 ? 1e-6 : 1e-4)
        );
    }

    [Test]
    public void TauOfAnAutoregressionIsKnown()
    {
        // τ = (1 + φ) / (1 − φ) = 9, and its estimate has a relative variance of 2·(2·5τ + 1) / samples (Sokal).
        var random = new Random(1);
        double[] Series(int walker)
        {
            double value = 0;
            return [.. Enumerable.Range(0, 40_000).Select(_ => value = Normal.Sample(random, 0.8 * value, 1))];
        }

        AutocorrelationTime time = AutocorrelationTime.Estimate(Enumerable.Range(0, 5).Select(Series));
        Assert.That(time.Tau, Is.EqualTo(9).Within(4 * 9 * Math.Sqrt(2 * 91 / 200_000.0)));
        Assert.That(time.IsReliable);
    }

    [Test]
    public void TheMcseIsTheScatterOfMeansBetweenRuns()
    {
        const int Count = 100;
        ParameterSummary[] runs = [.. Enumerable.Range(0, Count).Select(seed => RunOf(seed).Summarize()["x"])];
        Assert.That(
            runs.Select(run => run.Mean / run.Mcse).RootMeanSquare(),
            Is.EqualTo(1).Within(4 / Math.Sqrt(2 * Count))
        );
    }

    [Test]
    public void RunsThatDisagreeRaiseRHat()
    {
        Assert.That(IndependentChains.FromRuns("x", RunOf(1), RunOf(2), RunOf(3)).RHat, Is.LessThan(1.05));
        Assert.That(IndependentChains.FromRuns("x", RunOf(1), RunOf(2), RunOf(3, centre: 3)).RHat, Is.GreaterThan(1.3));
    }

    [Test]
    public void OneEnsembleIsNotIndependentChains()
    {
        Assert.That(
            () => IndependentChains.FromRuns("x", RunOf(1)),
            Throws.ArgumentException.With.Message.Contains("not independent")
        );
        Assert.That(
            () => IndependentChains.FromRuns("x", RunOf(1), RunOf(1)),
            Throws.ArgumentException.With.Message.Contains("seed of its own")
        );
    }

    [Test]
    public void AStuckWalkerIsFlagged()
    {
        AutocorrelationTime time = AutocorrelationTime.Estimate([
            [.. Normal.Samples(new Random(1), 0, 1).Take(999)],
            new double[999],
        ]);
        Assert.That((time.StuckWalkers, time.IsReliable), Is.EqualTo((1, false)));
    }

    [Test]
    public void ConstantSeriesAreRefused()
    {
        Assert.That(
            () => AutocorrelationTime.Estimate([new double[20]]),
            Throws.TypeOf<UnsuitableDataException>().With.Message.Contains("constant")
        );
        Assert.That(
            () => IndependentChains.FromSeries([new double[20]]),
            Throws.TypeOf<UnsuitableDataException>().With.Message.Contains("constant")
        );
    }

    private static Chain RunOf(int seed, double centre = 0)
    {
        var sampler = new EnsembleSampler(p => EnsembleSamplerTests.Bowl([p[0] - centre, p[1]]), "x", "y")
        {
            Seed = seed,
        };
        return sampler.Run(sampler.StartAround([centre, 0], 16, [1, 1]), 5000, thin: 10);
    }
}
