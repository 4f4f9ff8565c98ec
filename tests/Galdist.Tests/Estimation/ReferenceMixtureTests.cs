using System.Text.Json;
using Galdist.Estimation;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Galdist.Tests.Estimation;

/// <summary>Against 400-digit arithmetic, 4,000,000 replicates, and the definition written out plainly.</summary>
[Category("Kernel")]
public class ReferenceMixtureTests
{
    private static readonly string[] BootstrapNames = ["D", "Dmin", "Dmax", "H", "sigmaH", "sigmaM"];

    [Test]
    public void ExactValuesMatch()
    {
        foreach ((MeasurementMixture mixture, JsonElement reference) in Cases())
        {
            DistanceEstimate estimate = new BootstrapEstimator { Draws = 10, IncludePercentiles = true }.Estimate(
                mixture
            );
            (double q16, double q50, double q84) = estimate.Percentiles!.Value;
            Assert.That(
                new[] { q16, q50, q84, estimate.M, estimate.Dw, estimate.P, estimate.Q },
                Is.EqualTo(Values(reference.GetProperty("exact"), ["q16", "q50", "q84", "M", "Dw", "P", "Q"]))
                    .Within(1e-6)
                    .Percent,
                reference.GetProperty("case").GetString()
            );
        }
    }

    [Test]
    public void BootstrapValuesMatchWithinSamplingError()
    {
        // The reference has 4,000,000 replicates and five digits.
        foreach ((MeasurementMixture mixture, JsonElement reference) in Cases())
        {
            AssertAgrees(
                mixture,
                draws: 10_000,
                Values(reference.GetProperty("bootstrap"), BootstrapNames),
                referenceDraws: 4_000_000
            );
        }
    }

    [Test]
    public void BothKernelsFollowTheDefinition([Values(2, 7, 26, 51, 300, BootstrapKernel.MostSorted + 1)] int count)
    {
        const int Draws = 3000;
        var random = new Random(count);
        Measurement[] measurements =
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => new Measurement(Normal.Sample(random, 31, 0.4), 0.1 + 0.3 * random.NextDouble())),
        ];
        static double At(IEnumerable<double> values, double p) => values.QuantileCustom(p, QuantileDefinition.R7);
        static double HalfRange(IEnumerable<double> values) => (At(values, 0.84) - At(values, 0.16)) / 2;
        static double Mad(double[] values, double median) => At(values.Select(value => Math.Abs(value - median)), 0.5);
        double[][] replicates =
        [
            .. Enumerable
                .Range(0, Draws)
                .Select(_ =>
                    Array.ConvertAll(measurements, m =>
                        Math.Pow(10, Normal.Sample(random, m.Modulus, m.Error!.Value) / 5 - 5)
                    )
                ),
        ];
        double[] expected =
        [
            .. new[] { 0.5, 0.16, 0.84 }.Select(p => At(replicates.Select(replicate => At(replicate, p)), 0.5)),
            At(replicates.Select(HalfRange), 0.5),
            HalfRange([.. replicates.Select(HalfRange)]),
            HalfRange([.. replicates.Select(replicate => Mad(replicate, At(replicate, 0.5)))]),
        ];

        AssertAgrees(new MeasurementMixture(measurements), draws: 500, expected, Draws);
    }

    /// <summary>Runs 30 seeds, whose scatter gives the sampling error of their mean and of the reference.</summary>
    private static void AssertAgrees(MeasurementMixture mixture, int draws, double[] expected, int referenceDraws)
    {
        const int Seeds = 30;
        double[][] runs =
        [
            .. Enumerable
                .Range(0, Seeds)
                .Select(seed =>
                    new BootstrapEstimator
                    {
                        Seed = seed,
                        Draws = draws,
                        IncludeSigmas = true,
                    }.Estimate(mixture)
                )
                .Select(e => new[] { e.D, e.Dmin, e.Dmax, e.H, e.SigmaH!.Value, e.SigmaM!.Value }),
        ];
        for (int i = 0; i < expected.Length; i++)
        {
            (double mean, double scatter) = runs.Select(run => run[i]).MeanStandardDeviation();
            double error = scatter * Math.Sqrt(1.0 / Seeds + (double)draws / referenceDraws);
            Assert.That(
                mean,
                Is.EqualTo(expected[i]).Within(4.5 * error + 5e-5 * expected[i]),
                $"{BootstrapNames[i]} of {mixture}"
            );
        }
    }

    private static double[] Values(JsonElement group, string[] names) =>
        Array.ConvertAll(names, name => group.GetProperty(name).GetDouble());

    private static (MeasurementMixture, JsonElement)[] Cases()
    {
        JsonElement[] cases = JsonSerializer.Deserialize<JsonElement[]>(
            File.ReadAllText(Paths.Reference("mixtures.json"))
        )!;
        Assert.That(cases, Has.Length.EqualTo(7));
        return Array.ConvertAll(cases, item =>
            (
                new MeasurementMixture(
                    item.GetProperty("measurements")
                        .EnumerateArray()
                        .Select(pair => new Measurement(pair[0].GetDouble(), pair[1].GetDouble()))
                ),
                item
            )
        );
    }
}
