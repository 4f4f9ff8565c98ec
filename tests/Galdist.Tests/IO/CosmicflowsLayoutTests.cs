namespace Galdist.Tests.IO;

/// <summary>Made-up rows under each of Cosmicflows' four sets of names.</summary>
public class CosmicflowsLayoutTests
{
    private const string ThirdRows =
        "4|G 4|33.3|0.1|33.1|0.2|33.2|33.4|0.45|0|0\n9|G 9|35|0.5|0|0||0.00|0|35|0.5\n12|G 12|30|0.1|0|0|0|0|0|0|0\n";
    private const string Third = "4/G 4: 33.1 0.2 CF2, 33.2 0.175 SNIa, 33.4 0.45 TF; 9/G 9: 35 0.5 FP";

    [Test]
    public void EddHeadersMayBeCommentedOutInAnyWay([Range(0, 31)] int commented, [Values('|', ',')] char separator)
    {
        string[] header =
        [
            string.Join('|', Enumerable.Repeat("\"Cosmicflows-3 Distances\"", 11)),
            "pgc|Name|DM|eDM|DM2|eD2|DMsn|DMsp|eDsp|DM6d|eD6d",
            string.Join('|', Enumerable.Repeat("%5.2f", 11)),
            "---||mag||mag||mag|mag||mag|",
            string.Join('|', Enumerable.Repeat("\"What it is, in words\"", 11)),
        ];
        string text =
            string.Concat(header.Select((line, i) => ((commented >> i & 1) == 1 ? "#" : "") + line + "\n")) + ThirdRows;
        Catalog catalog = Texts.Read(text.Replace('|', separator));

        Assert.That(catalog.Describe(), Is.EqualTo(Third));
        Assert.That(catalog.Source.Rows, Is.EqualTo(new RowCounts { Used = 4, Empty = 1 }));
    }

    [Test]
    public void TheThirdReleaseReadsUnderVizierNames() =>
        Assert.That(
            Texts.Read("PGC|Name|DM|e_DM|DM-CF2|e_DM-CF2|DM-N|DM-I|e_DM-I|DM-P|e_DM-P\n" + ThirdRows).Describe(),
            Is.EqualTo(Third)
        );

    [TestCase(
        "pgc,DM,eDM,DMsnIa,eDMsn1,DMtf,eDMtf,DMfp,eDMfp,DMsbf,eDMsbf,DMsnII,eDMsn2,DMtrgb,eDMt,DMcep,eDMcep,DMmas,eDMmas"
    )]
    [TestCase(
        "PGC,DM,e_DM,DMsnIa,e_DMsnIa,DMtf,e_DMtf,DMfp,e_DMfp,DMsbf,e_DMsbf,DMsnII,e_DMsnII,DMtrgb,e_DMtrgb,DMceph,e_DMceph,DMmas,e_DMmas"
    )]
    public void TheFourthReleaseGivesEachMethodAndNotTheAverage(string header)
    {
        Catalog catalog = Texts.Read(header + "\n7,30,0.01,31,0.1,32,0.2,33,0.3,34,0.4,35,0.5,36,0.6,37,0.7,38,0.8\n");
        Assert.That(catalog.Source.Name, Is.EqualTo("Cosmicflows-4"));
        Assert.That(
            catalog.Describe(),
            Is.EqualTo(
                "7: 31 0.1 SNIa, 32 0.2 TF, 33 0.3 FP, 34 0.4 SBF, "
                    + "35 0.5 SNII, 36 0.6 TRGB, 37 0.7 Cepheids, 38 0.8 Maser"
            )
        );
    }

    [Test]
    public void AMethodExportedWithoutItsErrorsGetsAWarning() =>
        Assert.That(
            Texts.Read("pgc,DMtf\n7,31\n").Source.Warnings.Single(),
            Does.Contain("\"DMtf\" but not its errors")
        );
}
