using Galdist.IO.Catalogs;

namespace Galdist.Tests.IO;

public class AssumedMethodTests
{
    private static readonly CatalogReadOptions Assumed = new() { AssumedMethod = "TF" };

    [TestCase("name,mu,err\nA,30,0.4\n", "A: 30 0.4 TF", "in mag as TF")]
    [TestCase("name,mu,err,method\nA,30,0.4,\nA,31,0.1,SBF\n", "A: 30 0.4 TF, 31 0.1 SBF", "as TF, method \"method\"")]
    [TestCase("name,mu_TRGB,e_mu_TRGB\nA,30,0.1\n", "A: 30 0.1 TRGB", "in mag as TRGB")]
    public void OnlyRowsWithoutAMethodTakeIt(string text, string rows, string columns)
    {
        Catalog catalog = Texts.Read(text, Assumed);

        Assert.That(catalog.Describe(), Is.EqualTo(rows));
        Assert.That(catalog.Source.Columns!.ToString(), Does.EndWith(columns));
    }

    [TestCase("ned.csv")]
    [TestCase("hyperleda.txt")]
    public void ASurveyIsStillReadAsThatSurvey(string file)
    {
        string text = File.ReadAllText(Paths.Fixture($"layouts/{file}"));
        (Catalog plain, Catalog assumed) = (Texts.Read(text), Texts.Read(text, Assumed));

        Assert.That(assumed.Source.Name, Is.EqualTo(plain.Source.Name));
        Assert.That(assumed.Source.Rows, Is.EqualTo(plain.Source.Rows));
    }

    [Test]
    public void ABlankMethodIsRefused() =>
        Assert.That(() => new CatalogReadOptions { AssumedMethod = " " }, Throws.ArgumentException);
}
