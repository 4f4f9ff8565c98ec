using Galdist.Mcmc;
using MathNet.Numerics.Distributions;

namespace Galdist.Tests.Mcmc;

/// <summary>"Converged" never stands beside a wrong answer, and every other verdict says why.</summary>
[Parallelizable(ParallelScope.All)]
internal sealed class VerdictTests
{
    private static readonly Dictionary<string, Move> Moves = new()
    {
        ["stretch"] = Move.Stretch(),
        ["evolution"] = Move.DifferentialEvolution(),
        ["walk"] = Move.Walk(),
        ["snooker"] = Move.Snooker(),
        ["kde"] = Move.Kde(),
    };

    private static IEnumerable<string[]> EasyCases => Cases(BadStart.Easy.Keys);

    private static IEnumerable<string[]> HardCases => Cases(BadStart.Hard.Keys);

    [TestCaseSource(nameof(EasyCases))]
    public void AnEasyTargetConvergesToItsAnswer(string target, string move)
    {
        (Chain chain, bool converged) = Run(target, move, maxSteps: 30_000);
        Assert.That(converged, chain.Diagnose().Reason);
        Assert.That(chain.Diagnose().IsConverged);
        Assert.That(BadStart.Named(target).IsMetBy(chain.DiscardBurnIn().Summarize()));
    }

    [TestCaseSource(nameof(HardCases))]
    public void AHardTargetIsRightOrNotConverged(string target, string move)
    {
        (Chain chain, bool converged) = Run(target, move, maxSteps: 4000);
        Assert.That(chain.Diagnose().IsConverged, Is.EqualTo(converged));
        Assert.That(!converged || BadStart.Named(target).IsMetBy(chain.DiscardBurnIn().Summarize()));
    }

    [TestCase("normal", 300, ChainStatus.TooShort, "Take more steps")]
    [TestCase("peaks", 8000, ChainStatus.WalkersDisagree, "several peaks")]
    [TestCase("cauchy", 20_000, ChainStatus.HeavyTails, "percentiles")]
    [TestCase("unused", 100_000, ChainStatus.Drifting, "x1 is drifting")]
    public void TheVerdictSaysWhy(string target, int steps, ChainStatus status, string advice)
    {
        Chain chain = Run(target, "stretch", steps).Chain;
        Assert.That(chain.Diagnose().Status, Is.EqualTo(status));
        Assert.That(chain.Diagnose().Reason, Does.Contain(advice));
        Assert.That(chain.DiscardBurnIn().Summarize().IsReliable, Is.False);
    }

    [Test]
    public void AnImproperDensityDriftsWithEveryMove([ValueSource(nameof(MoveNames))] string move) =>
        Assert.That(Run("unused", move, 100_000).Chain.Diagnose().Status, Is.EqualTo(ChainStatus.Drifting));

    [Test]
    public void AWalkerOnItsWayIsNamed()
    {
        EnsembleSampler sampler = BadStart.Named("far").Sampler(1) with { Move = Move.DifferentialEvolution() };
        EnsembleState near = sampler.StartAround([0, 0, 0], 32);
        var start = new EnsembleState(Enumerable.Range(0, 32).Select(i => i == 7 ? [1e6, 0, 0] : near[i].ToArray()));
        ChainVerdict verdict = sampler.Run(start, 2000).Diagnose();
        Assert.That(verdict.IsConverged, Is.False);
        Assert.That(verdict.Walkers, Is.EqualTo([7]));
    }

    [Test]
    public void TrappedWalkersAreNamedAndRestartedOnlyOnRequest()
    {
        Chain left = Run("trap", "stretch", 6000).Chain;
        Assert.That(left.Diagnose().Walkers, Is.EqualTo([4, 9, 20]));
        Assert.That(left.Restarts, Is.Empty);

        (Chain chain, bool converged) = Run("trap", "stretch", 30_000, restart: true);
        Assert.That(converged);
        Assert.That(chain.Restarts.Select(restart => restart.Walker), Is.EqualTo([4, 9, 20]));
        Assert.That(chain.Diagnose().Reason, Does.Contain("restarted"));
        Assert.That(chain.DiscardBurnIn().FirstStep, Is.GreaterThan(chain.Restarts[^1].Step));
        Assert.That(BadStart.Named("trap").IsMetBy(chain.DiscardBurnIn().Summarize()));
    }

    [Test]
    public void APeakThatHoldsMassIsNoTrap()
    {
        (Chain chain, bool converged) = Run("peaks", "stretch", 8000, restart: true);
        Assert.That((converged, chain.Restarts.Count), Is.EqualTo((false, 0)));
    }

    [TestCase(1e-6, 1, 16)]
    [TestCase(1e-4, 1e-4, 3)]
    public void ALowWidePeakIsNoTrap(double across, double along, int walkersThere)
    {
        // Half of the mass is in a thin ridge along x = y, and half in a unit normal.
        var sampler = new EnsembleSampler(
            p =>
                p[0] < 15
                    ? -(Math.Pow((p[0] + p[1]) / along, 2) + Math.Pow((p[0] - p[1]) / across, 2)) / 4
                        - Math.Log(along * across)
                    : -(Math.Pow(p[0] - 30, 2) + p[1] * p[1]) / 2,
            "x",
            "y"
        )
        {
            Move = Move.DifferentialEvolution(),
            RestartTrappedWalkers = true,
        };
        (EnsembleState ridge, EnsembleState wide) = (sampler.StartAround([0, 0], 32), sampler.StartAround([30, 0], 32));
        var start = new EnsembleState(
            Enumerable.Range(0, 32).Select(i => (i < walkersThere ? wide : ridge)[i].ToArray())
        );
        Assert.That(sampler.RunUntilConverged(start, 6000).Chain.Restarts, Is.Empty);
    }

    [Test]
    public void ASlowPassageBetweenCoreAndHaloIsNoticed([Range(1, 4)] int seed)
    {
        (Chain chain, bool converged) = Run("core and halo", "evolution", 6000, seed: seed);
        Assert.That(!converged || BadStart.Named("core and halo").IsMetBy(chain.DiscardBurnIn().Summarize()));
    }

    [Test]
    public void APeakThatTheWalkersLeftIsNotForgotten()
    {
        // Walker 3 spends its first steps in a second peak of the same height, 20σ away.
        var sampler = new EnsembleSampler(p => -p[0] * p[0] / 2, "x");
        Chain chain = sampler.RunUntilConverged(sampler.StartAround([0], 32)).Chain;
        double[] positions = chain.Values("x");
        for (int row = 0; row < 40; row++)
        {
            positions[32 * row + 3] += 20;
        }

        var data = new ChainData
        {
            ParameterNames = ["x"],
            WalkerCount = 32,
            Positions = positions,
            LogDensities = chain.LogDensities(),
        };
        Assert.That(chain.Diagnose().IsConverged);
        Assert.That(data.ToChain().Diagnose().Reason, Does.Contain("3 was early on in another peak"));
        Assert.That(data.ToChain().DiscardBurnIn().Summarize().IsReliable, Is.False);
    }

    /// <summary>Walkers that are offset by ±d have an R-hat of √(1 + d²): here 1.02, 1.06 and 1.28.</summary>
    [TestCase(0.2, ChainStatus.Converged)]
    [TestCase(0.35, ChainStatus.WalkersDisagree)]
    [TestCase(0.8, ChainStatus.WalkersDisagree)]
    public void RHatHasALimit(double offset, ChainStatus status) =>
        Assert.That(
            Drawn((_, walker, x, y) => [x + (walker % 2 == 0 ? offset : -offset), y]).Diagnose().Status,
            Is.EqualTo(status)
        );

    [Test]
    public void TheGravestDoubtIsReported([Values] bool isFirst)
    {
        static double Slow(int row, int walker) => Math.Sin(row / 40.0 + walker);
        Assert.That(
            Drawn((row, walker, x, _) => [Slow(row, walker), x]).Diagnose().Status,
            Is.EqualTo(ChainStatus.TooShort)
        );
        Chain both = Drawn(
            (row, walker, x, _) => isFirst ? [x + walker, Slow(row, walker)] : [Slow(row, walker), x + walker]
        );
        Assert.That(both.Diagnose().Status, Is.EqualTo(ChainStatus.WalkersDisagree));
    }

    [Test]
    public void SeveralRunsShowATrappedWalkerThatIsNotTheFirst()
    {
        Chain[] runs =
        [
            .. Enumerable.Range(1, 4).Select(seed => Run("trap", "stretch", 3000, seed: seed).Chain.Discard(500)),
        ];
        Assert.That(IndependentChains.FromRuns("x0", runs).RHat, Is.GreaterThan(1.05));
    }

    /// <summary>A chain whose positions are made from the row, the walker and two independent normal draws.</summary>
    private static Chain Drawn(Func<int, int, double, double, double[]> position)
    {
        var normal = new Normal(0, 1, new Random(1));
        return new ChainData
        {
            ParameterNames = ["x", "y"],
            WalkerCount = 32,
            Positions = Enumerable
                .Range(0, 400 * 32)
                .SelectMany(at => position(at / 32, at % 32, normal.Sample(), normal.Sample()))
                .ToArray(),
            LogDensities = new double[400 * 32],
        }.ToChain();
    }

    private static string[] MoveNames() => [.. Moves.Keys];

    private static IEnumerable<string[]> Cases(IEnumerable<string> targets) =>
        targets.SelectMany(_ => Moves.Keys, (target, move) => new[] { target, move });

    private static (Chain Chain, bool Converged) Run(
        string name,
        string move,
        int maxSteps,
        bool restart = false,
        int seed = 1
    )
    {
        var target = BadStart.Named(name);
        EnsembleSampler sampler = target.Sampler(seed) with { Move = Moves[move], RestartTrappedWalkers = restart };
        return sampler.RunUntilConverged(target.Start(sampler), maxSteps);
    }
}
