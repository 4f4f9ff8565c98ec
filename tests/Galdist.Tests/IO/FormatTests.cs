using System.IO.Compression;
using System.Text;
using Galdist.Estimation;
using Galdist.IO;
using Galdist.IO.Catalogs;

namespace Galdist.Tests.IO;

public class FormatTests
{
    private const string ReadMe = """
        File Summary:
        --------------------------------------------------------------------------------
         FileName    Lrecl  Records   Explanations
        --------------------------------------------------------------------------------
        table3.dat      40        2   Galaxies
        --------------------------------------------------------------------------------
        Byte-by-byte Description of file: table1.dat
        --------------------------------------------------------------------------------
           1-  3  I3    ---     Other   Not this one
        --------------------------------------------------------------------------------
        Byte-by-byte Description of file: table2.dat table3.dat
        --------------------------------------------------------------------------------
           Bytes Format Units   Label   Explanations
        --------------------------------------------------------------------------------
           1-  3  I3    ---     PGC     Number
           5-  9  F5.2  mag     DM      Average
          11- 15  F5.2  mag     DM-N    [30/38]?=0 Supernovae
          17- 21  F5.2  mag     DM-I   *?=99.99 Tully-Fisher
          23- 26  F4.2  mag   e_DM-I    ?=9.99 Its error
          28- 33  A6    ---     Name    Name
        --------------------------------------------------------------------------------
        """;

    private const string CdsRows = "  4 33.00  0.00 33.00 0.40 UGC 4\n 27 35.00 35.00 99.99 9.99\n";

    private static IEnumerable<string> MadeUp =>
        Directory.GetFiles(Paths.Fixture("formats")).Select(Path.GetFileName).Except(["make.py"]).Order()!;

    [Test]
    public void ColumnsOfAnyTypeNeverStopARead([ValueSource(nameof(MadeUp))] string name, [Values] bool gzipped)
    {
        byte[] bytes = File.ReadAllBytes(Paths.Fixture($"formats/{name}"));
        Catalog catalog = Texts.Read(gzipped ? Gzip(bytes) : bytes);
        Assert.That(catalog.Describe(), Is.EqualTo("NGC 1: 31.2 0.3, 31.45 -; UGC 22: 28 0.05"));
        Assert.That(catalog.Source.Warnings, Is.Empty);
    }

    [Test]
    public void EveryCopyOfTheSampleGivesTheSameErrors(
        [Values(
            "astropy-binary2.vot",
            "astropy-tabledata.vot",
            "astropy.ecsv",
            "astropy.fits",
            "astropy.mrt",
            "stilts-binary.vot",
            "stilts.fits"
        )]
            string name
    )
    {
        static IReadOnlyList<ErrorRow> Errors(string file) =>
            new BootstrapEstimator().Estimate(CatalogFile.Read(Paths.Data($"formats/{file}"))).Rows;
        Assert.That(Errors(name), Has.Count.EqualTo(44).And.EqualTo(Errors("sample.csv")));
    }

    [Test]
    public void TheLocalVolumeTableGivesItsDistances()
    {
        Catalog catalog = CatalogFile.Read(Paths.Data("formats/lvg_table1.mrt"), new() { SkipBadRows = true });
        Measurement wlm = catalog.Find("WLM").Single().Measurements.Single();

        // 26 rows are longer than the 117 bytes of the description.
        Assert.That(catalog.Source.Rows, Is.EqualTo(new RowCounts { NoError = 1128, Bad = 26 }));
        Assert.That(wlm.DistanceMpc, Is.EqualTo(0.98).Within(1e-12));
        Assert.That(wlm.Method, Is.EqualTo("TRGB"));
    }

    [Test]
    public void CosmicflowsFourReadsWithAWarningThatItIsCutShort()
    {
        Catalog catalog = CatalogFile.Read(Paths.Data("cosmicflows/cf4_vizier_votable.tsv"));
        Assert.That((catalog.Galaxies.Count, catalog.Source.Rows!.Used), Is.EqualTo((9999, 10_479)));
        Assert.That(catalog.Galaxies.Count(galaxy => galaxy.MeasurementCount > 1), Is.EqualTo(417));
        Assert.That(catalog.Source.Warnings.Single(), Does.Contain("cut short"));
    }

    [Test]
    public void ACdsTableIsDescribedByTheReadMeBesideIt()
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["table3.dat.gz"], Gzip(Encoding.ASCII.GetBytes(CdsRows)));
        Assert.That(
            () => CatalogFile.Read(folder["table3.dat.gz"]),
            Throws.Exception.With.Message.Contains("needs its ReadMe")
        );

        folder.Write("ReadMe", ReadMe);
        Assert.That(
            CatalogFile.Read(folder["table3.dat.gz"]).Describe(),
            Is.EqualTo("4/UGC 4: 33 0.4 TF; 27/: 35 0.175 SNIa")
        );
        Assert.That(
            () => CatalogFile.Read(folder["ReadMe"]),
            Throws.Exception.With.Message.Contains("Give the data file")
        );
        Assert.That(
            () => CatalogFile.Read(folder.Write("table3.dat", CdsRows[..33])),
            Throws.Exception.With.Message.Contains("1 rows where its ReadMe counts 2")
        );
    }

    [Test]
    public void VizierTextWithSemicolonsWarnsOfOverflow()
    {
        Catalog catalog = Texts.Read(
            File.ReadAllText(Paths.Fixture("formats/vizier.tsv")).Replace('\t', ';')
                + "#INFO\tWarning=truncated result (maxtup=3)\n"
        );
        Assert.That(
            (catalog.Source.Rows!.Total, catalog.Source.Warnings.Single()),
            Is.EqualTo(
                (
                    3,
                    "test.txt is cut short: the server stopped at its row limit "
                        + "(OVERFLOW). Download it again with the limit set to unlimited."
                )
            )
        );
    }

    [Test]
    public void ATruncatedDownloadIsRefused(
        [Values("astropy-scaled.fits", "astropy-binary2.vot", "astropy-tabledata.vot")] string name
    )
    {
        byte[] bytes = File.ReadAllBytes(Paths.Fixture($"formats/{name}")),
            packed = Gzip(bytes);
        var skipping = new CatalogReadOptions { SkipBadRows = true };
        Assert.That(
            Texts.Refusal(bytes[..^(name.EndsWith(".fits", StringComparison.Ordinal) ? 2870 : 100)], skipping).Message,
            Does.Contain("cut short")
        );
        Assert.That(Texts.Refusal(packed[..^9], skipping).Message, Does.Contain("cut short"));
    }

    [TestCase("<!DOCTYPE html>\n<html><body>502 Bad Gateway</body></html>", "an HTML page")]
    [TestCase("PK\u0003\u0004\u0014\0", "a workbook")]
    [TestCase("\u00D0\u00CF\u0011\u00E0\u00A1", "an Excel workbook")]
    [TestCase("\u0089PNG\r\n\u001A\n\0\0", "a binary file")]
    [TestCase(
        "<VOTABLE><RESOURCE><INFO name='QUERY_STATUS' value='ERROR'>No such table</INFO></RESOURCE></VOTABLE>",
        "reports an error in place of a whole table: \"No such table\""
    )]
    [TestCase("<VOTABLE><RESOURCE><TABLE/></RESOURCE></VOTABLE>", "without any table data")]
    public void WhatIsNotATableIsNamed(string latin1, string message) =>
        Assert.That(Texts.Refusal(Encoding.Latin1.GetBytes(latin1)).Message, Does.Contain(message));

    [Test]
    public void AnArrayColumnCannotBeTheModulus() =>
        Assert.That(
            Texts
                .Refusal(
                    File.ReadAllBytes(Paths.Fixture("formats/astropy-binary.vot")),
                    new CatalogReadOptions { ModulusColumn = "grid" }
                )
                .Message,
            Does.Contain("\"grid\" holds arrays")
        );

    private static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }
}
