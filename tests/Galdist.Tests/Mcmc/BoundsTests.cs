using Galdist.Mcmc;

namespace Galdist.Tests.Mcmc;

public class BoundsTests
{
    private static readonly Bound[] Box = [new("y", -1, 3), new("x", 0, double.PositiveInfinity)];

    private static readonly EnsembleSampler Bounded = new(
        p => IsInside(p) ? -p[0] : throw new InvalidOperationException("Called outside the bounds."),
        "x",
        "y"
    )
    {
        Bounds = Box,
    };

    [Test]
    public void BoundsGiveTheChainOfADensityThatChecksThem([Values(1, 2)] int threads)
    {
        var checking = new EnsembleSampler(p => IsInside(p) ? -p[0] : double.NegativeInfinity, "x", "y");
        ChainAssert.Same(
            (Bounded with { Threads = threads }).Run(Bounded.StartAround([0, 3], 16), 200),
            checking.Run(checking.StartAround([0, 3], 16), 200)
        );
    }

    [Test]
    public void ABoxIsFilledUniformlyWithinTheBounds()
    {
        EnsembleState start = Bounded.StartInBox(4000, new Bound("x", -5, 4));
        double[] Column(int i) => [.. Enumerable.Range(0, 4000).Select(walker => start[walker][i]).Order()];

        // A quartile of 4,000 draws over a width of 4 has an error of 0.027.
        Assert.That(
            new[] { Column(0)[1000], Column(0)[3000], Column(1)[1000], Column(1)[3000] },
            Is.EqualTo(new[] { 1.0, 3, 0, 2 }).Within(0.11)
        );
    }

    [Test]
    public void APriorIsDrawnAgainOutsideTheSupportAndFollowsTheSeed()
    {
        static double[] Xs(int seed)
        {
            EnsembleState start = (Bounded with { Seed = seed }).StartFromPrior(50, random =>
                [random.NextDouble() - 0.5, random.NextDouble()]
            );
            return [.. Enumerable.Range(0, 50).Select(walker => start[walker][0])];
        }

        Assert.That(Xs(1), Is.Unique.And.All.InRange(0, 0.5));
        Assert.That(Xs(1), Is.EqualTo(Xs(1)).And.Not.EqualTo(Xs(2)));
    }

    [Test]
    public void ABoxFindsThePeakThatABallMisses()
    {
        var sampler = new EnsembleSampler(p => -50 * Math.Pow(Math.Abs(p[0]) - 5, 2), "x")
        {
            Bounds = [new("x", -10, 10)],
            Move = Move.Kde(),
        };
        double Share(EnsembleState start) =>
            sampler.RunUntilConverged(start, 1500).Chain.DiscardBurnIn().Values("x").Average(x => x < 0 ? 1.0 : 0);

        Assert.That(Share(sampler.StartAround([5], 32)), Is.Zero);
        Assert.That(Share(sampler.StartInBox(32)), Is.EqualTo(0.5).Within(0.1));
    }

    [Test]
    public void MistakesAreExplained()
    {
        Chain wide = Bounded.Run(Bounded.StartAround([1, 1], 8), 100);
        (Func<object>, string)[] cases =
        [
            (() => Bounded with { Bounds = [new("z", 0, 1)] }, "the parameters are x, y"),
            (() => Bounded with { Bounds = [new("x", 1, double.NaN)] }, "below its maximum"),
            (() => Bounded with { Bounds = [.. Box, .. Box] }, "has another"),
            (() => (Bounded with { Periods = [new("y", 0, 1)] }).StartAround([1, 1], 8), "both bounds and a period"),
            (() => Bounded.StartAround([1, 4], 8), "outside the bounds, y from -1 to 3"),
            (() => Bounded.Run(new([[1, 1], [2, 1], [1, 2], [1, 4]]), 1), "outside the bounds, y from -1 to 3"),
            (() => Bounded.StartInBox(8), "Give x a finite range"),
            (() => Bounded.StartInBox(8, new Bound("x", -2, -1)), "outside the bounds"),
            (() => Bounded.StartFromPrior(8, _ => [1]), "2 finite values"),
            (() => Bounded.StartFromPrior(8, _ => [1, 9]), "draws in a row"),
            (() => (Bounded with { Bounds = [new("y", 0, 3)] }).Continue(wide, 1), "The chain has values outside"),
        ];
        foreach ((Func<object> mistake, string message) in cases)
        {
            Assert.That(() => mistake(), Throws.ArgumentException.With.Message.Contains(message));
        }
    }

    private static bool IsInside(ReadOnlySpan<double> p) => p[0] >= 0 && p[1] is >= -1 and <= 3;
}
