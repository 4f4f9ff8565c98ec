using Galdist.Mcmc;
using static Galdist.Tests.Mcmc.EnsembleSamplerTests;

namespace Galdist.Tests.Mcmc;

/// <summary>The mistakes that users of ensemble samplers make.</summary>
public class SamplerTrapTests
{
    private static readonly EnsembleSampler Sampler = new(p => p[0] > 50 ? double.NegativeInfinity : Bowl(p), "x", "y");
    private static readonly EnsembleState Start = Sampler.StartAround([0, 0], walkers: 8, [0.1, 0.1]);

    private static IEnumerable<TestCaseData> BadStarts =>
        [
            Case("All walkers start at one point, (x = 1, y = 2)", 6, _ => [1, 2]),
            Case(
                "All walkers start with y = 2, which could then never change. Give every parameter some scatter",
                6,
                i => [i, 2]
            ),
            Case("on a line or a plane", 6, i => [i, 3 * i + 1]),
            Case("Walker 4 starts at (x = 64, y = 4), where the log density is -Infinity", 6, i => [i * i * i, i]),
            Case("3 walkers are too few: 2 parameters and this move need at least 4", 3, i => [i * i, i]),
            Case("have 3 coordinates, but the sampler has 2", 6, i => [i, i * i, 1]),
            Case("Walker 2 is at (2, NaN)", 6, i => [i, i == 2 ? double.NaN : 0]),
        ];

    [TestCaseSource(nameof(BadStarts))]
    public void ABadStartIsExplained(string message, double[][] walkers) =>
        Assert.That(
            () => Sampler.Run(new EnsembleState(walkers), 10),
            Throws.ArgumentException.With.Message.Contains(message)
        );

    [Test]
    public void AMoveThatNeedsMoreWalkersSaysSo() =>
        Assert.That(
            () => (Sampler with { Move = Move.Walk(5) }).Run(Start, 10),
            Throws.ArgumentException.With.Message.Contains("at least 10")
        );

    [Test]
    public void ABallOutsideTheSupportIsRefused() =>
        Assert.That(
            () => Sampler.StartAround([60, 0], 8),
            Throws.ArgumentException.With.Message.Contains("-Infinity at (x = 60, y = 0)")
        );

    [Test]
    public void AnInvalidDensityNamesWalkerStepAndPosition([Values(double.NaN, double.PositiveInfinity)] double value)
    {
        var failure = Assert.Throws<SamplingException>(() =>
            new EnsembleSampler(p => p[0] > 2 ? value : Bowl(p), "x", "y").Run(Start, 1000)
        )!;
        Assert.That(
            failure.Message,
            Does.Match(
                Invariant(
                    $@"^Step {failure.Chain.Steps + 1} failed. The log density is {value} for walker \d at \(x = [2-9]\.\d+, y = "
                )
            )
        );
    }

    [Test]
    public void AnExceptionInTheDensityLeavesTheStepsSoFar([Values(1, 2)] int threads)
    {
        var faulty = new EnsembleSampler(p => p[0] > 2 ? throw new DivideByZeroException() : Bowl(p), "x", "y")
        {
            Threads = threads,
        };
        var failure = Assert.Throws<SamplingException>(() => faulty.Run(Start, 1000))!;

        Assert.That(failure.InnerException, Is.TypeOf<DivideByZeroException>());
        Assert.That(failure.Chain.Length, Is.InRange(1, 999));
        Assert.That(
            Sampler.Continue(failure.Chain, 1000 - failure.Chain.Length).Flatten(),
            Is.EqualTo(Sampler.Run(Start, 1000).Flatten())
        );
    }

    [Test]
    public void CancellationLeavesTheStepsSoFar()
    {
        using var source = new CancellationTokenSource();
        var progress = new Recorder(share =>
        {
            if (share >= 0.25)
            {
                source.Cancel();
            }
        });
        var stop = Assert.Throws<SamplingCanceledException>(() => Sampler.Run(Start, 400, 1, progress, source.Token))!;
        Assert.That(stop.Chain.Flatten(), Is.EqualTo(Sampler.Run(Start, 100).Flatten()));
    }

    [Test]
    public void AConstantChainHasNoTau()
    {
        var frozen = new EnsembleSampler(p => double.IsInteger(p[0]) ? 0 : double.NegativeInfinity, "x");
        var start = new EnsembleState([
            [1.0],
            [2.0],
            [3.0],
        ]);
        Assert.That(
            () => frozen.Run(start, 100).Summarize(),
            Throws.InvalidOperationException.With.Message.Contains("No walker's x changes")
        );
        Assert.That(frozen.RunUntilConverged(start, 500).Converged, Is.False);
    }

    [Test]
    public void AShortChainGivesAFlaggedTau([Values(4, 100)] int steps)
    {
        ChainSummary summary = Sampler.Run(Start, steps).Summarize();
        AutocorrelationTime time = summary["x"].Autocorrelation;

        Assert.That(
            (time.IsReliable, time.Tau > 0, time.StepsNeeded >= 50 * time.Tau),
            Is.EqualTo((false, true, true))
        );
        Assert.That(
            summary.ToString(),
            Does.Contain(Invariant($"{steps} steps are too few, more than {time.StepsNeeded:N0} are needed"))
        );
    }

    [Test]
    public void AChainBeyondTheLimitIsRefusedAtOnce() =>
        Assert.That(
            () => Sampler.Run(Start, int.MaxValue),
            Throws.TypeOf<ArgumentOutOfRangeException>().With.Message.Contains("thin the run")
        );

    private static TestCaseData Case(string message, int walkers, Func<int, double[]> position) =>
        new(message, Enumerable.Range(0, walkers).Select(position).ToArray());
}
