using Galdist.IO;
using Galdist.Mcmc;
using Galdist.Mcmc.Judging;
using MathNet.Numerics.Statistics;

namespace Galdist.Tests.Mcmc;

/// <summary>When a run to convergence may stop, and what it may be resumed with.</summary>
[Parallelizable(ParallelScope.All)]
internal sealed class ConvergingRunTests
{
    [Test]
    public void AThinArmIsNotMissed([Values("straight", "bent", "six", "needle", "transit")] string name)
    {
        ThinArm target = ThinArm.All[name];
        double exact = target.StdDev();
        int found = 0;
        for (int seed = 1; seed <= 4; seed++)
        {
            EnsembleSampler sampler = target.Sampler(seed) with { Move = Move.DifferentialEvolution() };
            (Chain chain, bool converged) = sampler.RunUntilConverged(sampler.StartAround(target.Centre, 32), 1500);
            Assert.That(chain.Diagnose().IsConverged, Is.EqualTo(converged));
            double ratio = chain.DiscardBurnIn().Values("x0").StandardDeviation() / exact;
            Assert.That(!converged || Math.Abs(ratio - 1) < 0.2);
            found += chain.Diagnose().Reason.Contains("an arm", StringComparison.Ordinal) ? 1 : 0;
        }

        Assert.That(found, Is.Positive);
    }

    [Test]
    public void AnArmBetweenTheAxesIsSeldomMissed([Values(0, 0.7)] double offset)
    {
        // A unit normal, with 8% of the mass in a diagonal tube through (offset, -offset, 0, 0).
        double LogDensity(ReadOnlySpan<double> p)
        {
            double along = (p[0] + p[1] + p[2] + p[3]) / 2,
                square = p[0] * p[0] + p[1] * p[1] + p[2] * p[2] + p[3] * p[3],
                across = square - along * along - 2 * offset * (p[0] - p[1] - offset),
                arm = along is > 0 and < 120 ? Math.Exp(-across / 0.02) / 0.001 / 120 : 0;
            return Math.Log(0.92 * Math.Exp(-square / 2) / Math.Sqrt(Math.Tau) + 0.08 * arm);
        }

        // Each sd is 9.5, and 1 without the tube.
        bool IsMissed(int seed)
        {
            var sampler = new EnsembleSampler(LogDensity, "a", "b", "c", "d") { Seed = seed };
            (Chain chain, bool converged) = sampler.RunUntilConverged(sampler.StartAround([0, 0, 0, 0], 32), 7300);
            return converged && Math.Abs(chain.DiscardBurnIn().Values("a").StandardDeviation() / 9.5 - 1) > 0.2;
        }

        // At a rate of 1 in 40, two or more of ten are missed 2.5% of the time.
        Assert.That(Enumerable.Range(1, 10).Count(IsMissed), Is.AtMost(1));
    }

    [Test]
    public void RadialStepsKeepTheDensity()
    {
        // Only x moves, and it keeps its sign: a half-normal, whose mean square is 1.
        EnsembleSampler sampler = Sampler(p => Normal(p)) with { Move = new RadialMove([0, null]) };
        Chain chain = sampler.Run(sampler.StartAround([1, 0], 32), 4000).Discard(200);
        Assert.That(chain.Values("x").Average(x => x * x), Is.EqualTo(1).Within(0.1));
    }

    [Test]
    public void AnArmThatWasFoundStaysInTheVerdict()
    {
        ThinArm target = ThinArm.All["needle"];
        EnsembleSampler sampler = target.Sampler(1) with { Move = Move.DifferentialEvolution() };
        Chain chain = sampler.RunUntilConverged(sampler.StartAround(target.Centre, 32), 1500).Chain;
        string reason = chain.Diagnose().Reason;
        Assert.That(reason, Does.Contain("an arm"));
        using (Assert.EnterMultipleScope())
        {
            Assert.That(Saved(chain).Diagnose().Reason, Is.EqualTo(reason));
            Assert.That(Saved(chain.DiscardBurnIn()).Summarize().IsReliable, Is.False);
            Assert.That(sampler.Continue(chain, 1).Diagnose().Reason, Is.EqualTo(reason));
        }
    }

    [Test]
    public void ACheckpointIsNotConvergedUntilItIsSearched()
    {
        Chain? last = null;
        EnsembleSampler sampler = Sampler(p => Normal(p)) with { OnStep = step => (last = step.ToChain()) is not null };
        Chain whole = sampler.RunUntilConverged(sampler.StartAround([0, 0], 32)).Chain,
            checkpoint = Saved(last!);
        Assert.That(checkpoint.Steps, Is.EqualTo(whole.Steps));
        Assert.That(checkpoint.Diagnose().Status, Is.EqualTo(ChainStatus.TooShort));
        Assert.That(Saved(whole).Diagnose().IsConverged);
        Assert.That(sampler.ContinueUntilConverged(checkpoint).Chain.Diagnose().IsConverged);
    }

    [Test]
    public void AnEasyRunEvaluatesTheDensityTwiceForEachStep()
    {
        int calls = 0;
        EnsembleSampler sampler = Sampler(p => Normal(p) + 0 * calls++);
        EnsembleState start = sampler.StartAround([0, 0], 32);
        calls = 0;
        (Chain chain, bool converged) = sampler.RunUntilConverged(start);
        Assert.That((converged, (long)calls), Is.EqualTo((true, 2 * 32 * (chain.Steps + 1))));
    }

    [TestCase(3, 1)]
    [TestCase(0.05, 7)]
    public void AChangedDensityCannotContinueAChain(double shift, int thin)
    {
        EnsembleSampler before = Sampler(p => Normal(p)),
            after = Sampler(p => Normal([p[0] - shift, p[1]]));
        Chain old = before.RunUntilConverged(before.StartAround([0, 0], 32), thin: thin).Chain;
        Assert.That(() => after.ContinueUntilConverged(old), Throws.ArgumentException.With.Message.Contains("afresh"));
        Assert.That(() => after.Continue(old, 1), Throws.ArgumentException);

        ParameterSummary x = after.RunUntilConverged(old.FinalState).Chain.DiscardBurnIn().Summarize()["x"];
        Assert.That(x.Mean, Is.EqualTo(shift).Within(4 * x.Mcse));
    }

    [Test]
    public void RoundingIsNoChangeOfDensity()
    {
        EnsembleSampler sampler = Sampler(p => Normal([(p[0] - 1000) / 1e-3, p[1]]) - 1e6);
        Chain chain = sampler.Run(sampler.StartAround([1000, 0], 32), 200);
        var single = new ChainData
        {
            ParameterNames = ["x", "y"],
            WalkerCount = 32,
            Positions = chain.Flatten().SelectMany(p => p).Select(value => (double)(float)value).ToArray(),
            LogDensities = chain.LogDensities().Select(value => (double)(float)value).ToArray(),
        };
        EnsembleSampler elsewhere = Sampler(p => Normal([(p[0] - 1000) / 1e-3, p[1]]) - 1e6 + 1e-4 * Math.Sin(p[1]));
        Assert.That(sampler.Continue(single.ToChain(), 1).Length, Is.EqualTo(201));
        Assert.That(elsewhere.Continue(chain, 1).Length, Is.EqualTo(201));
    }

    [Test]
    public void DroppingTheBurnInKeepsTheVerdict([Values("far", "peaks")] string name, [Range(1, 3)] int seed)
    {
        var target = BadStart.Named(name);
        EnsembleSampler sampler = target.Sampler(seed);
        Chain chain = sampler.RunUntilConverged(target.Start(sampler), 4000).Chain,
            rest = chain.DiscardBurnIn();
        Assert.That((rest.Diagnose().Status, rest.Diagnose().BurnIn), Is.EqualTo((chain.Diagnose().Status, 0)));
        Assert.That(rest.DiscardBurnIn().Length, Is.EqualTo(rest.Length));
        Assert.That(rest.Summarize().IsReliable, Is.EqualTo(name == "far"));
        Assert.That(chain.Summarize().IsReliable, Is.False);
        Assert.That(rest.Discard((int)rest.Steps - 100).Diagnose().IsConverged, Is.False);
    }

    [Test]
    public void SeparatePeaksEndARunEarlyWithAdviceThatHelps()
    {
        EnsembleSampler sampler = Sampler(p => Normal([Math.Abs(p[0]) - 200, p[1]]));
        EnsembleState ball = sampler.StartAround([200, 0], 32);
        var start = new EnsembleState(
            Enumerable.Range(0, 32).Select(i => new[] { ball[i][0] * (i < 16 ? -1 : 1), ball[i][1] })
        );
        sampler = sampler with { Move = Move.Stretch(1.5), RestartTrappedWalkers = true };
        Chain chain = sampler.RunUntilConverged(start, 50_000).Chain;
        ChainVerdict verdict = chain.Diagnose();
        Assert.That(chain.Steps, Is.LessThan(10_000));
        Assert.That(verdict.StepsNeeded, Is.GreaterThan(150_000));
        Assert.That(verdict.Reason, Does.Contain("Move.Kde()").And.Not.Contain("RestartTrappedWalkers"));

        sampler = sampler with { Move = Move.Kde() };
        Assert.That(sampler.RunUntilConverged(start, 300).Chain.Diagnose().Reason, Does.Not.Contain("Kde"));
    }

    private static Chain Saved(Chain chain)
    {
        using var folder = new TempFolder();
        ChainFile.Write(chain, folder["c.h5"]);
        return ChainFile.Read(folder["c.h5"]);
    }

    private static double Normal(ReadOnlySpan<double> p) => -(p[0] * p[0] + p[1] * p[1]) / 2;

    private static EnsembleSampler Sampler(Func<ReadOnlySpan<double>, double> density) =>
        new(density, "x", "y") { Seed = 1 };
}
