using Galdist.Estimation;
using Galdist.IO;

namespace Galdist.Tests.Estimation;

public class RandomEffectsTests
{
    private static readonly BootstrapEstimator Estimator = new() { Draws = 1, IncludeRandomEffects = true };

    [Test]
    public void MetaforIsMatched()
    {
        var expected = Texts.PlainCsv(Paths.Reference("random_effects.csv")).ToDictionary(row => row["name"]);
        ErrorTable table = Estimator.Estimate(CatalogFile.Read(Paths.Data("formats/sample.csv")));

        Assert.That(table.Rows.Select(row => row.Name), Is.EquivalentTo(expected.Keys));
        foreach (ErrorRow row in table.Rows)
        {
            (double modulus, double error, double tau) = row.RandomEffects!.Value;
            Assert.That(
                new[] { modulus, error, tau },
                Is.EqualTo(new[] { "modulus", "error", "tau" }.Select(expected[row.Name].Number)).Within(1e-5),
                row.Name
            );
        }
    }

    [TestCase(0.6, 0.8)]
    [TestCase(1.5, 0)]
    public void WithEqualErrorsTauIsWhatTheyLeaveOfTheSampleVariance(double error, double tau)
    {
        RandomEffects found = Estimator
            .Estimate(new MeasurementMixture([new(30, error), new(31, error), new(32, error)]))
            .RandomEffects!.Value;
        Assert.That(
            new[] { found.Modulus, found.Error, found.Tau },
            Is.EqualTo(new[] { 31, double.Hypot(error, tau) / Math.Sqrt(3), tau }).Within(1e-9)
        );
    }
}
