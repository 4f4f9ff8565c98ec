using Galdist.Consensus;
using Galdist.Flow;
using static Galdist.Tests.Flow.Skies;

namespace Galdist.Tests.Flow;

public class FlowFlagTests
{
    /// <summary>At H0 = 70, 1,200 km/s is 31.2 mag, and here the Local Group's motion adds little.</summary>
    private static readonly Galaxy Ordinary = At("Ordinary", new(253, 0), 1200, By("TF", 31.2, 0.4));

    [Test]
    public void AnOrdinaryGalaxyHasNoFlag() => Assert.That(Model.Estimate(Ordinary).Flags, Is.EqualTo(FlowFlags.None));

    [Test]
    public void WithoutARedshiftTheConsensusStands()
    {
        Galaxy[] lacking =
        [
            new("No velocity", Ordinary.Measurements) { Position = Ordinary.Position },
            new("No position", Ordinary.Measurements) { Facts = Ordinary.Facts with { Position = null } },
            At("Too far", new(30, 20), 400_000, [.. Ordinary.Measurements]),
        ];
        Assert.That(
            lacking.Select(Model.Estimate).Select(one => (one.Flags, one.Distance, one.Redshift is null)),
            Is.All.EqualTo((FlowFlags.NoRedshift, Model.Consensus.Estimate(Ordinary).Distance, true))
        );
        Assert.That(Model.Estimate(new Catalog(lacking)).Warnings, Has.One.Contains("Too far"));
    }

    [Test]
    public void WithoutAMeasurementTheRedshiftStands()
    {
        FlowEstimate alone = Model.Estimate(Ordinary.With([]));
        Assert.That((alone.Flags, alone.Direct is null), Is.EqualTo((FlowFlags.RedshiftOnly, true)));
        Assert.That(alone.Distance, Is.EqualTo(Model.Estimate(Ordinary).Redshift!.Distance));
    }

    [Test]
    public void WithNeitherThereIsARowButNoDistance()
    {
        FlowRow row = Model.Estimate(new GalaxyTable([new() { Names = ["Nothing"] }])).Rows.Single();
        Assert.That((row.Flags, row.Distance is null), Is.EqualTo((FlowFlags.NoDistance, true)));
        Assert.That(() => Model.Estimate(new Galaxy("Nothing", [])), Throws.TypeOf<UnsuitableDataException>());
    }

    [TestCase(15.7, true)]
    [TestCase(40, false)]
    public void ASlowGalaxyBesideAClusterHasTwoPeaks(double dec, bool expected) =>
        Assert.That(
            Fit(Cluster(20)).Estimate(new(187.7, dec), Velocity.Cmb(700)).Flags.HasFlag(FlowFlags.TwoPeaks),
            Is.EqualTo(expected)
        );

    [TestCase(27, true)]
    [TestCase(31, false)]
    [TestCase(34, true)]
    public void AModulusFarFromTheRedshiftsIsAConflict(double modulus, bool expected) =>
        Assert.That(
            Model.Estimate(Ordinary.With([By("SNIa", modulus, 0.1)])).Flags.HasFlag(FlowFlags.Conflict),
            Is.EqualTo(expected)
        );

    [TestCase(30, -500, true)]
    [TestCase(30, -2000, true)]
    [TestCase(30, 750, false)]
    [TestCase(24.4, -30, false)]
    public void AnApproachTooFastForTheDistanceIsAConflict(double modulus, double inLocalGroup, bool expected)
    {
        double cmb = inLocalGroup + new SkyPosition(253, 0).ToVector().Dot(Velocity.LocalGroupMotion);
        FlowEstimate found = FlowModel.Default.Estimate(At("A", new(253, 0), cmb, By("TRGB", modulus, 0.05)));
        Assert.That(found.Flags.HasFlag(FlowFlags.Conflict), Is.EqualTo(expected));
        Assert.That(found.Distance.Modulus, Is.EqualTo(found.Direct!.Distance.Modulus).Within(0.05));
    }

    [Test]
    public void AnApproachingMemberOfAClusterIsNoConflict() =>
        Assert.That(
            Fit(Cluster(20)).Estimate(At("A", Virgo, 200, By("SBF", 31.1, 0.1))).Flags.HasFlag(FlowFlags.Conflict),
            Is.False
        );

    [TestCase(50, false)]
    [TestCase(-70, true)]
    public void TheEmptyHalfOfTheSkyHasFewNeighbours(double dec, bool expected)
    {
        FlowModel north = Fit(Simulated.Galaxies.Where(galaxy => galaxy.Position!.Value.DecDegrees > 0));
        Assert.That(
            north.Estimate(new(30, dec), Velocity.Cmb(1800)).Flags.HasFlag(FlowFlags.FewNeighbours),
            Is.EqualTo(expected)
        );
    }

    [TestCase(31.3, false)]
    [TestCase(34, true)]
    public void MeasurementsFarApartDisagree(double other, bool expected) =>
        Assert.That(
            Model
                .Estimate(Ordinary.With([By("SNIa", 31.2, 0.1), By("SBF", other, 0.1)]))
                .Flags.HasFlag(FlowFlags.MeasurementsDisagree),
            Is.EqualTo(expected)
        );

    [Test]
    public void AShortFitOfTheConsensusIsNotConverged()
    {
        ConsensusModel hasty = new ConsensusFitter { MaxSweeps = 20 }.Fit(Simulated);
        Assert.That(
            new FlowFitter().Fit(Simulated, hasty).Estimate(Ordinary).Flags,
            Is.EqualTo(FlowFlags.NotConverged)
        );
    }
}
