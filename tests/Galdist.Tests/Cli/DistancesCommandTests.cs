using System.Text;
using Galdist.Flow;
using Galdist.IO;
using static Galdist.Tests.IO.FlowFileTests;

namespace Galdist.Tests.Cli;

public class DistancesCommandTests
{
    private const string Far = "name,ra,dec,v\nNGC 9001,200,-20,15000\n";

    [Test]
    public void AListFindsUnmeasuredGalaxiesAndLeavesTheFitAlone()
    {
        using var folder = new TempFolder();
        Run run = Run.Galdist("distances", Stored("catalog.csv"), "--galaxies", folder.Write("list.txt", "Bare\nA2\n"));

        Assert.That(
            Rows(run).Select(row => (row.Name, row.MemberCount)),
            Is.EqualTo(new (string, int?)[] { ("Bare", null), ("A2", 3) })
        );
        Assert.That(run.Errors, Does.Not.Contain("\"Bare\""));
    }

    [Test]
    public void ATargetIsFoundInASavedModelOrInAGalaxyTable()
    {
        using var folder = new TempFolder();
        string table = folder.Write("table.csv", "name,ra,dec,vcmb\nNGC9001,200,-20,15000\nA2,150.1,10.1,4000\n"),
            targets = folder.Write("targets.txt", "ngc 9001\nA2\n");
        var rows = Rows(
            Run.Galdist("distances", "--model", Stored("model.json"), "--galaxy-table", table, "--targets", targets)
        );

        Assert.That(
            rows.Select(row => (row.Name, row.Facts.CmbVelocity)),
            Is.EqualTo([("ngc 9001", 15000), ("A2", 3290)])
        );
        Assert.That(rows[1].Direct, Is.Not.Null);
    }

    [TestCase("--targets", "-")]
    [TestCase("-")]
    public void VelocitiesAloneGiveTheHubbleLaw(params string[] input)
    {
        Run run = Run.GaldistWith(
            _ => { },
            Far,
            ["distances", .. input, "--velocity-column", "v", "--velocity-frame", "cmb", "--h0", "60"]
        );

        // To second order in z = 0.05, D = cz/H0 × (1 + 0.78 z).
        Assert.That(Rows(run).Single().Distance!.Value.D, Is.EqualTo(250 * 1.039).Within(1).Percent);
        Assert.That(run.Errors, Does.Contain("only the Hubble law"));
    }

    [Test]
    public void ASavedModelRefusesAnotherH0() =>
        Run.Galdist("distances", "--model", Stored("model.json"), "--h0", "75").Failed(2, "--h0 changes a fit");

    [TestCase("A2", @"(?s)distance: 33\..*direct: .*redshift: .*in group 1.*\nconsensus: 33", "combined")]
    [TestCase("Bare", @"(?s)distance: 35\..*only its redshift.*\nconsensus: none", "redshift")]
    public void ShowLeadsWithTheBestDistance(string name, string text, string curve)
    {
        using var folder = new TempFolder();
        Run run = Run.Galdist("show", "--model", Stored("model.json"), name, "--out", folder["g.svg"]).Succeeded();

        Assert.That(run.Output, Does.Match(text));
        Assert.That(File.ReadAllText(folder["g.svg"]), Does.Contain(curve));
    }

    [Test]
    public void ShowFindsASavedGalaxyUnderATablesName()
    {
        using var folder = new TempFolder();
        string table = folder.Write("table.csv", "name,ra,dec,vcmb\nNGC9002,150.1,10.1,3300\n");
        Run run = Run.Galdist("show", "--model", Stored("model.json"), "--galaxy-table", table, "NGC 9002");

        Assert.That(run.Succeeded().Output, Does.StartWith("A2\n").And.Contain("consensus: 33.30"));
    }

    [Test]
    public void CalibrateTestsTheRedshifts() =>
        Assert.That(
            Run.Galdist(
                "calibrate",
                Stored("catalog.csv"),
                "--redshifts"
            ).Succeeded().Lines.Select(line => line.Split(',')[0]),
            Is.SupersetOf(["predictor", "Flow", "HubbleLaw"])
        );

    [Test]
    public void TheReportLeadsWithTheBestDistance()
    {
        using var folder = new TempFolder();
        Run.Galdist("report", Stored("catalog.csv"), "--draws", "100", "--out", folder["r.html"]).Succeeded();

        Assert.That(
            File.ReadAllText(folder["r.html"]),
            Does.Contain("best distance for 6 galaxies, of which 5 have a redshift").And.Contain("[\"Bare\"]")
        );
    }

    [Test]
    public void TheReportTakesVelocitiesAloneAndAnH0()
    {
        using var folder = new TempFolder();
        string table = folder.Write("table.csv", "name,ra,dec,vcmb\nA,150.1,10.1,3300\nB,20,-5,9000\n");

        Assert.That(
            Run.Galdist("report", table, "--h0", "67.4").Succeeded().Output,
            Does.Contain("a distance for 2 galaxies, from redshifts alone").And.Contain("H0 = 67.4")
        );
    }

    [Test]
    public void ShowWarnsOfListedNamesThatAreMissing()
    {
        using var folder = new TempFolder();
        string list = folder.Write("list.txt", "A2\nBare\nNowhere\n");
        Run run = Run.Galdist("show", "--model", Stored("model.json"), "--galaxies", list, "A2").Succeeded();

        Assert.That(run.Errors, Does.Contain("Nowhere").And.Not.Contain("Bare"));
    }

    private static IReadOnlyList<FlowRow> Rows(Run run) =>
        FlowTableFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(run.Succeeded().Output))).Rows;
}
