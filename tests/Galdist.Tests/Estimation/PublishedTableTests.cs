using Galdist.Estimation;
using Galdist.IO;
using Galdist.IO.Catalogs;
using MathNet.Numerics.Statistics;

namespace Galdist.Tests.Estimation;

/// <summary>From the real catalogs to the paper's tables.</summary>
public class PublishedTableTests
{
    [Test]
    public void HyperLedaGivesThePapersTable()
    {
        ErrorTable table = new BootstrapEstimator().Estimate(CatalogFile.Read(Paths.Data(Paths.HyperLeda)));
        var published = Texts
            .PlainCsv(Paths.Data("published/hl_bootstrap_results.csv"))
            .ToDictionary(row => row["objname"]);

        Assert.That(table.Rows, Has.Count.EqualTo(2456));
        Assert.That(
            table.Rows.Select(row => Invariant($"{row.Name} {row.Keys[1]} {row.MeasurementCount}")).Order(),
            Is.EqualTo(published.Values.Select(row => $"{row["objname"]} {row["j2000"]} {row["meas"]}").Order())
        );
        AssertClose("P", row => row.P, 1e-9);
        AssertClose("Q", row => row.Q, 1e-9);
        AssertClose("D", row => row.D, 0.02);
        AssertClose("Dmin", row => row.Dmin, 0.02);
        AssertClose("Dmax", row => row.Dmax, 0.02);
        AssertClose("H", row => row.H, 0.05, share: 0.99);
        AssertClose("M", row => row.M, 0.03, share: 0.99);

        void AssertClose(string name, Func<ErrorRow, double?> value, double tolerance, double share = 1)
        {
            double[] ratios =
            [
                .. table.Rows.Select(row => value(row)!.Value / published[row.Name].Number($"{name} (Mpc)")),
            ];
            double within = ratios.Average(ratio => Math.Abs(ratio - 1) <= tolerance ? 1 : 0);
            TestContext.Out.WriteLine(
                Invariant($"{name}: {within:P2} within {tolerance}, ")
                    + Invariant($"worst {ratios.Max(r => Math.Abs(r - 1)):G2}, median {ratios.Median():F5}")
            );
            Assert.That(within, Is.AtLeast(share), name);
            Assert.That(ratios.Median(), Is.EqualTo(1).Within(0.002), name);
        }
    }

    [Test]
    public void HyperLedaHasItsKnownCounts()
    {
        Catalog catalog = CatalogFile.Read(Paths.Data(Paths.HyperLeda));
        Assert.That((catalog.Source.Rows!.Total, catalog.Galaxies.Count), Is.EqualTo((12_867, 4225)));
        Assert.That(
            catalog.Galaxies.Count(galaxy => galaxy.MeasurementCount < galaxy.Measurements.Count),
            Is.EqualTo(1064)
        );
        Assert.That(
            catalog.Source.Warnings.Single(),
            Does.Contain("rows repeat the modulus, error and method of another")
        );
    }

    [Test]
    public void NedHasItsKnownCounts()
    {
        Catalog catalog = CatalogFile.Read(Paths.Data(Paths.NedHead));
        Assert.That(
            catalog.Source.Rows,
            Is.EqualTo(
                new RowCounts
                {
                    Used = 1228 - 84,
                    Repeat = 84,
                    NoError = 1357 - 1228,
                    HasRedshift = 2193 - 1357,
                }
            )
        );
        Assert.That(
            catalog.Galaxies.Single(galaxy => galaxy.Name == "SDSS-II SN 14480").MeasurementCount,
            Is.EqualTo(3)
        );
    }

    [Test]
    public void NinetyNedGalaxiesAreUnchangedInThePapersTable()
    {
        Catalog catalog = CatalogFile.Read(Paths.Data(Paths.NedHead), new CatalogReadOptions { KeepRepeats = true });
        ErrorTable table = new BootstrapEstimator { Draws = 100 }.Estimate(catalog);
        ILookup<string, ErrorRow> published = ErrorTableFile
            .Read(Paths.Data("published/ned_bootstrap_results.csv"))
            .Rows.ToLookup(row => row.Name);

        Assert.That(table.Rows, Has.Count.EqualTo(252));
        Assert.That(table.Rows.Single(row => row.Name == "SDSS-II SN 14480").MeasurementCount, Is.EqualTo(6));
        Assert.That(
            table.Rows.Count(row =>
                published[row.Name]
                    .Any(their =>
                        their.MeasurementCount == row.MeasurementCount && Math.Abs((their.P / row.P - 1)!.Value) < 1e-9
                    )
            ),
            Is.EqualTo(90)
        );
    }

    [Test]
    public void CosmicflowsAveragesAreRefusedWithTheColumnsToExport() =>
        Assert.That(
            Texts.Refusal(File.ReadAllBytes(Paths.Data("cosmicflows/EDD_CF3_2017Sep28.txt"))).Message,
            Does.Contain("DM2, eD2, DMsn")
        );

    [TestCase("hl_bootstrap_results.csv", 2456, "objname j2000")]
    [TestCase("ned_bootstrap_results.csv", 15_623, "Galaxy ID")]
    [TestCase("cf3_bootstrap_results.csv", 1784, "pgc")]
    [TestCase("ned_tf_errors.csv", 9114, "Galaxy ID")]
    public void PublishedTablesRead(string name, int rows, string keys)
    {
        string path = Paths.Data($"published/{name}");
        ErrorTable table = ErrorTableFile.Read(path);
        Dictionary<string, string> first = Texts.PlainCsv(path)[0];

        Assert.That((table.Rows.Count, string.Join(' ', table.KeyColumns)), Is.EqualTo((rows, keys)));
        Assert.That(
            (table.Rows[0].D, table.Rows[0].H, table.Rows[0].M),
            Is.EqualTo((first.Number("D (Mpc)"), first.Number("H (Mpc)"), first.Number("M (Mpc)")))
        );
    }
}
