using Galdist.Estimation;
using Galdist.IO;
using Galdist.Models;

namespace Galdist.Tests.Models;

public class CompleteTableTests
{
    [Test]
    public void EachGalaxySaysWhereItsErrorComesFrom()
    {
        Catalog catalog = Texts.Read(
            """
            name,modulus,error,method
            far,40,,TF
            pair,30,0.2,TF
            pair,30.1,0.2,FP
            near,30,,TF
            near,35,,FP
            single,30,0.5,FP
            single,33,,TF
            other,35,,FP
            """
        );
        IReadOnlyList<ErrorRow> rows = new ErrorPredictor().Complete(catalog).Rows;

        Assert.That(
            rows.Select(row => row.Source),
            Is.EqualTo(
                new[]
                {
                    ErrorSource.PredictedOutOfRange,
                    ErrorSource.Bootstrap,
                    ErrorSource.Predicted,
                    ErrorSource.SingleMeasurement,
                    ErrorSource.None,
                }
            )
        );
        Assert.That(
            rows[1] with
            {
                Source = null,
            },
            Is.EqualTo(new BootstrapEstimator().Estimate(catalog).Rows.Single())
        );
        Assert.That(
            new[] { rows[0].D, rows[2].D, rows[3].D, rows[4].D },
            Is.EqualTo(new[] { 1000, 10, 10, 100 }).Within(1e-9)
        );
        Assert.That(rows[2].H, Is.EqualTo(0.1992 * 10 + 0.782).Within(1).Percent);
        Assert.That((rows[4].H, rows[4].M), Is.EqualTo(((double?)null, (double?)null)));
    }

    [Test]
    public void HyperLedaHasARowForEveryGalaxyAndNoErrorIsZeroOrNaN()
    {
        using var folder = new TempFolder();
        Run.Galdist("estimate", Paths.Data(Paths.HyperLeda), "--complete", "--out", folder["all.csv"]).Succeeded();
        List<Dictionary<string, string>> rows = Texts.PlainCsv(folder["all.csv"]);

        Assert.That(rows, Has.Count.EqualTo(4225));
        Assert.That(rows.Count(row => row["source"] == "bootstrap"), Is.EqualTo(2456));
        Assert.That(
            rows.Where(row => row["source"] != "none available")
                .SelectMany(row => new[] { row.Number("H (Mpc)"), row.Number("M (Mpc)") }),
            Is.All.Positive
        );
        Assert.That(rows.Where(row => row["source"] == "none available").Select(row => row["H (Mpc)"]), Is.All.Empty);
        Assert.That(ErrorTableFile.Read(folder["all.csv"]).Rows.Select(row => row.D), Is.All.Positive);
    }
}
