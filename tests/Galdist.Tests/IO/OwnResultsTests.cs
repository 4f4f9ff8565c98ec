using Galdist.Consensus;
using Galdist.IO;

namespace Galdist.Tests.IO;

/// <summary>A brief or selected table of results does not pass for measurements.</summary>
internal sealed class OwnResultsTests
{
    private const string Doubt = "not independent measurements";

    [Test]
    public void ABriefTableIsRefusedWhereItsFormatSaysWhoWroteIt([Values("ecsv", "vot", "fits")] string format)
    {
        using var folder = new TempFolder();
        Brief().Write(folder[$"t.{format}"]);
        Assert.That(() => CatalogFile.Read(folder[$"t.{format}"]), Throws.Exception.With.Message.Contains(Doubt));
    }

    [Test]
    public void ABriefTableOfTextGetsAWarning([Values("csv", "md", "tex")] string format)
    {
        using var folder = new TempFolder();
        Brief().Write(folder[$"t.{format}"]);
        Assert.That(CatalogFile.Read(folder[$"t.{format}"]).Source.Warnings, Has.One.Contains(Doubt));
    }

    [TestCase("objname,mu (mag),e_mu (mag)\na,31,0.1", 1)]
    [TestCase("name,D (Mpc),H (Mpc)\na,18,2", 1)]
    [TestCase("name,mu,e_mu\na,31,0.1", 0)]
    [TestCase("name,mu (mag),e_mu (mag),method\na,31,0.1,TRGB", 0)]
    public void ASelectionIsKnownByItsHeadings(string text, int warnings)
    {
        using var folder = new TempFolder();
        Assert.That(
            CatalogFile.Read(folder.Write("t.csv", text + "\n")).Source.Warnings,
            Has.Exactly(warnings).Contains(Doubt)
        );
    }

    private static BriefTable Brief() =>
        BriefTable.Of(ConsensusModel.Default.Estimate(Catalog.FromRows([("a", 31.4, 0.1, "TRGB", "This work")])));
}
