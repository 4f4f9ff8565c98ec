using Galdist.Checks;
using Galdist.Estimation;
using Galdist.Mcmc;
using Galdist.Models;
using MathNet.Numerics.Distributions;

namespace Galdist.Tests.Models;

/// <summary>A user's own sampler, likelihood and model work with the library's.</summary>
internal sealed class CompositionTests
{
    private static readonly ErrorTable Table = Mock.Linear(100);

    private static readonly Likelihood Lognormal = Likelihood.Create(
        "lognormal",
        (own, ratio) => LogNormal.PDFLn(0, own[0], ratio),
        (own, probability) => LogNormal.InvCDF(0, own[0], probability),
        new FlatPrior("f", 0, 1)
    );

    [Test]
    public void TheLogPosteriorIsTheNormalLikelihoodWithinThePriors()
    {
        ILogDensity density = ErrorModel.Linear.LogPosterior(Table, ErrorKind.H);
        double Plain(double s, double a, double f) =>
            Table.Rows.Sum(row => Normal.PDFLn(s * row.D + a, f * (s * row.D + a), row.H!.Value));
        Assert.That(
            density.Evaluate([0.2, 1, 0.3]) - density.Evaluate([0.1, 0.5, 0.6]),
            Is.EqualTo(Plain(0.2, 1, 0.3) - Plain(0.1, 0.5, 0.6)).Within(1e-8)
        );
        Assert.That(density.Evaluate([0.2, 3, 0.3]), Is.EqualTo(double.NegativeInfinity));
    }

    [Test]
    public void ItsBatchesAgreeWithItsSinglePositions()
    {
        ILogDensity density = ErrorModel.Linear.WithLikelihood(Likelihood.LogT).LogPosterior(Table, ErrorKind.H);
        double[][] positions = [.. Enumerable.Range(1, 11).Select(i => new[] { 0.1 * i, 1, 0.3, 1.5 + i })];
        double[] found = new double[positions.Length];
        density.EvaluateBatch([.. positions.SelectMany(position => position)], found);

        Assert.That(found, Is.EqualTo(positions.Select(position => density.Evaluate(position))).Within(1e-8));
        Assert.That(
            () => density.EvaluateBatch(new double[6], new double[2]),
            Throws.ArgumentException.With.Message.Contains("has 4 parameters, but the position has 3")
        );
    }

    [Test]
    public void AChainOfOnesOwnGivesTheSameFit()
    {
        Chain chain = OwnChain(threads: 2);
        ErrorModelFit own = ErrorModel.Linear.FitFromChain(
            chain.WithDerived("twice", p => 2 * p[0]),
            Table,
            ErrorKind.H
        );
        ParameterSummary mine = own.Summary["s"],
            usual = ErrorModel.Linear.Fit(Table, ErrorKind.H, Mock.Quick).Summary["s"];

        Assert.That(chain.LogDensities(), Is.EqualTo(OwnChain(threads: 1).LogDensities()));
        Assert.That(mine.Mean, Is.EqualTo(usual.Mean).Within(4 * double.Hypot(mine.Mcse, usual.Mcse)));
        Assert.That(own.Warnings, Has.None.Contains("chain"));
        Assert.That(ErrorModelFit.FromJson(own.ToJson()).Predict(30), Is.EqualTo(own.Predict(30)));
    }

    [Test]
    public void AChainOfSomethingElseIsNoticed()
    {
        Chain chain = OwnChain(threads: 1);
        Assert.That(
            ErrorModel.Linear.FitFromChain(chain, Mock.Linear(40), ErrorKind.H).Warnings,
            Has.One.Contains("not this model's")
        );
        Assert.That(
            () => ErrorModel.Quadrature.FitFromChain(chain, Table, ErrorKind.H),
            Throws.ArgumentException.With.Message.Contains("sigmaR")
        );
        Assert.That(
            () => ErrorModel.Linear.WithPrior("s", 0, 0.01).FitFromChain(chain, Table, ErrorKind.H),
            Throws.ArgumentException.With.Message.Contains("leaves")
        );
    }

    [Test]
    public void ALikelihoodOfOnesOwnIsFittedCheckedAndStored()
    {
        ErrorTable table = Mock.Table(150, 3, (distance, random) =>
            (0.2 * distance + 1) * LogNormal.Sample(random, 0, 0.25)
        );
        ErrorModelFit fit = ErrorModel
            .Linear.WithLikelihood(Lognormal)
            .Fit(table, ErrorKind.H, new() { Walkers = 16, Steps = 1500 });

        Assert.That(fit.Summary["s"].Mean, Is.EqualTo(0.2).Within(4 * fit.Summary["s"].StdDev));
        Assert.That(fit.Summary["f"].Mean, Is.EqualTo(0.25).Within(4 * 0.25 / Math.Sqrt(2 * 150)));
        Assert.That(
            new PosteriorPredictiveCheck { Simulations = 300 }
                .Run(fit)
                .PValue,
            Is.InRange(0.02, 0.98)
        );
        Assert.That(ErrorModelFit.FromJson(fit.ToJson(), null, Lognormal).Predict(30), Is.EqualTo(fit.Predict(30)));
        Assert.That(
            () => ErrorModelFit.FromJson(fit.ToJson()),
            Throws.TypeOf<FormatException>().With.Message.Contains("lognormal")
        );
    }

    [Test]
    public void AnyChainReachesTheCheck()
    {
        // One datum of 3 and a flat prior: the misfits of it and of a simulated one are alike, so p is a half.
        var sampler = new EnsembleSampler(p => -Math.Pow(3 - p[0], 2) / 2, "mean");
        Chain chain = sampler.Run(sampler.StartAround([3], 32), 8000).DiscardBurnIn();
        var check = new PosteriorPredictiveCheck { Discrepancy = (data, expected) => Math.Abs(data[0] - expected[0]) };
        CheckResult result = check.Run(
            PredictiveModel.FromChain(chain, [3], (p, _) => p[0], (p, _, random) => Normal.Sample(random, p[0], 1))
        );
        Assert.That(result.PValue, Is.EqualTo(0.5).Within(4 * Math.Sqrt(0.25 / 4000)));
    }

    [Test]
    public void ThePeakIsFoundAwayFromThePriorsEdge()
    {
        ErrorTable table = new BootstrapEstimator().Estimate(
            Galdist.IO.CatalogFile.Read(Paths.Data(Paths.HyperLeda)).WithMethod("TRGB")
        );
        ErrorModel model = ErrorModel.Quadrature.WithLikelihood(Likelihood.LogT);
        ErrorModelFit fit = model.Fit(table, ErrorKind.M, new() { Walkers = 32, Steps = 500 });
        Assert.That(fit.MaximumLikelihood[3], Is.EqualTo(0.67).Within(0.05));
        AssertPeakIsHighest(fit);
    }

    [Test]
    public void ThePeakIsNeverBelowADraw([Range(1, 6)] int seed)
    {
        ErrorTable table = Mock.Table(80, seed, (distance, random) =>
            0.002 * distance * LogNormal.Sample(random, 0, 0.7)
        );
        AssertPeakIsHighest(
            ErrorModel
                .Quadrature.WithLikelihood(Likelihood.LogT)
                .Fit(table, ErrorKind.M, new() { Walkers = 20, Steps = 600 })
        );
    }

    private static void AssertPeakIsHighest(ErrorModelFit fit) =>
        Assert.That(
            fit.Model.LogPosterior(fit.Table!, fit.Kind).Evaluate([.. fit.MaximumLikelihood]),
            Is.GreaterThanOrEqualTo(fit.Chain!.LogDensities().Max())
        );

    private static Chain OwnChain(int threads)
    {
        var sampler = new EnsembleSampler(ErrorModel.Linear.LogPosterior(Table, ErrorKind.H), "s", "a", "f")
        {
            Move = Move.DifferentialEvolution(),
            Threads = threads,
        };
        return sampler.RunUntilConverged(sampler.StartAround([0.2, 1, 0.3], 32)).Chain;
    }
}
