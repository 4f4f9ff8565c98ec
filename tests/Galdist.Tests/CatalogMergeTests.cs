using Galdist.Checks;
using Galdist.Consensus;
using Galdist.IO;

namespace Galdist.Tests;

public class CatalogMergeTests
{
    private const string Header = "name,pgc,ra,dec,mu,err\n";

    // 0.002° is 7.2″, and 0.02° is 72″.
    [TestCase("A,7,,", "B,7,,", "A and B, by PGC number")]
    [TestCase("PGC000007,,,", "B,7,,", "PGC000007 and B, by PGC number")]
    [TestCase("M31,,,", "NGC 0224,,,", "M31 and NGC 0224, by PGC number")]
    [TestCase("N253,,,", "NGC 0253,,,", "N253 and NGC 0253, by name")]
    [TestCase("M31,,10,0", "M32,,10,0", "M31 and M32, by position, 0.0″ apart, but their PGC numbers differ")]
    [TestCase("N1,,10,0", "N2,,10,0", "N1 and N2, by position, 0.0″ apart, but their NGC numbers differ")]
    [TestCase("A,,359.999,0", "B,,0.001,0", "A and B, by position, 7.2″ apart")]
    [TestCase("A,,0,89.999", "B,,180,89.999", "A and B, by position, 7.2″ apart")]
    [TestCase("A,,10,0", "B,,10.02,0", null)]
    [TestCase("A,7,10,0", "B,8,10,0", "A and B, by position, 0.0″ apart, but their PGC numbers differ")]
    [TestCase("A,7,,", "A,8,,", "A and A, by name, but their PGC numbers differ")]
    [TestCase("A,,10,0", "A,,12,0", "A and A, by name, 7200.0″ apart, but they lie over a degree apart")]
    [TestCase("1,,,", "1,,,", "1 and 1, by name, but a bare number is no name")]
    public void TwoGalaxiesJoinOnlyOnGoodGrounds(string first, string second, string? outcome)
    {
        Catalog merged = Catalog.Merge(Of(first), Of(second));
        MergeReport report = merged.Source.Merge!;

        Assert.That(report.Joined.Concat(report.Ambiguous).SingleOrDefault()?.ToString(), Is.EqualTo(outcome));
        Assert.That(
            merged.Galaxies,
            Has.Count.EqualTo(outcome?.Contains("but", StringComparison.Ordinal) == false ? 1 : 2)
        );
        Assert.That(merged.Galaxies.Sum(galaxy => galaxy.Measurements.Count), Is.EqualTo(2));
    }

    [Test]
    public void AGalaxyBetweenTwoJoinsNeitherUnlessItsNameSaysWhich()
    {
        Catalog pair = Of("A,,10,0", "B,,10.002,0");

        Assert.That(Catalog.Merge(pair, Of("C,,10.001,0")).Source.Merge!.Ambiguous, Has.Count.EqualTo(2));
        Assert.That(Catalog.Merge(Of("C,,10.001,0"), pair).Galaxies, Has.Count.EqualTo(3));
        Assert.That(Catalog.Merge(pair, Of("b,,10,0")).Describe(), Is.EqualTo("A/: 31 0.1; B/: 31 0.1, 31 0.1"));
    }

    [Test]
    public void AThirdCatalogNeverJoinsTwoOfOne() =>
        Assert.That(
            Catalog
                .Merge(Of("A,7,,", "B,,,"), Of("B,7,,"), Of("A,,,"))
                .Galaxies.Select(galaxy => galaxy.Measurements.Count),
            Is.EqualTo(new[] { 3, 1 })
        );

    [Test]
    public void APileAtOnePositionIsAmbiguous()
    {
        Catalog Pile(string prefix) =>
            new(
                Enumerable
                    .Range(0, 3000)
                    .Select(i => new Galaxy(Invariant($"{prefix}{i}"), [new(30)]) { Position = new(0, 0) })
            );

        MergeReport report = Catalog.Merge(Pile("A"), Pile("B")).Source.Merge!;

        Assert.That(report.Joined, Is.Empty);
        Assert.That(report.Ambiguous, Has.Count.InRange(3000, 30_000), "All pairs would be 9,000,000.");
    }

    [Test]
    public void EachMeasurementKeepsItsCatalogAndEachCatalogItsCredit()
    {
        Catalog flows = Texts.Read("pgc,DMtf,eDMtf\n2557,24.5,0.4\n9,33,0.4\n");

        Catalog merged = Catalog.Merge(flows, Of("Andromeda,,,"));

        Assert.That(merged.Describe(), Is.EqualTo("Andromeda/2557: 24.5 0.4 TF, 31 0.1; PGC9/9: 33 0.4 TF"));
        Assert.That(
            merged["M31"].Measurements.Select(one => one.Catalog),
            Is.EqualTo(new[] { "Cosmicflows-4", "test.txt" })
        );
        Assert.That(
            (merged.Source.Credit, merged.Source.Rows),
            Is.EqualTo((flows.Source.Credit, new RowCounts { Used = 3 }))
        );
    }

    [Test]
    public void TwoCatalogsOfOneMethodAreOneFamilyWithTwoSources()
    {
        Catalog whole = new ConsensusMock(300, sourcesOfFamily: 1).Catalog;
        var random = new Random(1);
        var recalibrated = new Catalog(
            whole
                .WithMethod("TF")
                .Galaxies.Select(galaxy => new Galaxy(
                    galaxy.Name,
                    galaxy.Measurements.Select(one => new Measurement(one.Modulus + 0.2 + 0.2 * random.NextDouble(), one.Error)
                    {
                        Method = "Tully-Fisher",
                        Reference = one.Reference,
                    })
                ))
        );

        ConsensusModel model = new ConsensusFitter().Fit(Catalog.Merge(whole, recalibrated));
        SourceCalibration[] sources = [.. model.Sources.OrderBy(source => source.Catalog)];

        Assert.That(model.Families, Has.Count.EqualTo(3));
        Assert.That(
            sources[1].Offset.Mean - sources[0].Offset.Mean,
            Is.EqualTo(0.3).Within(8 * sources[0].Offset.StdDev)
        );
    }

    [Test]
    public void CommandsTakeSeveralCatalogsAListAndSelections()
    {
        using var folder = new TempFolder();
        string mine = folder.Write(
            "mine.csv",
            "galaxy,x,err,method,ref,ra,dec\nSIM 2,30,0.1,TRGB,A2020,1,2\nSIM 2,35,0.1,TRGB,B2020,1,2\n"
        );

        Run run = Run.Galdist(
                "consensus",
                Paths.Example,
                mine,
                "--modulus-column",
                "x",
                "--exclude-reference",
                "B2020",
                "--galaxies",
                folder.Write("list.txt", "sim 2\nnone\nsim 1\n")
            )
            .Succeeded();

        Assert.That(run.Lines.Select(line => line.Split(',')[0]), Is.EqualTo(new[] { "name", "SIM 0002", "SIM 0001" }));
        Assert.That(run.Lines[0], Does.EndWith("flags,ra (deg),dec (deg)"));
        Assert.That(
            run.Errors,
            Does.Contain("warning: There is no galaxy \"none\"").And.Contain("1 by name").And.Contain("R-hat")
        );
    }

    [Test]
    public void HyperLedaMergesWithTheOtherCatalogs()
    {
        Catalog leda = CatalogFile.Read(Paths.Data(Paths.HyperLeda)),
            flows = CatalogFile.Read(Paths.Data("cosmicflows/cf4_vizier_votable.tsv"));

        Catalog merged = Catalog.Merge(leda, flows);
        HoldoutRow holdout = new HoldoutCheck().Run(merged).Consensus;

        Assert.That(merged.Source.Merge!.Joined, Has.Count.EqualTo(2255).Within(10));
        Assert.That(merged["NGC 1560"].Pgc, Is.EqualTo(15488), "Its two positions are over 10″ apart.");
        Assert.That(Catalog.Merge(flows, leda).Galaxies, Has.Count.EqualTo(merged.Galaxies.Count));
        Assert.That(merged.Galaxies.Sum(galaxy => galaxy.Measurements.Count), Is.EqualTo(12_867 + 10_479));
        Assert.That(
            new ConsensusFitter { MaxSweeps = 1000 }
                .Fit(merged)
                .Warnings.Single(),
            Does.Contain("TRGB, (no reference) in Cosmicflows-4 has the moduli of TRGB, Jacobs")
        );
        Assert.That(holdout.WithinOneSigma, Is.InRange(0.65, 0.73));
        Assert.That(
            Catalog.Merge(leda, CatalogFile.Read(Paths.Data(Paths.NedHead))).Source.Merge!.Joined,
            Has.Count.AtLeast(20)
        );

        // Each built-in alias ties an NGC number to a PGC number, and the positions are independent of both.
        Assert.That(
            merged
                .Source.Merge.Joined.Where(match =>
                    match.Kind == MatchKind.Pgc && !match.Name.StartsWith("PGC", StringComparison.Ordinal)
                )
                .Select(match => match.Arcseconds),
            Has.Exactly(0).GreaterThan(60)
        );
    }

    private static Catalog Of(params string[] rows) =>
        Texts.Read(Header + string.Concat(rows.Select(row => row + ",31,0.1\n")));
}
