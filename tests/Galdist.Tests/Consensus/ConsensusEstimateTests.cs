using Galdist.Consensus;
using MathNet.Numerics.Distributions;
using static Galdist.Consensus.MeasurementRole;

namespace Galdist.Tests.Consensus;

/// <summary>Stage 2, under the built-in model.</summary>
public class ConsensusEstimateTests
{
    private static readonly string[] Methods = ["TF", "TRGB", "Cepheids", "SNIa", "SBF", "never seen"];

    private static readonly Dictionary<string, Measurement[]> Extremes = new()
    {
        ["one row"] = [Row(31, 0.4, "TF")],
        ["one row with no error"] = [Row(31, null, "never seen")],
        ["two families 10 mag apart"] = [Row(25, 0.1, "TRGB"), Row(35, 0.1, "Cepheids")],
        ["one family 10 mag apart"] = [Row(25, 0.1, "TRGB"), Row(35, 0.11, "TRGB")],
        ["errors of 0.001 and 3"] = [Row(30, 0.001, "TRGB"), Row(31, 3, "TRGB"), Row(29, 3, "SBF")],
        ["a minority that another family backs"] =
        [
            .. Enumerable.Range(0, 3).Select(i => Row(25 + 0.01 * i, 0.05, "TRGB")),
            .. Enumerable.Range(0, 2).Select(i => Row(30 + 0.01 * i, 0.05, "TRGB")),
            Row(30, 0.05, "Cepheids"),
        ],
        ["24,000 rows"] =
        [
            .. Normal.Samples(new Random(1), 24.4, 0.2).Take(24_000).Select(modulus => Row(modulus, 0.3, "TF")),
            Row(24.6, 0.2, "Cepheids"),
        ],
    };

    private static IEnumerable<string> ExtremeNames => Extremes.Keys;

    [TestCaseSource(nameof(ExtremeNames))]
    public void AnExtremeGalaxyEqualsBruteForce(string name) => AssertEqualsBruteForce(Extremes[name]);

    [Test, Category("Kernel")]
    public void ARandomGalaxyEqualsBruteForce([Range(1, 12)] int seed)
    {
        var random = new Random(seed);
        double spread = ((double[])[0.05, 0.3, 1.5])[seed % 3];
        AssertEqualsBruteForce([
            .. Enumerable
                .Range(0, random.Next(2, 12))
                .Select(_ =>
                    Row(
                        Normal.Sample(random, 30, spread),
                        random.NextDouble() < 0.2 ? null : 0.02 * Math.Pow(25, random.NextDouble()),
                        Methods[random.Next(seed % 2 == 0 ? 2 : Methods.Length)]
                    )
                ),
        ]);
    }

    [Test]
    public void ALoneMeasurementsPercentilesAreThoseOfTheQuadrature([Range(-25, 25, 1.7)] double logRatio)
    {
        double own = 0.01 * Math.Exp(logRatio);
        ConsensusDistance direct = new GalaxyPosterior([new CellTerms([0], [own], 0.01)]).Distance;
        static double[] All(ConsensusDistance d) => [d.Modulus02, d.Modulus16, d.Modulus, d.Modulus84, d.Modulus98];

        Assert.That(All(LoneMeasurement.Percentiles(own, 0.01)), Is.EqualTo(All(direct)).Within(2e-4 * direct.Error));
    }

    [Test]
    public void TwoLikeRowsFarApartLeaveTheMedianBetweenThem()
    {
        ConsensusEstimate estimate = Estimate(Row(25, 0.1, "TRGB"), Row(35, 0.1, "TRGB"));

        Assert.That(estimate.Distance.Modulus, Is.EqualTo(30).Within(0.01));
        Assert.That(estimate.Distance.Error, Is.EqualTo(5).Within(0.1));
        Assert.That(estimate.Flags.HasFlag(ConsensusFlags.TwoPeaks));
    }

    [TestCase(1e-13)]
    [TestCase(1e-4)]
    [TestCase(0.3)]
    [TestCase(1 - 1e-9)]
    public void TheQuantileInvertsTheCdf(double probability)
    {
        ConsensusEstimate estimate = Estimate(Row(31, 0.4, "TF"));

        Assert.That(
            estimate.CumulativeDistribution(estimate.InverseCumulativeDistribution(probability)),
            Is.EqualTo(probability).Within(1e-5 * Math.Min(probability, 1 - probability))
        );
    }

    [Test]
    public void FarOutTheDensityIsTheSumOfTwoTails()
    {
        Measurement[] one = [Row(31, 0.4, "TF")];
        BruteForce.Family family = BruteForce.FamilyOf(one);
        double Tail(double variance) => StudentT.PDF(31, Math.Sqrt(variance), 4, 531);

        Assert.That(
            Estimate(one).Density(531),
            Is.EqualTo(Tail(family.Shared) + Tail(family.Own[0])).Within(2).Percent
        );
        Assert.That(Estimate(one).Density(double.PositiveInfinity), Is.Zero);
        Assert.That(Estimate(one).CumulativeDistribution(double.NegativeInfinity), Is.Zero);
    }

    [Test]
    public void SamplesFollowTheCdfAndTheSeed()
    {
        ConsensusEstimate estimate = Estimate(Row(30, 0.1, "TRGB"), Row(30.9, 0.1, "Cepheids"));
        double[] first = new double[20_000],
            again = new double[20_000];
        estimate.Samples(first, seed: 1);
        estimate.Samples(again, seed: 1);

        Assert.That(Stats.Kolmogorov(first, estimate.CumulativeDistribution), Is.LessThan(Stats.KolmogorovLimit));
        Assert.That(again, Is.EqualTo(first));
        estimate.Samples(again, seed: 2);
        Assert.That(again[0], Is.Not.EqualTo(first[0]));
    }

    [Test]
    public void EachMeasurementIsToldItsRole()
    {
        ConsensusEstimate estimate = Estimate(
            Row(29.5, null, "IRAS"),
            Row(29.5, 0.4, "Tully-Fisher"),
            Row(29.5, 0.35, "TF"),
            Row(29.5, 0.1, "TRGB"),
            Row(29.6, 0.4, "TF"),
            Row(25, 0.4, "TF"),
            Row(29.55, 0.01, "average"),
            Row(20, 0.1, "Cepheids") with
            {
                Flags = MeasurementFlags.Limit,
            }
        );

        Assert.That(
            estimate.Measurements.Select(one => one.Role),
            Is.EqualTo(new[] { Copy, Used, Copy, Used, Used, Outlier, Average, Limit })
        );
        Assert.That((estimate.MeasurementCount, estimate.FamilyCount), Is.EqualTo((4, 2)));
        Assert.That(estimate.Flags, Is.EqualTo(ConsensusFlags.HasOutlier));
        Assert.That(estimate.Measurements[0].Family, Is.EqualTo("Tully-Fisher"));
    }

    [Test]
    public void RowsThatAreFarOffTogetherAreOutliers() =>
        Assert.That(
            Estimate(Row(35, 0.4, "TF"), Row(35.1, 0.4, "TF"), Row(30, 0.1, "TRGB"), Row(30, 0.1, "Cepheids"))
                .Measurements.Select(one => one.Role),
            Is.EqualTo(new[] { Outlier, Outlier, Used, Used })
        );

    [Test]
    public void AveragesUnderAnyNameAreOneFamily() =>
        Assert.That(Estimate(Row(30, 0.1, "average"), Row(30.1, 0.1, "Mean")).FamilyCount, Is.EqualTo(1));

    [Test]
    public void ARowBecomesAnOutlierAtThreeSigmaOfItsPrediction([Values(0.97, 1.03)] double factor)
    {
        // Both rows are symmetric, so the second's prediction is the first's posterior blurred by two more t's.
        var first = new BruteForce([Row(30, 0.1, "TRGB")]);
        var second = new BruteForce([Row(30, 0.4, "TF")]);
        double[] places = [.. Enumerable.Range(0, 4000).Select(i => first.Quantile((i + 0.5) / 4000) - 30)];
        double Beyond(double gap) =>
            second.Mean(x => Math.Abs(x - 30 - gap) > 2 ? (x > 30 + gap ? 1 : 0) : Below(x - 30 - gap));
        double Below(double value) => (Array.BinarySearch(places, value) is < 0 and int at ? ~at : 0) / 4000.0;
        double edge = MathNet.Numerics.RootFinding.Bisection.FindRoot(gap => Beyond(gap) - 0.00135, 1, 6, 1e-4);

        ConsensusEstimate estimate = Estimate(Row(30, 0.1, "TRGB"), Row(30 + factor * edge, 0.4, "TF"));

        Assert.That(
            estimate.Measurements.Select(one => one.Role),
            Is.EqualTo(new[] { Used, factor > 1 ? Outlier : Used })
        );
        Assert.That(estimate.Flags.HasFlag(ConsensusFlags.FamiliesDisagree));
    }

    [TestCase(30.1, "Cepheids", ConsensusFlags.None)]
    [TestCase(30.1, "TRGB", ConsensusFlags.SingleFamily)]
    [TestCase(31.2, "Cepheids", ConsensusFlags.FamiliesDisagree | ConsensusFlags.TwoPeaks)]
    [TestCase(34, "FP", ConsensusFlags.FamiliesDisagree | ConsensusFlags.HasOutlier)]
    public void FlagsSayWhatToLookAt(double modulus, string method, ConsensusFlags flags) =>
        Assert.That(Estimate(Row(30, 0.1, "TRGB"), Row(modulus, 0.1, method)).Flags, Is.EqualTo(flags));

    [Test]
    public void AGalaxyRestsOnThePriorsIfItsWeightDoes()
    {
        Assert.That(Estimate(Row(30, 0.4, "TF"), Row(30, 0.1, "GCLF")).Flags, Is.EqualTo(ConsensusFlags.RestsOnPriors));
        Assert.That(Estimate(Row(30, 0.05, "TRGB"), Row(30, 0.4, "GCLF")).Flags, Is.EqualTo(ConsensusFlags.None));
    }

    [Test]
    public void EveryGalaxyGetsTheRowOfItsEstimate()
    {
        Catalog catalog = Texts.Read(
            "name,modulus,error,method\nA,31,0.4,TF\nB,30,,\nC,29,0.1,average\nD,28,0.1,odd\n"
                + "D,28.1,,TRGB\nE,33,0.4,TF\n"
        );
        var limit = new Galaxy("F", [Row(30, 0.1, "TRGB") with { Flags = MeasurementFlags.Limit }]);

        ConsensusTable table = ConsensusModel.Default.Estimate(new Catalog([.. catalog.Galaxies, limit]));

        Assert.That(
            table.Rows.SkipLast(1).Select(row => (row.Distance!.Value, row.Flags)),
            Is.EqualTo(
                catalog.Galaxies.Select(ConsensusModel.Default.Estimate).Select(one => (one.Distance, one.Flags))
            )
        );
        Assert.That(
            (table.Rows[^1].Distance.HasValue, table.Rows[^1].Flags),
            Is.EqualTo((false, ConsensusFlags.NoDistance))
        );
        Assert.That(
            () => ConsensusModel.Default.Estimate(limit),
            Throws.TypeOf<UnsuitableDataException>().With.Message.Contain("F has no")
        );
    }

    // The distances are 10^(μ/5 − 5).
    [TestCase(29.389, 0.043, "29.39 ± 0.04 mag, 7.55 ± 0.15 Mpc")]
    [TestCase(24.437, 0.038, "24.44 ± 0.04 mag, 0.772 ± 0.014 Mpc")]
    [TestCase(18.477, 0.012, "18.477 ± 0.012 mag, 0.04959 ± 0.00027 Mpc")]
    [TestCase(32.1, 0.45, "32.10 ± 0.45 mag, 26.3 +6.1 -4.9 Mpc")]
    [TestCase(41, 0.2, "41.00 ± 0.20 mag, 1580 ± 150 Mpc")]
    public void TheSummaryIsRoundedToItsErrors(double mu, double error, string text) =>
        Assert.That(
            new ConsensusDistance(mu - 2 * error, mu - error, mu, mu + error, mu + 2 * error).ToString(),
            Is.EqualTo(text)
        );

    private static Measurement Row(double modulus, double? error, string method) =>
        new(modulus, error) { Method = method };

    private static ConsensusEstimate Estimate(params Measurement[] rows) => ConsensusModel.Default.Estimate(rows);

    private static void AssertEqualsBruteForce(Measurement[] rows)
    {
        var exact = new BruteForce(rows);
        ConsensusEstimate estimate = Estimate(rows);
        (double mu02, double mu16, double mu, double mu84, double mu98) = estimate.Distance;
        (double near, double density) = exact.Near(mu16);

        Assert.That(
            new[] { mu02, mu16, mu, mu84, mu98 },
            Is.EqualTo(Enumerable.Range(-2, 5).Select(sigmas => exact.Quantile(Normal.CDF(0, 1, sigmas))))
                .Within(0.01 * exact.HalfWidth)
        );
        Assert.That(estimate.Density(near), Is.EqualTo(density).Within(1).Percent);
    }
}
