using System.Runtime.CompilerServices;
using Galdist.Consensus;
using Galdist.Flow;
using Galdist.IO;

namespace Galdist.Tests.IO;

public class PublishedModulusTests
{
    private static readonly double?[] Published = [31.18, null];

    private static Catalog HyperLeda =>
        Texts.Read(
            "objname,j2000,modulus,modc,method,bibref\n"
                + "NGC1,J033336.4-360826,31.18 0.05,31.25,Cepheids,A+2001\n"
                + "NGC1,J033336.4-360826,31.40 0.10 p,31.40,TRGB,B+2005\n"
        );

    [Test]
    public void ItIsReadWhereItDiffers() => Assert.That(PublishedIn(HyperLeda), Is.EqualTo(Published));

    [Test]
    public void ItSurvivesAMergeAndAFlowModel()
    {
        Catalog merged = Catalog.Merge(HyperLeda, Texts.Read("name,modulus,error\nNGC2,30,0.1\n"));
        string json = new FlowFitter().Fit(merged, ConsensusModel.Default).ToJson();

        Assert.That(PublishedIn(FlowModel.FromJson(json).Catalog), Is.EqualTo(Published));
    }

    [Test]
    public void ItSurvivesAFile([Values("a.csv", "a.ecsv", "a.fits", "a.vot")] string name)
    {
        using var folder = new TempFolder();
        CatalogFile.WriteAsRead(HyperLeda, folder[name]);

        Assert.That(PublishedIn(CatalogFile.Read(folder[name])), Is.EqualTo(Published));
    }

    [Test]
    public void AMeasurementStaysSmall() => Assert.That(Unsafe.SizeOf<Measurement>(), Is.LessThanOrEqualTo(48));

    private static IEnumerable<double?> PublishedIn(Catalog catalog) =>
        catalog["NGC1"].Measurements.Select(row => row.PublishedModulus);
}
