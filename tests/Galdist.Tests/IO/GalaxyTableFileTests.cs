using System.Text;
using Galdist.IO;

namespace Galdist.Tests.IO;

public class GalaxyTableFileTests
{
    [TestCase("Foo,31,,", "X,30,,", "Foo,32,7,900")]
    [TestCase("Foo,31,7,", "Foo,32,,900", "X,30,,")]
    [TestCase("Foo,,7,", "Foo,31,,", "Foo,>30,,900")]
    public void AGalaxyHasTheFactsOfAllItsRows(params string[] rows)
    {
        Catalog catalog = Texts.Read("name,mu,pgc,vcmb\n" + string.Join('\n', rows));
        Assert.That(catalog["Foo"].Facts, Is.EqualTo(new GalaxyFacts { Pgc = 7, Velocity = Velocity.Cmb(900) }));
        Assert.That(catalog.Unmeasured, Is.Empty);
    }

    [TestCase("7,1150", "7,1400", "has 900 km/s (CMB) and 1400 km/s (CMB)")]
    [TestCase("8,900", "7,900", "is PGC 7 and PGC 8")]
    public void RowsFarDownTheTableAreComparedWithTheFirst(string second, string third, string warning) =>
        Assert.That(
            Texts.Read($"name,mu,pgc,vcmb\nFoo,31,7,900\nX,30,,\nFoo,32,{second}\nFoo,33,{third}").Source.Warnings,
            Has.One.Contains(warning)
        );

    [TestCase("8,10,20,900", "is PGC 7 and PGC 8")]
    [TestCase("7,10,20.1,900", "lies at")]
    [TestCase("7,10,20,1201", "has 900 km/s (CMB) and 1201 km/s (CMB)")]
    [TestCase("7,10,20.01,1199", null)]
    public void RowsThatDisagreeAreWarnedOf(string cells, string? warning) =>
        Assert.That(
            Texts
                .Read($"name,mu,err,pgc,radeg,dec,vcmb\nA,31,0.1,7,10,20,900\nB,30,0.1,,,,\nA,32,0.1,{cells}\n")
                .Source.Warnings,
            warning is null ? Is.Empty : Has.One.Contains(warning)
        );

    [Test]
    public void TheMappingShowsTheFactsAndTheYear() =>
        Assert.That(
            Texts.Read("name,mu,year,aliases,pgc,ra,dec,zcmb\nA,31,2001,B,7,10,20,0.01\n").Source.Columns!.ToString(),
            Does.EndWith(
                "year \"year\"; other names \"aliases\"; PGC \"pgc\"; "
                    + "position \"ra\", \"dec\"; velocity \"zcmb\" as z (CMB)"
            )
        );

    [Test]
    public void AVelocityWithoutADistanceIsKeptApart()
    {
        Catalog catalog = Texts.Read("name,mu,vcmb\nA,31,900\nB,,800\nC,,\n");
        Assert.That(catalog.Unmeasured.Select(one => (one.Name, one.Facts.CmbVelocity)), Is.EqualTo([("B", 800.0)]));
        Assert.That((catalog.Galaxies.Count, catalog.Source.Rows!.Empty), Is.EqualTo((1, 2)));
        Assert.That(catalog.Source.LeftOut["B"], Is.EqualTo("it has no modulus"));
    }

    [TestCase("name\nM 31\nPGC 7\n", "M 31 / PGC 7")]
    [TestCase("pgc,vcmb\n7,900\n", "PGC 7, 900 km/s (CMB)")]
    [TestCase("id,type,NGC\nmine,Dup,224\n", "mine, NGC 224")]
    [TestCase("# ra dec vhel\n53.4 -36.14 1637\n", "53.40000 -36.14000, 1637 km/s (heliocentric)")]
    public void AnyTableOfFactsIsRead(string text, string rows) =>
        Assert.That(string.Join(" / ", Read(text).Rows), Is.EqualTo(rows));

    [Test]
    public void ATableMustIdentifyItsGalaxies() =>
        Assert.That(() => Read("source,vcmb\nA,900\n"), Throws.Exception.Message.Contains("no name column"));

    [Test]
    public void OpenNgcsCrossReferencesAreNotNames()
    {
        GalaxyTable table = Read(
            """
            Name;Type;M;NGC;IC;Identifiers;Common names
            IC9001;Dup;;9902;;;
            IC9002;G;;;;;
            NGC9901;PN;;;;;
            NGC9902;G;200;;9002;PGC 000007,UGC 00004;Mock Galaxy
            """
        );
        Assert.That(
            table.Rows.Select(row => $"{row} {row.Pgc}"),
            Is.EqualTo(["IC9002 ", "NGC9902, M 200, PGC 000007, UGC 00004, Mock Galaxy, IC9001 7"])
        );
    }

    [TestCase("53.40 -36.14\n03:33:36.4 -36:08:25\nM 31\n", "53.40 -36.14/03:33:36.4 -36:08:25/M 31")]
    [TestCase("53.40, -36.14\n", "53.40 -36.14")]
    [TestCase("7,12\n", "7/12")]
    [TestCase("ra,dec\n53.4,-36.14\n", "53.40000 -36.14000")]
    [TestCase("RAJ2000 DEJ2000\n03:00:00 +10:30:00\n", "45.00000 +10.50000")]
    public void AListMayHoldPositions(string text, string names)
    {
        using var folder = new TempFolder();
        Assert.That(string.Join('/', GalaxyListFile.Read(folder.Write("list.txt", text))), Is.EqualTo(names));
    }

    [Test]
    public void AVelocityOptionIsForTheTableThatItFollows()
    {
        using var folder = new TempFolder();
        Run run = Run.Galdist(
                "convert",
                folder.Write("a.csv", "name,mu,cz\nA,31,900\nB,32,\nC,,700\n"),
                "--velocity-frame",
                "cmb",
                "--galaxy-table",
                folder.Write("b.csv", "name,pgc,speed\nB,7,800\n"),
                "--velocity-column",
                "speed"
            )
            .Succeeded();
        Assert.That(run.Lines[0], Does.EndWith("reference,pgc,vhel (km/s),vcmb (km/s)"));
        Assert.That(run.Lines[1..], Is.EqualTo(["A,31,,,,,,900", "B,32,,,,7,800,"]));
        Assert.That(run.Errors, Does.Contain("Not written: 1 galaxy with a velocity"));
    }

    [Test]
    public void OpenNgcNamesCosmicflowsGalaxies() =>
        Assert.That(
            Run.Galdist(
                    "show",
                    Paths.Data("cosmicflows/cf4_vizier_votable.tsv"),
                    "NGC 1365",
                    "--galaxy-table",
                    Paths.Data("galaxies/OpenNGC.csv")
                )
                .Succeeded()
                .Output,
            Does.Contain("13179")
        );

    [Test]
    public void NedGivesHyperLedaVelocities()
    {
        using var folder = new TempFolder();
        GalaxyTable ned = GalaxyTableFile.Read(Paths.Data("galaxies/ned_velocities.txt"));
        CatalogFile.WriteAsRead(CatalogFile.Read(Paths.Data(Paths.HyperLeda)).WithGalaxyTable(ned), folder["a.csv"]);
        Assert.That(ned.Rows, Has.Count.EqualTo(22_391));
        Assert.That(
            CatalogFile.Read(folder["a.csv"]).Galaxies.Count(one => one.Facts.Velocity?.Frame == VelocityFrame.Cmb),
            Is.AtLeast(2800)
        );
    }

    private static GalaxyTable Read(string text) =>
        GalaxyTableFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)));
}
