using System.Text.Json.Nodes;

namespace Galdist.Tests.Cli;

public class ShowCommandTests
{
    private const string Named =
        "name,modulus,error\nNGC0253,27.7,0.1\nNGC0253,27.9,\nNGC2530,33,0.2\nMESSIER "
        + "031,24.4,0.1\nESO079-005,31,0.4\n";

    private const string Recalibrated =
        "name,modulus,error,method,reference,published_modulus\nA,31.25,0.05,Cepheids,Ab+2001,31.18\n"
        + "A,31.25,0.05,Cepheids,Copy+2008,\nB,30,0.1,Cepheids,2017A&A...600A..12X,\n";

    private static readonly double?[] OneAndNone = [1, null];

    [TestCase("ngc 253", "NGC0253")]
    [TestCase("NGC2530", "NGC2530")]
    [TestCase("m31", "MESSIER 031")]
    [TestCase("ESO 79-5", "ESO079-005")]
    public void ANameIsFoundAsPeopleTypeIt(string typed, string name) =>
        Assert.That(Texts.Read(Named).Find(typed).Single().Name, Is.EqualTo(name));

    [Test]
    public void APgcNumberIsFoundWithItsPrefix() =>
        Assert.That(
            Texts.Read("pgc,DMtf,eDMtf\n7,31,0.4\n70,32,0.4\n").Find("PGC 000007").Single().Name,
            Is.EqualTo("7")
        );

    [Test]
    public void ShowPrintsAndDraws()
    {
        using var folder = new TempFolder();
        Run run = Run.GaldistWith(_ => { }, Named, "show", "-", "ngc 253", "--out", folder["galaxy.svg"]).Succeeded();

        Assert.That(
            run.Output,
            Does.Contain("27.700   0.100      3.467").And.Contain("27.900       -").And.Contain("D = 3.467 Mpc")
        );
        Assert.That(File.ReadAllText(folder["galaxy.svg"]), Does.Match(@"NGC0253.* ± .* mag"));
    }

    [Test]
    public void ShowMarksWhatTheCatalogRejects() =>
        Assert.That(
            Run.GaldistWith(_ => { }, "Exclusion Code,Galaxy ID,m-M,err\nR,A,31,0.1\n", "show", "-", "A").Output,
            Does.Contain("[rejected]")
        );

    [Test]
    public void APipeGetsTheSharesAfterTheReleasedLines()
    {
        string[] lines = Run.GaldistWith(_ => { }, Recalibrated, "show", "-", "A").Succeeded().Lines;

        Assert.That(lines[1], Does.StartWith("consensus: "));
        Assert.That(lines, Has.One.EqualTo(" 31.250   0.050      17.78  Cepheids, Ab+2001"));
        Assert.That(
            lines.SkipWhile(line => !line.StartsWith("random effects:", StringComparison.Ordinal)),
            Has.One.EqualTo("100.0% 2001    31.180  31.250    31.250 0.050  Cepheids, Ab+2001")
                .And.One.EqualTo("newest measurement: 2001 of those that count here, 2017 in the catalog.")
        );
    }

    [Test]
    public void JsonHasTheAnswerAndTheShares()
    {
        JsonNode json = JsonNode.Parse(Run.GaldistWith(_ => { }, Recalibrated, "show", "-", "A", "--json").Output)!;

        Assert.That((double)json["distance"]!["mu"]!, Is.EqualTo(31.25).Within(1e-6));
        Assert.That(json["measurements"]!.AsArray().Select(row => (double?)row!["share"]), Is.EqualTo(OneAndNone));
        Assert.That((double)json["measurements"]![0]!["published_modulus"]!, Is.EqualTo(31.18));
    }

    [Test]
    public void CiteTakesSeveralGalaxies() =>
        Assert.That(
            Run.GaldistWith(_ => { }, Recalibrated, "cite", "-", "A", "B", "--bibcodes").Succeeded().Lines,
            Is.EqualTo(["2017A&A...600A..12X"])
        );

    [Test]
    public void ShowSuggestsNearNames() =>
        Run.GaldistWith(_ => { }, Named, "show", "-", "Mesier 31").Failed(1, "The nearest names are: MESSIER 031");
}
