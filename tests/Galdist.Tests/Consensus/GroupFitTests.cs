using Galdist.Checks;
using Galdist.Consensus;

namespace Galdist.Tests.Consensus;

/// <summary>What groups of galaxies teach the consensus.</summary>
public class GroupFitTests
{
    /// <summary>Half of the 16–84 range of a t with 4 degrees of freedom is 1.142 scales.</summary>
    private const double RealError = 1.142 * GroupMock.SbfScale;

    private static readonly Galaxy[] Pairs = new GroupMock(1).Pairs(100),
        Members = new GroupMock(2).Groups(40, 12);

    // 440 degrees of freedom give the scale to 5%, and the tolerance is three times that.
    [Test]
    public void TheyRecoverAnErrorThatARoughPartnerHides()
    {
        Assert.That(SbfError(Fit([.. Pairs, .. Members])), Is.EqualTo(RealError).Within(15).Percent);
        Assert.That(SbfError(Fit([.. Pairs, .. Members], groups: false)), Is.GreaterThan(1.3 * RealError));
    }

    [TestCase(0, 40, 1, TestName = "A stray galaxy in each group widens the error only a little")]
    [TestCase(40, 8, 6, TestName = "Chance alignments widen the error only a little")]
    public void Projection(int firstGroup, int count, int size) =>
        Assert.That(
            SbfError(Fit([.. Pairs, .. Members, .. new GroupMock(3).Projected(firstGroup, count, size)])) / RealError,
            Is.InRange(0.85, 1.3)
        );

    [Test]
    public void RoughMembersTeachNothing()
    {
        Galaxy[] rough = [.. Members.Select((galaxy, i) => galaxy.With([new(30 + i % 12, 0.4) { Method = "TF" }]))];

        Assert.That(Fit([.. Pairs, .. rough]).ToJson(), Is.EqualTo(Fit([.. Pairs, .. rough], groups: false).ToJson()));
    }

    [Test]
    public void NoModulusDecidesWhoIsAMember()
    {
        Galaxy[] scattered = [.. Members.Select((galaxy, i) => Shifted(galaxy, i % 12))];

        Assert.That(Fits.Data([.. Pairs, .. scattered], MethodFamilies.Standard, true).Cells, Has.Length.EqualTo(680));
    }

    [Test]
    public void OneDistanceGivenToEveryMemberTeachesNothing()
    {
        Galaxy[] assigned = [.. Members.Select(galaxy => galaxy.With([new(32, 0.05) { Method = "SBF" }]))];

        Assert.That(Fit([.. Pairs, .. assigned]).GroupCount, Is.Zero);
    }

    [Test]
    public void TheModelSaysSoAndDependsOnNeitherOrderNorThreads()
    {
        Galaxy[] galaxies = [.. Pairs, .. Members];
        ConsensusModel model = Fit(galaxies);
        Array.Reverse(galaxies);

        Assert.That(new ConsensusFitter { Threads = 1 }.Fit(new(galaxies)).ToJson(), Is.EqualTo(model.ToJson()));
        Assert.That(ConsensusModel.FromJson(model.ToJson()).ToString(), Does.Contain("within 40 groups"));
    }

    [Test]
    public void WithoutVelocitiesTheyChangeNothing()
    {
        Galaxy[] galaxies = [.. Pairs, .. Members],
            bare = Array.ConvertAll(galaxies, galaxy => galaxy.With(galaxy.Facts with { Velocity = null }));

        Assert.That(Fit(bare).ToJson(), Is.EqualTo(Fit(galaxies, groups: false).ToJson()));
    }

    [Test]
    public void TheyAloneMakeNoFit() => Assert.That(Fit(Members).IsBuiltIn);

    // A test that saw a galaxy through its group would notice that it no longer lies at the group's distance.
    [Test]
    public void AHiddenGalaxyIsNotSeenThroughItsGroup()
    {
        static double Score(IEnumerable<Galaxy> tested, bool groups = true) =>
            new HoldoutCheck { Fitter = new() { MaxSweeps = 20, Groups = groups } }
                .Run(new Catalog([.. tested, .. Members]))
                .Consensus.LogDensity;
        double score = Score(Pairs);

        Assert.That(Score(Pairs.Select(galaxy => Shifted(galaxy, 1))), Is.EqualTo(score).Within(1e-6));
        Assert.That(Score(Pairs, groups: false), Is.Not.EqualTo(score).Within(1e-6));
    }

    private static ConsensusModel Fit(Galaxy[] galaxies, bool groups = true) =>
        new ConsensusFitter { Groups = groups }.Fit(new Catalog(galaxies));

    /// <summary>From the scales alone, without the error of the zero point.</summary>
    private static double SbfError(ConsensusModel model)
    {
        Scales scales = Calibration.ScalesOf(model.Families.Single(family => family.Name == "SBF"));
        double error = LoneMeasurement.Percentiles(scales.Own(0.05), scales.Shared(0.05)).Error;
        TestContext.Out.WriteLine($"SBF: {error:F4}, against {RealError:F4}");
        return error;
    }

    private static Galaxy Shifted(Galaxy galaxy, double by) =>
        galaxy.With(galaxy.Measurements.Select(row => row with { Modulus = row.Modulus + by }));
}
