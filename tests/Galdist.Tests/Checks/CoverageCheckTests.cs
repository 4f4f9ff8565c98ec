using Galdist.Checks;
using Galdist.Estimation;
using Galdist.IO;
using Galdist.Plots;
using Galdist.Simulation;

namespace Galdist.Tests.Checks;

public class CoverageCheckTests
{
    private static readonly CoverageCheck Quick = new() { Estimator = new BootstrapEstimator { Draws = 200 } };

    private static readonly Catalog Small = Texts.Read(
        """
        name,modulus,error,method
        held,30,0.2,TF
        held,30,0.2,FP
        held,29,0.1,TRGB
        held,30.05,0.1,TRGB
        held,33,0.1,Cepheids
        held,40,,Cepheids
        missed,30,0.2,TF
        missed,30,0.2,TF
        missed,30.2,0.1,RR Lyrae
        alone,30,0.2,TF
        alone,30,0.1,TRGB
        alone,30,0.1,CMD
        """
    );

    [Test]
    public void HyperLedaGivesTheIndependentlyMeasuredCounts()
    {
        CoverageResult result = new CoverageCheck().Run(CatalogFile.Read(Paths.Data(Paths.HyperLeda)));
        Share pairs = result.ByMeasurements.Single(row => row is { Kind: IntervalKind.H, MaxMeasurements: 2 }).OneSigma;

        Assert.That((result.GalaxyCount, pairs.Total), Is.EqualTo((75, 16)));
        Assert.That(
            result.Overall.Take(5).Select(row => row.OneSigma.Count).Append(pairs.Count),
            Is.EqualTo(new[] { 50, 48, 25, 51, 60, 6 }).Within(2)
        );
    }

    [Test]
    public void WithHonestErrorsPCoversTheNominalShare()
    {
        CoverageResult result = Quick.Run(new CatalogSimulator { HiddenScatter = 0 }.Simulate(4000));
        Stats.AssertBinomial(result[IntervalKind.P].OneSigma.Count, result.GalaxyCount, 0.6827);
        Stats.AssertBinomial(result[IntervalKind.P].TwoSigma.Count, result.GalaxyCount, 0.9545);
        TestContext.Out.WriteLine(result);
    }

    // With exact measurements of 10, 11 and 20 Mpc, D is 11, H is (17.12 − 10.32)/2 and M is 1. Dw is 13.01, P is
    // nearly 0 and Q is 5.65. The mixture spans 10 to 20, and the standard error of the mean ln D is 0.217.
    [TestCase(IntervalKind.H, 4, 6)]
    [TestCase(IntervalKind.M, 1, 2)]
    [TestCase(IntervalKind.P, 0, 0)]
    [TestCase(IntervalKind.Q, 6, 8)]
    [TestCase(IntervalKind.Mixture, 7, 7)]
    [TestCase(IntervalKind.RandomEffects, 5, 7)]
    public void EachErrorBarIsJudgedByItsOwnWidth(IntervalKind kind, int withinOne, int withinTwo)
    {
        double[] measured = [10, 11, 20],
            truths = [11.5, 12.5, 14, 14.3, 16, 17.5, 19, 22, 30];
        Measurement[] exact =
        [
            .. measured.Select(distance => new Measurement(DistanceModulus.FromMpc(distance), 1e-4)),
        ];
        var catalog = new Catalog(
            truths.Select((truth, i) => new Galaxy(Invariant($"G{i}"), exact) { TrueDistanceMpc = truth })
        );
        CoverageRow row = Quick.Run(catalog)[kind];

        Assert.That((row.OneSigma, row.TwoSigma), Is.EqualTo((new Share(withinOne, 9), new Share(withinTwo, 9))));
    }

    [Test]
    public void WithHiddenScatterPFallsWellBelow() =>
        Assert.That(Quick.Run(new CatalogSimulator().Simulate(4000))[IntervalKind.P].OneSigma.High, Is.LessThan(0.58));

    [Test]
    public void TheReferenceIsTheMedianOfThePreciseMethods()
    {
        // P is 0.14 mag for both galaxies; their references lie 0.05 and 0.2 mag away.
        CoverageResult result = Quick.Run(Small);
        Assert.That(
            (result[IntervalKind.P].OneSigma, result[IntervalKind.P].TwoSigma),
            Is.EqualTo((new Share(1, 2), new Share(2, 2)))
        );
        Assert.That(result.Description, Does.EndWith("Not used: CMD."));
    }

    [Test]
    public void BothSetsOfMethodsCanBeChosen() =>
        Assert.That(
            (Quick with { ReferenceMethods = ["CMD"], TestedMethods = ["TF", "TRGB"] }).Run(Small).GalaxyCount,
            Is.EqualTo(1)
        );

    [Test]
    public void ImpossibleChoicesAreExplained()
    {
        Assert.That(
            () => (Quick with { ReferenceMethods = ["TF"], TestedMethods = ["TF"] }).Run(Small),
            Throws.ArgumentException.With.Message.Contains("both tested and")
        );
        Assert.That(
            () => (Quick with { TestedMethods = ["FP"] }).Run(Small),
            Throws.TypeOf<UnsuitableDataException>().With.Message.StartsWith("0 galaxies")
        );
        Assert.That(
            () => Quick.Run(Small.WithMethod("TF")),
            Throws.TypeOf<UnsuitableDataException>().With.Message.Contains("none of the reference methods")
        );
    }

    [Test]
    public void TheEndsOfWilsonsIntervalAre196SigmaFromTheCount()
    {
        var share = new Share(6, 16);
        static double Sigmas(double p) => (6 - 16 * p) / Math.Sqrt(16 * p * (1 - p));
        Assert.That(new[] { Sigmas(share.Low), Sigmas(share.High) }, Is.EqualTo(new[] { 1.96, -1.96 }).Within(1e-4));
    }

    [Test]
    public void TheFigureShowsEachShare()
    {
        using Figure figure = Quick.Run(Small).PlotCoverage();
        Assert.That(
            figure.Panels.Select(panel => Plots.FigureTests.Series(panel)[1 + (int)IntervalKind.P][0].Y),
            Is.EqualTo(new[] { 0.5, 1 })
        );
    }

    [Test]
    public void CalibratePrintsATableAndDraws()
    {
        using var folder = new TempFolder();
        Run run = Run.Galdist("calibrate", Paths.Example, "--draws", "100", "--figure", folder["coverage.svg"])
            .Succeeded();

        Assert.That(run.Lines[0], Does.StartWith("error,min_measurements,max_measurements,galaxies,within_1sigma,"));
        Assert.That(run.Errors, Does.Contain("against their true distances"));
        Assert.That(File.ReadAllText(folder["coverage.svg"]), Does.Contain("random effects"));
    }
}
