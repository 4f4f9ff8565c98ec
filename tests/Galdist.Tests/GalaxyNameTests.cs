using Galdist.Consensus;
using Galdist.Estimation;
using Galdist.IO;

namespace Galdist.Tests;

public class GalaxyNameTests
{
    private static readonly Catalog Nearby = Texts.Read(
        "name,modulus,error,method\nNGC0224,24.4,0.1,TRGB\nNGC4258,29.4,0.1,Maser\nUGC12914,33.5,0.2,TF\n"
            + "ESO056-115,18.5,0.1,DEB\nIC0010,24.5,0.1,TRGB\nSex A,25.7,0.1,TRGB\nAnd 1,24,0.1,HB\nand1,24,0.1,HB\n"
    );

    private static Catalog HyperLeda => field ??= CatalogFile.Read(Paths.Data(Paths.HyperLeda));

    [TestCase("M31", "NGC0224")]
    [TestCase("Messier 031", "NGC0224")]
    [TestCase("andromeda", "NGC0224")]
    [TestCase("LEDA 2557", "NGC0224")]
    [TestCase("N4258", "NGC4258")]
    [TestCase("NGC-4258", "NGC4258")]
    [TestCase("M 106", "NGC4258")]
    [TestCase("U12914", "UGC12914")]
    [TestCase("LMC", "ESO056-115")]
    [TestCase("ESO 056- G 115", "ESO056-115")]
    [TestCase("Sextans A", "Sex A")]
    [TestCase("and1", "and1")]
    public void OneNameServesCatalogsAndTables(string typed, string name)
    {
        Assert.That(Nearby[typed].Name, Is.EqualTo(name));
        Assert.That(ConsensusModel.Default.Estimate(Nearby).Find(typed).Single().Name, Is.EqualTo(name));
        Assert.That(
            new BootstrapEstimator { MinMeasurements = 1 }
                .Estimate(Nearby)
                .Find(typed)
                .Single()
                .Name,
            Is.EqualTo(name)
        );
    }

    [TestCase("M87", "There is no galaxy \"M87\".")]
    [TestCase("NGC 4285", "There is no galaxy \"NGC 4285\". The nearest names are: NGC4258.")]
    [TestCase("Andromda", "There is no galaxy \"Andromda\". The nearest names are: NGC0224 (ANDROMEDA), And 1, and1.")]
    [TestCase("AND 01", "\"AND 01\" could be any of: And 1, and1. Give one exactly.")]
    public void ANameThatFindsNoOneGalaxyIsExplained(string typed, string message) =>
        Assert.That(() => Nearby[typed], Throws.TypeOf<KeyNotFoundException>().With.Message.EqualTo(message));

    [Test]
    public void AGalaxyThatWasLeftOutIsNotCalledAbsent()
    {
        Catalog ned = Texts.Read(
            "Galaxy ID,m-M,err,REFCODE,redshift (z)\nNGC 1,35,0.2,x,0.1\nNGC 2,31,0.2,x,\nNGC 2,35,0.2,x,0.1\n"
        );

        Assert.That(() => ned["N1"], Throws.Exception.With.Message.Contain("was left out: its rows have a redshift"));
        Assert.That(ned.Source.LeftOut.Keys, Is.EqualTo(new[] { "NGC 1" }));
        Assert.That(
            () => Nearby.WithMethod("TF")["M31"],
            Throws.Exception.With.Message.Contain("no measurement by TF")
        );
    }

    [Test]
    public void AListGivesItsOrderAndNamesWhatIsMissing()
    {
        Catalog listed = Nearby.WithGalaxies(["LMC", "M87", "M31", "AND1", "N224"]);

        Assert.That(listed.Galaxies.Select(galaxy => galaxy.Name), Is.EqualTo(new[] { "ESO056-115", "NGC0224" }));
        Assert.That(() => listed["IC 10"], Throws.Exception.With.Message.Contain("not in the list"));
        Assert.That(listed.Source.Rows, Is.EqualTo(new RowCounts { Used = 2, NotSelected = 6 }));
        Assert.That(
            listed.Source.Warnings,
            Has.One.Contain("\"M87\"").And.One.Contain("\"AND1\" could be").And.One.Contain("listed already")
        );
    }

    [TestCase("M 31\n\n# a comment\nNGC 253  # nearby\n")]
    [TestCase("Galaxy name\nM 31\nNGC 253\n")]
    [TestCase("M 31, NGC 253")]
    [TestCase("M 31 # big, near\nNGC 253\ta note\n")]
    [TestCase("ra,Name\n1,M 31\n2,NGC 253\n")]
    [TestCase("name      v\nM 31      1\nNGC 253   2\n")]
    public void AListIsLinesOrATable(string text)
    {
        using var folder = new TempFolder();

        Assert.That(GalaxyListFile.Read(folder.Write("list.txt", text)), Is.EqualTo(new[] { "M 31", "NGC 253" }));
    }

    [TestCase("M31", "NGC 224", 1)]
    [TestCase("N9901", "NGC 9901", 1)]
    [TestCase("Mock 1^a", "Mock 1", 1)]
    [TestCase("And XI", "Andromeda 11", 1)]
    [TestCase("And XI", "And I", 0)]
    [TestCase("And XXIX", "And IX", 0)]
    [TestCase("NGC 10", "NGC 100", 0)]
    public void TwoNamesOfOneGalaxyInAFileGetAWarning(string one, string other, int warnings) =>
        Assert.That(
            Texts.Read($"name,mu,err\n{one},30,0.1\n{other},31,0.1\n").Source.Warnings,
            Has.Exactly(warnings).Contain("names of one galaxy")
        );

    // The positions are the Local Volume catalog's, and NGC 1316's is OpenNGC's.
    [TestCase("Fornax", "023954.7-343133", 300)]
    [TestCase("Sculptor", "010009.4-334233", 10)]
    [TestCase("Carina", "064136.7-505758", 10)]
    [TestCase("And I", "004540.0+380214", 10)]
    [TestCase("And II", "011629.8+332509", 60)]
    [TestCase("Andromeda III", "003533.8+362952", 60)]
    [TestCase("Maffei 1", "023635.5+593918", 10)]
    [TestCase("Maffei 2", "024154.5+593611", 10)]
    [TestCase("Circinus", "141309.3-652021", 10)]
    [TestCase("Holmberg I", "094032.3+711111", 20)]
    [TestCase("Holmberg II", "081904.0+704251", 30)]
    [TestCase("Holmberg IV", "135445.1+535417", 20)]
    [TestCase("Ho IX", "095732.4+690235", 20)]
    [TestCase("GR 8", "125840.4+141303", 10)]
    [TestCase("Antlia", "100404.0-271955", 10)]
    [TestCase("Fornax A", "032241.7-371230", 10)]
    public void AUsualNameFindsTheGalaxyThatLiesThere(string name, string position, double arcseconds) =>
        Assert.That(
            HyperLeda[name].Position!.Value.ArcsecondsTo(Sexagesimal.Position(position)!.Value),
            Is.LessThan(arcseconds)
        );

    [Test]
    public void HyperLedaHasTheWellKnownGalaxies()
    {
        Assert.That(
            Array.ConvertAll(["M31", "Messier 87", "LMC", "SMC", "WLM", "Fornax dSph", "Leo IV", "And IX"], name =>
                HyperLeda[name].Name
            ),
            Is.EqualTo(
                new[]
                {
                    "NGC0224",
                    "NGC4486",
                    "ESO056-115",
                    "NGC0292",
                    "PGC000143",
                    "ESO356-004",
                    "LEO4",
                    "ANDROMEDA09",
                }
            )
        );
    }
}
