using Galdist.Checks;
using Galdist.Estimation;
using Galdist.Models;
using MathNet.Numerics.Distributions;

namespace Galdist.Tests.Checks;

public class PosteriorPredictiveCheckTests
{
    /// <summary>Scatter that shrinks with distance, which the model cannot do.</summary>
    private static ErrorTable Uneven =>
        Mock.Table(600, 1, (distance, random) =>
            (0.2 * distance + 0.8) * Normal.Sample(random, 1, distance < 20 ? 0.2 : 0.02)
        );

    [Test]
    public void TheDiscrepanciesFollowTheirFormulas()
    {
        Assert.That(Discrepancies.FreemanTukey([4, 25], [1, 9]), Is.EqualTo(1 + 4));
        Assert.That(Discrepancies.ChiSquared([4, 3], [1, 9]), Is.EqualTo(9 + 4));
    }

    [Test]
    public void PIsTheChiSquaredTailForAKnownNormal()
    {
        // With mean and variance 100, Pearson's discrepancy of four values is χ² with four degrees of freedom; here it
        // is 6.
        CheckResult result = new PosteriorPredictiveCheck { Discrepancy = Discrepancies.ChiSquared }.Run(
            new KnownNormal([110, 90, 120, 100])
        );
        double p = 1 - ChiSquared.CDF(4, 6);

        Assert.That(result.Pairs.Select(pair => pair.Observed), Is.All.EqualTo(6));
        Assert.That(result.PValueError, Is.EqualTo(Math.Sqrt(p * (1 - p) / 4000)).Within(5).Percent);
        Assert.That(result.PValue, Is.EqualTo(p).Within(4 * result.PValueError!.Value));
    }

    [Test]
    public void DiscardedSetsAreCountedAndOwnDiscrepanciesUsed()
    {
        CheckResult result = new PosteriorPredictiveCheck { Discrepancy = (data, _) => data[0] }.Run(
            new KnownNormal([110], floor: 100)
        );
        Stats.AssertBinomial((int)Math.Round(result.DiscardedShare * 4000), 4000, 0.5);
        Assert.That(result.PValue, Is.EqualTo(2 * Normal.CDF(0, 1, -1)).Within(4 * result.PValueError!.Value));
    }

    [Test]
    public void WhereEverySetIsDiscardedPIsUndefined()
    {
        CheckResult result = new PosteriorPredictiveCheck().Run(new KnownNormal([110], floor: 1e9));
        Assert.That(
            (result.PValue, result.Verdict, result.DiscardedShare),
            Is.EqualTo(((double?)null, Verdict.Undefined, 1.0))
        );
    }

    [Test]
    public void FreemanTukeyCountsEveryDatum([Values(7, 256, 257, 1000)] int count) =>
        Assert.That(
            Discrepancies.FreemanTukey(
                [.. Enumerable.Range(1, count).Select(i => 4.0 * i)],
                [.. Enumerable.Range(1, count).Select(i => 1.0 * i)]
            ),
            Is.EqualTo(count * (count + 1) / 2).Within(1e-7)
        );

    [Test]
    public void AFewSurvivingSetsGiveAPButNoVerdict()
    {
        CheckResult result = new PosteriorPredictiveCheck().Run(new KnownNormal([128], floor: 125));
        Assert.That(result.PValue, Is.InRange(0.2, 0.8));
        Assert.That(result.Verdict, Is.EqualTo(Verdict.Undefined));
    }

    [Test]
    public void ADiscrepancyOfNaNIsNotPassedOn() =>
        Assert.That(
            () => new PosteriorPredictiveCheck().Run(new KnownNormal([-1])),
            Throws.InvalidOperationException.With.Message.Contains("observed data is NaN")
        );

    [Test]
    public void TheRightModelIsMostlyAcceptedAndAWrongOneRejected()
    {
        static CheckResult Check(ErrorTable table) =>
            new PosteriorPredictiveCheck { Simulations = 500 }.Run(
                ErrorModel.Linear.Fit(table, ErrorKind.H, Mock.Quick)
            );

        // Under the right model p is at least as concentrated as a uniform, which the band would accept 60% of the
        // time.
        Assert.That(
            Enumerable.Range(0, 30).Count(seed => Check(Mock.Linear(200, seed)).Verdict == Verdict.Accepted),
            Is.AtLeast(18)
        );
        Assert.That(Check(Uneven).PValue, Is.GreaterThan(0.99));
    }

    [Test]
    public void AScanSaysWhenNoThresholdIsAccepted()
    {
        ScanResult scan = new ThresholdScan { FitOptions = Mock.Quick }.Run(ErrorModel.Linear, Uneven, ErrorKind.H);
        Assert.That(scan.Rows.Select(row => row.Fit.GalaxyCount), Is.EqualTo(new[] { 600, 400, 200 }));
        Assert.That(scan.Chosen, Is.Null);
        Assert.That(scan.ToString(), Does.StartWith("No threshold is accepted for H: from N > 1 to N > 3"));
    }

    [Test]
    public void ARowOfAScanIsTheSingleFit()
    {
        ErrorTable table = Mock.Linear(90);
        ScanResult scan = new ThresholdScan { FitOptions = Mock.Quick, Threads = 3 }.Run(
            ErrorModel.Linear,
            table,
            ErrorKind.M
        );
        Assert.That(
            scan.Rows[1].Fit.ToJson(),
            Is.EqualTo(ErrorModel.Linear.Fit(table.WithAtLeast(3), ErrorKind.M, Mock.Quick).ToJson())
        );
    }

    [Test]
    public void AScanOfTooFewGalaxiesGivesTheCounts() =>
        Assert.That(
            () => new ThresholdScan().Run(ErrorModel.Linear, Mock.Linear(12), ErrorKind.H),
            Throws.TypeOf<UnsuitableDataException>()
                .With.Message.Contains("needs 20 galaxies with N > 1, and the table has 12")
        );

    private sealed class KnownNormal(double[] observed, double floor = 0) : IPredictiveModel
    {
        public IReadOnlyList<double> Observed => observed;

        public int DrawCount => 100_000;

        public void GetExpected(int draw, Span<double> expected) => expected.Fill(100);

        public bool TrySimulate(int draw, ReadOnlySpan<double> expected, Random random, Span<double> simulated)
        {
            foreach (ref double value in simulated)
            {
                value = Normal.Sample(random, 100, 10);
            }

            return simulated[0] > floor;
        }
    }
}
