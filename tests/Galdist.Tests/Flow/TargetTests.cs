using Galdist.Flow;
using static Galdist.Tests.Flow.Skies;

namespace Galdist.Tests.Flow;

public class TargetTests
{
    /// <summary>Its neighbour is rough, so it would pull its own prior far if it were counted twice.</summary>
    private static readonly Galaxy Known = new("NGC 4486", [By("TRGB", 31.1, 0.05)])
    {
        Facts = new()
        {
            Names = ["Virgo A"],
            Pgc = 41361,
            Position = Virgo,
            Velocity = Velocity.Cmb(1600),
        },
    };

    private static readonly FlowModel Pair = Fit([Known, At("NGC 4478", new(187.6, 12.3), 1700, By("TF", 31.5, 0.4))]);

    private static IEnumerable<GalaxyFacts> Disguises =>
        [
            new() { Names = ["ngc4486"] },
            new() { Names = ["Virgo A"] },
            new() { Names = ["PGC 41361"] },
            new() { Names = ["Mine"], Pgc = 41361 },
            new() { Names = ["Mine"], Position = new(187.7, 12.4005) },
            new() { Position = new(187.7, 12.4005), Velocity = Velocity.Cmb(1600) },
        ];

    [Test]
    public void ACatalogGalaxyIsRecognisedAndCountedOnce([ValueSource(nameof(Disguises))] GalaxyFacts target)
    {
        FlowEstimate own = Pair.Estimate("NGC 4486");
        FlowRow row = Pair.Estimate(new GalaxyTable([target])).Rows.Single();

        Assert.That(row.Direct?.Modulus, Is.EqualTo(31.1).Within(1e-3));
        Assert.That(row.Redshift?.Error, Is.EqualTo(own.Redshift!.Distance.Error).Within(1e-3).And.GreaterThan(0.2));
        Assert.That(row.Distance?.Error, Is.EqualTo(own.Distance.Error).Within(1e-3));
    }

    [Test]
    public void ItsMeasurementsUnderAnotherNameAreCountedOnce() =>
        Assert.That(
            Pair.Estimate(At("Mine", Virgo, 1600, [.. Known.Measurements])).Distance,
            Is.EqualTo(Pair.Estimate("NGC 4486").Distance)
        );

    [TestCase(12.45, 1600)]
    [TestCase(12.4, 20_000)]
    public void ANeighbourOrABackgroundGalaxyGetsNoneOfItsMeasurements(double dec, double v) =>
        Assert.That(Pair.Estimate(new(187.7, dec), Velocity.Cmb(v)).Direct, Is.Null);

    [Test]
    public void RowsKeepTheirOrderAndTheirNames()
    {
        string[] names = ["sim 0030", "Unknown", "SIM 0002", "sim 0030"];
        FlowTable table = Model.Estimate(new GalaxyTable(names.Select(name => new GalaxyFacts { Names = [name] })));

        Assert.That(table.Rows.Select(row => row.Name), Is.EqualTo(names));
        Assert.That(table.Rows[2].Distance, Is.EqualTo(Model.Estimate("SIM 0002").Distance));
        Assert.That(table.Rows[3].Distance, Is.EqualTo(Model.Estimate("SIM 0030").Distance));
        Assert.That(table.Warnings, Has.One.Contains("Unknown"));
    }

    [Test]
    public void AVelocityUnlikeTheCatalogsIsUsedWithAWarning()
    {
        FlowTable table = Pair.Estimate(
            new GalaxyTable([new() { Names = ["NGC 4486"], Velocity = Velocity.Cmb(5000) }])
        );
        Assert.That(table.Rows[0].Facts.CmbVelocity, Is.EqualTo(5000));
        Assert.That(table.Warnings, Has.One.Contains("NGC 4486, by +3400 km/s"));
    }

    [Test]
    public void ACatalogsNameAtAnotherPlaceIsNotMatchedAndSaysSo()
    {
        GalaxyFacts elsewhere = new()
        {
            Names = ["NGC 4486"],
            Position = new(12.5, 12.4),
            Velocity = Velocity.Cmb(1600),
        };
        FlowTable table = Pair.Estimate(new GalaxyTable([elsewhere]));
        Assert.That(table.Rows[0].Direct, Is.Null);
        Assert.That(table.Warnings, Has.One.Contains("NGC 4486"));
    }

    [Test]
    public void ATargetBeyondRedshiftOneIsNamed()
    {
        GalaxyFacts quasar = new()
        {
            Names = ["Quasar"],
            Position = new(1, 1),
            Velocity = Velocity.Cmb(600_000),
        };
        Assert.That(
            () => Pair.Estimate(new GalaxyTable([quasar])),
            Throws.TypeOf<ArgumentOutOfRangeException>().With.Message.Contains("Quasar has z = 2")
        );
        Assert.That(
            () => Pair.Estimate(new(1, 1), Velocity.Cmb(600_000)),
            Throws.TypeOf<ArgumentOutOfRangeException>()
        );
    }
}
