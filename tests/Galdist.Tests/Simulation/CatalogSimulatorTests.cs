using System.Security.Cryptography;
using Galdist.IO;
using Galdist.Simulation;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Galdist.Tests.Simulation;

public class CatalogSimulatorTests
{
    [Test]
    public void PapersBringAnOffsetCopiesAndOutliers()
    {
        Catalog catalog = new CatalogSimulator { HiddenScatter = 0, IncludePapers = true }.Simulate(2000);
        ILookup<string?, double> misses = catalog
            .Galaxies.SelectMany(
                galaxy => galaxy.Measurements,
                (galaxy, one) => (one.Reference, Miss: one.Modulus - 25 - 5 * Math.Log10(galaxy.TrueDistanceMpc!.Value))
            )
            .ToLookup(pair => pair.Reference, pair => pair.Miss);
        int total = misses.Sum(paper => paper.Count());

        // A median of n values with a scatter of 0.4 is good to 0.5/√n.
        Assert.That(
            misses["TF survey A"].Median(),
            Is.EqualTo(0.3).Within(2 / Math.Sqrt(misses["TF survey A"].Count()))
        );
        Assert.That(misses["TF survey B"].Median(), Is.EqualTo(0).Within(2 / Math.Sqrt(misses["TF survey B"].Count())));
        Assert.That(misses["Compilation"].Count(), Is.EqualTo(total * 0.03 / 1.03).Within(4 * Math.Sqrt(0.03 * total)));
        Assert.That(
            misses.Sum(paper => paper.Count(miss => Math.Abs(miss) > 2)),
            Is.EqualTo(0.01 * total).Within(4 * Math.Sqrt(0.01 * total))
        );
    }

    [Test]
    public void HonestErrorsGiveStandardNormalResiduals()
    {
        // Moduli are rounded to 0.01 mag, which the distance allows for at errors of 0.05 and more.
        double[] residuals = [.. Residuals(new CatalogSimulator { HiddenScatter = 0 })];
        Assert.That(Stats.Kolmogorov(residuals, z => Normal.CDF(0, 1, z)), Is.LessThan(Stats.KolmogorovLimit));
    }

    [Test]
    public void HiddenScatterAddsItsVariance()
    {
        // Errors are uniform in 0.6 to 1.3 of the typical one, so the mean of 1/ε² is 1 / (0.6 · 1.3) in those units.
        double[] squares = [.. Residuals(new CatalogSimulator { HiddenScatter = 1 }).Select(z => z * z)];
        Assert.That(
            squares.Mean(),
            Is.EqualTo(1 + 1 / 0.78).Within(4 * squares.StandardDeviation() / Math.Sqrt(squares.Length))
        );
    }

    [Test]
    public void TheCatalogLooksLikeARealOne()
    {
        Catalog catalog = new CatalogSimulator().Simulate(4000);
        Measurement[] all = [.. catalog.Galaxies.SelectMany(galaxy => galaxy.Measurements)];

        Stats.AssertBinomial(all.Count(measurement => !measurement.HasError), all.Length, 0.12);
        Assert.That(catalog.Methods, Is.EquivalentTo(new[] { "TF", "FP", "SNIa", "SBF", "Cepheids", "TRGB" }));
        Assert.That(catalog.Galaxies.Select(galaxy => (double)galaxy.Measurements.Count).Median(), Is.InRange(2, 4));
        Assert.That(catalog.Galaxies.Max(galaxy => galaxy.MeasurementCount), Is.GreaterThan(40));
    }

    [Test]
    public void TheExampleCatalogIsWhatItsCommandMakes()
    {
        Catalog simulated = new CatalogSimulator { IncludePapers = true }.Simulate(1500),
            example = CatalogFile.Read(Paths.Example);
        Assert.That(example.Describe(), Is.EqualTo(simulated.Describe()));
        Assert.That(
            example.Galaxies.Select(galaxy => galaxy.TrueDistanceMpc),
            Is.EqualTo(simulated.Galaxies.Select(galaxy => galaxy.TrueDistanceMpc))
        );
    }

    /// <summary>The hash is that of samples/example-catalog.csv at commit 6911598, which this command made.</summary>
    [Test]
    public void ASeedWithoutPapersKeepsItsCatalog()
    {
        using var folder = new TempFolder();
        Run.Galdist("simulate", "--galaxies", "1500", "--out", folder["mock.csv"]).Succeeded();

        Assert.That(
            Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(folder["mock.csv"]))),
            Is.EqualTo("993daea5c0ec61cc40162dc0c59546566742c2afcdb0408992f811297bf00135")
        );
    }

    /// <summary>One for each galaxy, so that they are independent.</summary>
    private static IEnumerable<double> Residuals(CatalogSimulator simulator) =>
        from galaxy in (simulator with { MissingErrorShare = 0 }).Simulate(20_000).Galaxies
        let first = galaxy.Measurements[0]
        select (first.Modulus - 5 * Math.Log10(galaxy.TrueDistanceMpc!.Value) - 25) / first.Error!.Value;
}
