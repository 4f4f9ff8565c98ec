using Galdist.Checks;
using Galdist.Consensus;
using Galdist.Tests.Consensus;
using MathNet.Numerics.Distributions;

namespace Galdist.Tests.Checks;

public class HoldoutCheckTests
{
    private const string Header = "name,modulus,error,method\n";

    [Test]
    public void AnHonestModelHoldsItsShares()
    {
        HoldoutResult result = new HoldoutCheck().Run(new ConsensusMock(1200).Catalog);
        HoldoutRow row = result.Consensus;

        // A galaxy's two or three tests are nearly one.
        double Chance(double share) => 4 * Math.Sqrt(share * (1 - share) / (row.TestCount / 2.5));
        Assert.That(row.WithinOneSigma, Is.EqualTo(0.683).Within(Chance(0.683)));
        Assert.That(row.WithinTwoSigma, Is.EqualTo(0.954).Within(Chance(0.954)));
        Assert.That(result.Overall.Skip(1).Select(other => other.LogDensity), Is.All.LessThan(row.LogDensity));
        Assert.That(
            result.ByFamily.Where(one => one.Kind is null).Sum(one => one.TestCount),
            Is.EqualTo(row.TestCount)
        );
        Assert.That(
            result.ByMeasurements.Where(one => one.Kind is null).Sum(one => one.TestCount),
            Is.EqualTo(row.TestCount)
        );
    }

    [TestCase(0.02, false)]
    [TestCase(1.5, true)]
    public void ErrorsThatAreTooSmallAreSaidToBe(double gap, bool warns)
    {
        string rows = string.Concat(
            Enumerable.Range(0, 25).Select(i => Invariant($"G{i},30,0.05,TRGB\nG{i},{30 + gap},0.05,Cepheids\n"))
        );
        HoldoutResult result = new HoldoutCheck().Run(Texts.Read(Header + rows));
        Assert.That(
            result.Warnings.Any(text => text.Contains("too small", StringComparison.Ordinal)),
            Is.EqualTo(warns)
        );
    }

    [Test]
    public void TwoRowsPredictEachOther()
    {
        HoldoutResult result = new HoldoutCheck().Run(
            Texts.Read(Header + "A,30,0.3,TRGB\nA,30.7,0.4,TF\nB,31,0.4,TF\nB,31,,SBF\n")
        );
        var trgb = new BruteForce([new(30, 0.3) { Method = "TRGB" }]);
        var tf = new BruteForce([new(30.7, 0.4) { Method = "TF" }]);
        HoldoutRow p = result.Overall.Single(row => row.Kind == IntervalKind.P);

        // The density of the gap is the overlap of the two rows' posteriors. For P the gap is 1.4σ.
        Assert.That(result.Consensus.TestCount, Is.EqualTo(2));
        Assert.That(
            result.Consensus.LogDensity,
            Is.EqualTo(Math.Log(trgb.Mean(x => Math.Abs(x - 30) < 4 ? tf.Near(x).Density : 0))).Within(0.01)
        );
        Assert.That(p.LogDensity, Is.EqualTo(Normal.PDFLn(0, 0.5, 0.7)).Within(0.002));
        Assert.That((p.WithinOneSigma, p.WithinTwoSigma, p.BeyondThreeSigma), Is.EqualTo((0.0, 1.0, 0.0)));
        Assert.That(result.Warnings, Has.Some.Contain("built-in").And.Some.Contain("only 2 tests"));
    }

    [Test]
    public void NoGalaxyIsPredictedByAModelThatSawIt()
    {
        // All 30 would be enough for a fit; any four fifths of them are not.
        string rows = string.Concat(
            Enumerable.Range(0, 30).Select(i => Invariant($"G{i},30,0.1,TRGB\nG{i},{29.4 + 0.05 * i},0.4,TF\n"))
        );

        Assert.That(new HoldoutCheck().Run(Texts.Read(Header + rows)).Warnings, Has.Exactly(5).Contain("built-in"));
    }

    [Test]
    public void AGalaxysOwnFamiliesAreUnknownToTheModelThatPredictsIt()
    {
        // No other galaxy has these methods. A fit that saw them would give them scales that vary with its draws.
        var lone = new Galaxy("lone", [new(30, 0.1) { Method = "Cepheids" }, new(30.5, 0.2) { Method = "SNIa" }]);
        var check = new HoldoutCheck { Fitter = new ConsensusFitter { MaxSweeps = 20 } };
        double Score(int seed) =>
            check
                .Run(new Catalog([lone, .. new ConsensusMock(400, seed: seed).Catalog.Galaxies]))
                .ByFamily.Single(row => row is { Kind: null, Family: "SNIa" })
                .LogDensity;

        Assert.That(Score(1), Is.EqualTo(Score(2)).Within(1e-9));
    }

    [TestCase(0.9, 1, 1, 0)]
    [TestCase(1.1, 0, 1, 0)]
    [TestCase(1.9, 0, 1, 0)]
    [TestCase(2.1, 0, 0, 0)]
    [TestCase(2.9, 0, 0, 0)]
    [TestCase(3.1, 0, 0, 1)]
    public void EachShareEndsAtItsOwnSigma(double sigmas, double one, double two, double beyond)
    {
        HoldoutRow p = Pair(gap: 0.5 * sigmas, IntervalKind.P);

        Assert.That((p.WithinOneSigma, p.WithinTwoSigma, p.BeyondThreeSigma), Is.EqualTo((one, two, beyond)));
    }

    // Of one measurement, H is its σ, and M the 0.6745 σ that holds half of a normal.
    [TestCase(IntervalKind.H, 1)]
    [TestCase(IntervalKind.M, 0.6745)]
    public void EachErrorIsScoredAsItself(IntervalKind kind, double share)
    {
        double Score(double from, double held) => Normal.PDFLn(0, double.Hypot(share * from, held), 0.7);

        Assert.That(Pair(gap: 0.7, kind).LogDensity, Is.EqualTo((Score(0.3, 0.4) + Score(0.4, 0.3)) / 2).Within(0.04));
    }

    [Test]
    public void ACatalogOfOneFamilyIsRefused() =>
        Assert.That(
            () => new HoldoutCheck().Run(Texts.Read(Header + "A,30,0.3,TF\nA,30.7,0.4,IRAS\n")),
            Throws.TypeOf<UnsuitableDataException>().With.Message.Contain("two families")
        );

    /// <summary>The score of two measurements whose errors come to 0.5 mag together.</summary>
    private static HoldoutRow Pair(double gap, IntervalKind kind) =>
        new HoldoutCheck()
            .Run(Texts.Read(Header + Invariant($"A,30,0.3,TRGB\nA,{30 + gap},0.4,TF\n")))
            .Overall.Single(row => row.Kind == kind);
}
