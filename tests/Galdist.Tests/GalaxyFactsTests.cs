using Galdist.Consensus;
using Galdist.Estimation;
using Galdist.Models;

namespace Galdist.Tests;

/// <summary>Names, positions and velocities survive merges, tables and selections, and find their galaxy.</summary>
public class GalaxyFactsTests
{
    [TestCase(30.3, null, null, "A and B, by position, 20.0″ apart")]
    [TestCase(33, null, null, "A and B, by position, 20.0″ apart, but no moduli or velocities agree")]
    [TestCase(33, 1100, null, "A and B, by position, 20.0″ apart")]
    [TestCase(30, 2000, null, "A and B, by position, 20.0″ apart, but their velocities differ")]
    [TestCase(30, 1000, 75, "A and B, by position, 20.0″ apart, but another galaxy lies near them")]
    [TestCase(30, 1000, 85, "A and B, by position, 20.0″ apart")]
    public void ANearMissJoinsIfItIsAloneAndAgrees(double modulus, double? cz, double? rivalAt, string outcome)
    {
        Galaxy[] rivals = rivalAt is null ? [] : [One("C", rivalAt)];

        MergeReport report = Catalog
            .Merge(new Catalog([One("A", 0, 1000)]), new Catalog([One("B", 20, cz, modulus), .. rivals]))
            .Source.Merge!;

        Assert.That(report.Joined.Concat(report.Ambiguous).Single().ToString(), Is.EqualTo(outcome));
    }

    [Test]
    public void AGalaxyWithNoNumberJoinsNeitherOfTwoThatHaveOne() =>
        Assert.That(
            Catalog
                .Merge(new Catalog([One("Foo", pgc: 7)]), new Catalog([One("Foo")]), new Catalog([One("Foo", pgc: 8)]))
                .Galaxies,
            Has.Count.EqualTo(3)
        );

    [Test]
    public void AMergeUnitesFactsAndEveryResultKeepsThem()
    {
        Catalog merged = Catalog.Merge(
            new Catalog([One("Foo", 0, pgc: 7)]),
            new Catalog([One("Bar", null, 1000, pgc: 7)])
        );
        GalaxyFacts expected = One("", 0, 1000, pgc: 7, names: "Bar").Facts;
        var bare = new Catalog(merged.Galaxies.Select(one => one.With([new(31) { Method = "TF" }])), merged.KeyColumns);

        Assert.That(merged["Bar"].Facts, Is.EqualTo(expected));
        Assert.That(ConsensusModel.Default.Estimate(merged).Find("Bar").Single().Facts, Is.EqualTo(expected));
        Assert.That(new BootstrapEstimator().Estimate(merged).Find("Bar").Single().Facts, Is.EqualTo(expected));
        Assert.That(new ErrorPredictor().Predict(bare).Find("Bar").Single().Facts, Is.EqualTo(expected));
    }

    [TestCase(1290, 0)]
    [TestCase(1310, 1)]
    public void VelocitiesThatDifferAreNamed(double cz, int warnings) =>
        Assert.That(
            Catalog.Merge(new Catalog([One("Foo", 0, 1000)]), new Catalog([One("Foo", 0, cz)])).Source.Warnings,
            Has.Exactly(warnings).Contain("over 300 km/s, and the first is used: Foo, 1000 km/s")
        );

    [Test]
    public void AGalaxyWithOnlyAVelocityLendsItOrStaysApart()
    {
        var redshifts = new Catalog([One("C")])
        {
            Unmeasured = [One("A", 0, 1000).With([]), One("Z", 3, 900).With([])],
        };

        Catalog merged = Catalog.Merge(new Catalog([One("A", 0)]), redshifts);

        Assert.That(merged.Galaxies.Select(one => one.Name), Is.EqualTo(["A", "C"]));
        Assert.That(merged["A"].Facts.Velocity, Is.EqualTo(Velocity.Heliocentric(1000)));
        Assert.That(merged.Unmeasured.Single().Name, Is.EqualTo("Z"));
        Assert.That(merged.Where(_ => false).Unmeasured.Select(one => one.Name), Is.EqualTo(["Z", "A"]));
    }

    [Test]
    public void AGalaxyTableAddsFactsAndNoGalaxy()
    {
        var catalog = new Catalog([One("PGC 7"), One("B", 500, 2000), One("C")]);
        var table = new GalaxyTable([
            One("", 0, 1000, pgc: 7, names: "NGC 9").Facts,
            One("", 503, 2100, pgc: 8, names: "UGC 9").Facts,
            One("", 900, 1000, names: "D").Facts,
        ]);

        Catalog joined = catalog.WithGalaxyTable(table);

        Assert.That(
            joined.Galaxies.Select(one => one.Facts.Velocity?.KmPerSecond),
            Is.EqualTo(new double?[] { 1000, 2000, null })
        );
        Assert.That((joined["N9"].Name, joined["U9"].Name), Is.EqualTo(("PGC 7", "B")));
        Assert.That(joined["B"].Pgc, Is.Null, "A position alone gives no PGC number.");
        Assert.That(joined.Source.Notes.Single(), Does.Contain("matched 2 of the 3 galaxies"));
    }

    [TestCase("10.0 0.0", "A")]
    [TestCase("10.0,-0.001", "A")]
    [TestCase("00:40:00 +00:00:49", "B")]
    [TestCase("00 40 00 00 00 49", "B")]
    [TestCase("00h40m00s +00d00m25s", "A B")]
    [TestCase("J004000.0+000050", "B")]
    [TestCase("10.0 0.1", "")]
    [TestCase("10-0", "")]
    public void APositionFindsItsGalaxy(string typed, string found) =>
        Assert.That(
            string.Join(' ', new Catalog([One("A", 0), One("B", 50)]).Find(typed).Select(one => one.Name).Order()),
            Is.EqualTo(found)
        );

    [Test]
    public void TheSkySearchMissesNoNeighbour()
    {
        var random = new Random(1);
        Galaxy[] galaxies =
        [
            .. Enumerable
                .Range(0, 400)
                .Select(i => new Galaxy(Invariant($"G{i}"), [])
                {
                    Position = new(45 + 0.1 * random.NextDouble(), 35 + 0.1 * random.NextDouble()),
                }),
        ];
        var catalog = new Catalog(galaxies);

        foreach (SkyPosition centre in galaxies.Select(one => one.Position!.Value))
        {
            Assert.That(
                catalog.Near(centre),
                Is.EquivalentTo(galaxies.Where(one => one.Position!.Value.ArcsecondsTo(centre) <= 60))
            );
        }
    }

    [Test]
    public void AFailedLookupSaysWhatTheCatalogLacks()
    {
        var numbers = new Catalog([One("PGC 7")]);

        Assert.That(() => numbers["NGC 1365"], Throws.Exception.With.Message.Match("only PGC numbers.*--galaxy-table"));
        Assert.That(() => numbers["53.4 -36.1"], Throws.Exception.With.Message.Contain("has no positions"));
        Assert.That(() => new Catalog([One("A", 0)])["10.0 0.1"], Throws.Exception.With.Message.Contain("A, 6.0′"));
    }

    [Test]
    public void OnlyTheFirstAbsentNamesOfAListCostAPassOverTheCatalog() =>
        Assert.That(
            new Catalog([One("Abc")]).WithGalaxies(Enumerable.Repeat("Abd", 50)).Source.Warnings,
            Has.Exactly(50).Contain("no galaxy \"Abd\"").And.Exactly(10).Contain("nearest names")
        );

    private static Galaxy One(
        string name,
        double? arcsecondsNorth = null,
        double? cz = null,
        double modulus = 30,
        int? pgc = null,
        params string[] names
    ) =>
        new(name.Length > 0 ? name : "any", [new(modulus, 0.2)])
        {
            Facts = new()
            {
                Names = names,
                Pgc = pgc,
                Position = arcsecondsNorth is double north ? new SkyPosition(10, north / 3600) : null,
                Velocity = cz is double speed ? Velocity.Heliocentric(speed) : null,
            },
        };
}
