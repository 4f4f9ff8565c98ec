using Galdist.Analysis;
using Galdist.Consensus;

namespace Galdist.Tests.Flow;

public class CitationTests
{
    [Test]
    public void OnlyWhatCountsInTheseGalaxiesIsCited()
    {
        Catalog catalog = Texts.Read(
            "name,modulus,error,method,reference\nA,31.0,0.1,TRGB,2001ApJ...500...10X\nA,31.0,0.1,TRGB,Copy+2010\n"
                + "A,31.1,0.5,TF,Rough+1999\nB,30,0.1,TRGB,Other+2005\n"
        );
        Citation citation = Citation.Of(catalog, [catalog["A"], catalog["A"]], ConsensusModel.Default);

        Assert.That(citation.References.Select(one => one.Year), Is.EqualTo([2001, 1999]));
        Assert.That(citation.References.Sum(one => one.LargestShare), Is.EqualTo(1).Within(1e-9));
        Assert.That(citation.Sentence, Does.Contain("1 galaxy").And.Contain("2 measurements").And.Not.Contain("H0"));
        Assert.That(citation.Credits, Has.One.Contains("HyperLEDA"));
        Assert.That($"{citation}", Does.EndWith("no bibcode for 1 reference.\n\nBibcodes:\n2001ApJ...500...10X"));
    }

    [Test]
    public void ARedshiftBringsItsCosmology()
    {
        Galaxy[] cluster = Skies.Cluster(6);

        Assert.That(
            Citation.Of(new(cluster), cluster[..2], Skies.Fit(cluster)).Sentence,
            Does.Contain("2 redshifts").And.Contain("H0 = ")
        );
    }

    [TestCase("2014A&A...570A..13M", "2014A&A...570A..13M")]
    [TestCase("Ab (2009ApJS..182..474S)", "2009ApJS..182..474S")]
    [TestCase("Tonry+2001", null)]
    [TestCase("2009ApJS..182..474", null)]
    public void ABibcodeIsNeverGuessed(string reference, string? bibcode) =>
        Assert.That(new CitedReference(reference, null, 1, 1).Bibcode, Is.EqualTo(bibcode));
}
