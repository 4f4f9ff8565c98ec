using Galdist.Consensus;
using Galdist.Flow;
using Galdist.Simulation;
using static Galdist.Tests.Flow.Skies;

namespace Galdist.Tests.Flow;

public class FlowModelTests
{
    /// <summary>One catalog's galaxies share its flow and its scale, so several are pooled.</summary>
    [Test]
    public void SimulatedTrueDistancesAreHeld()
    {
        List<double> misses = [];
        for (int seed = 1; seed <= 4; seed++)
        {
            Catalog catalog = new CatalogSimulator { IncludeRedshifts = true, Seed = seed }.Simulate(1500);
            FlowTable table = new FlowFitter().Fit(catalog, new ConsensusFitter().Fit(catalog)).Estimate(catalog);
            misses.AddRange(
                table.Rows.Zip(catalog.Galaxies.Concat(catalog.Unmeasured), (row, galaxy) =>
                    Miss(row.Distance!.Value, galaxy)
                )
            );
        }

        Assert.That(misses, Has.Count.EqualTo(6000));
        Assert.That(misses.Average(miss => Math.Abs(miss) < 1 ? 1 : 0), Is.InRange(0.63, 0.77));
    }

    /// <summary>Some 600 far galaxies give H0 to 0.7%.</summary>
    [Test]
    public void TheTrueH0IsFound([Values(60, 80)] double h0)
    {
        Catalog catalog = new CatalogSimulator { IncludeRedshifts = true, HubbleConstant = h0 }.Simulate(2000);
        Assert.That(
            new FlowFitter().Fit(catalog, Skies.Consensus).Cosmology.HubbleConstant,
            Is.EqualTo(h0).Within(2.5).Percent
        );
    }

    [Test]
    public void AWrongVelocityDragsNeitherAPreciseDistanceNorTheNeighbours([Values(2500, 6000, 30_000)] double v)
    {
        Galaxy wrong = At("Wrong", Model.Groups[0].Position, v, By("TRGB", 30, 0.05), By("Cepheids", 30, 0.05));
        FlowModel with = new FlowFitter().Fit(new([.. Simulated.Galaxies, wrong]), Skies.Consensus);
        FlowEstimate own = with.Estimate("Wrong");

        Assert.That(own.Flags.HasFlag(FlowFlags.Conflict));
        Assert.That(own.Distance.Modulus, Is.EqualTo(30).Within(own.Direct!.Distance.Error / 2));
        Assert.That(
            Model
                .Estimate(Simulated)
                .Rows.Zip(with.Estimate(Simulated).Rows, (a, b) =>
                    Math.Abs(a.Distance!.Value.Modulus - b.Distance!.Value.Modulus) / a.Distance.Value.Error
                )
                .Max(),
            Is.LessThan(0.25)
        );
    }

    [Test]
    public void AGroupKeepsTheZeroPointThatItsMembersShare()
    {
        FlowModel model = Fit([.. Cluster(200), At("Alone", new(10, 10), 1400, By("SBF", 31.1, 0.1))]);
        GalaxyGroup group = model.Groups.Single();
        double shared = model.Field.Members[0].ZeroPointError;

        Assert.That(
            (group.Members.Count, model.GroupOf("Member 7"), model.GroupOf("Alone")),
            Is.EqualTo((200, group, (GalaxyGroup?)null))
        );
        Assert.That(group.CmbVelocity, Is.EqualTo(1400).Within(1e-6));
        Assert.That(group.Distance.Modulus, Is.EqualTo(31.1).Within(0.02));

        // Beside it are the floor of 0.03 mag on a mean, and 1.5% for the scale.
        Assert.That(shared, Is.GreaterThan(0.03));
        Assert.That(
            group.Distance.Error,
            Is.EqualTo(Math.Sqrt(shared * shared + 0.03 * 0.03 + 0.0326 * 0.0326)).Within(0.004)
        );
    }

    [Test]
    public void TheUsersH0ShiftsEveryDistanceAndSaysSo()
    {
        FlowModel mine = new FlowFitter { HubbleConstant = Model.Cosmology.HubbleConstant / 1.1 }.Fit(
            Simulated,
            Skies.Consensus
        );
        IEnumerable<double> shifts = mine.Estimate(Simulated)
            .Rows.Zip(Model.Estimate(Simulated).Rows)
            .SelectMany(pair =>
                new[]
                {
                    pair.First.Distance?.Modulus - pair.Second.Distance?.Modulus,
                    pair.First.Direct?.Modulus - pair.Second.Direct?.Modulus,
                    pair.First.Redshift?.Modulus - pair.Second.Redshift?.Modulus,
                }.OfType<double>()
            );

        Assert.That(shifts, Is.All.EqualTo(0.20696).Within(0.001));
        Assert.That(
            mine.Estimate("SIM 0001").Direct!.Distance.Modulus,
            Is.EqualTo(Model.Estimate("SIM 0001").Direct!.Distance.Modulus + 0.20696).Within(0.001)
        );
        Assert.That(mine.Warnings, Has.One.Contains("shifted by +0.21 mag"));
        Assert.That(Model.Warnings, Is.Empty);
    }

    [Test]
    public void ACatalogThatGivesNoH0IsNotShifted()
    {
        FlowModel mine = new FlowFitter { HubbleConstant = 60 }.Fit(new(Cluster(20)), ConsensusModel.Default);
        Assert.That(mine.Estimate("Member 0").Direct!.Distance.Modulus, Is.EqualTo(31.1).Within(1e-3));
        Assert.That(Fit(Cluster(20)).Warnings, Has.One.Contains("taken as 73"));
    }

    [Test]
    public void VelocitiesInAnotherUnitAreRefused() =>
        Assert.That(
            () => Fit(Enumerable.Range(0, 40).Select(i => At($"G{i}", new(9 * i, 0), 20_000, By("TF", 30, 0.4)))),
            Throws.TypeOf<UnsuitableDataException>().With.Message.Contains("units")
        );

    [Test]
    public void TheDefaultModelIsTheHubbleLawAndSaysSo()
    {
        // Astropy's luminosity distance at z = 0.1. The error is of 1.5%, 300 km/s and 170 km/s together.
        FlowEstimate far = FlowModel.Default.Estimate(Virgo, Velocity.FromRedshift(0.1, VelocityFrame.Cmb));
        Assert.That(far.Distance.D, Is.EqualTo(441.38).Within(0.05));
        Assert.That(far.Distance.Error, Is.EqualTo(0.044).Within(0.002));
        Assert.That(far.KpcPerArcsecond, Is.EqualTo(1.7685).Within(0.001));
        Assert.That(far.Flags, Is.EqualTo(FlowFlags.RedshiftOnly | FlowFlags.FewNeighbours));
        Assert.That(FlowModel.Default.Warnings, Has.One.Contains("no groups"));
    }

    /// <summary>The Local Group heads for the first place, where the CMB's frame would give 14 Mpc.</summary>
    [TestCase(163, -26)]
    [TestCase(343, 26)]
    public void NearbyTheDefaultModelMovesWithTheLocalGroup(double ra, double dec) =>
        Assert.That(
            FlowModel.Default.Estimate(new(ra, dec), new Velocity(365, VelocityFrame.LocalGroup)).Distance.D,
            Is.EqualTo(5).Within(1.2)
        );

    [Test]
    public void ProgressRisesToOneAndCancellationStops([Values] bool fitting)
    {
        var progress = new Recorder();
        Work(progress, CancellationToken.None);
        Assert.That(progress.Values, Is.Ordered.And.Count.GreaterThan(3));
        Assert.That(progress.Values[^1], Is.EqualTo(1));

        using var source = new CancellationTokenSource();
        var stopping = new Recorder(_ => source.Cancel());
        Assert.That(() => Work(stopping, source.Token), Throws.InstanceOf<OperationCanceledException>());
        Assert.That(stopping.Values, Is.All.LessThan(1));

        object Work(Recorder recorder, CancellationToken token) =>
            fitting
                ? new FlowFitter().Fit(Simulated, Skies.Consensus, recorder, token)
                : Model.Estimate(Simulated, null, recorder, token);
    }
}
