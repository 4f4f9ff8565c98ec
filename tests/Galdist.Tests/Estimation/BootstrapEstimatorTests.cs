using Galdist.Estimation;
using Galdist.Simulation;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Galdist.Tests.Estimation;

[Category("Kernel")]
public class BootstrapEstimatorTests
{
    private static readonly BootstrapEstimator Quick = new() { Draws = 500, Seed = 4 };

    private static readonly Catalog Mixed = new([
        .. new CatalogSimulator().Simulate(60).Galaxies,
        new Galaxy(
            "giant",
            Enumerable.Range(0, 900).Select(i => new Measurement(18 + i % 17 * 0.05, 0.1 + i % 5 * 0.02))
        ),
    ]);

    [Test]
    public void ThreadsDoNotChangeTheResult() =>
        Assert.That(
            (Quick with { Threads = 5 }).Estimate(Mixed).Rows,
            Is.EqualTo((Quick with { Threads = 1 }).Estimate(Mixed).Rows)
        );

    [Test]
    public void AGalaxyAloneRenamedAndReorderedGetsTheSameResult()
    {
        foreach (ErrorRow row in Quick.Estimate(Mixed).Rows)
        {
            Measurement[] reversed =
            [
                .. Mixed.Galaxies.Single(galaxy => galaxy.Name == row.Name).Measurements.Reverse(),
            ];
            DistanceEstimate alone = Quick.Estimate(new MeasurementMixture(reversed));
            Assert.That(
                Quick.Estimate(new Catalog([new Galaxy("other", reversed)])).Rows[0] with
                {
                    Keys = row.Keys,
                },
                Is.EqualTo(row)
            );
            Assert.That((alone.D, alone.H), Is.EqualTo((row.D, row.H)));
        }
    }

    [Test]
    public void AskingForSigmasChangesNothingElse() =>
        Assert.That(
            (Quick with { IncludeSigmas = true })
                .Estimate(Mixed)
                .Rows.Select(row => row with { SigmaH = null, SigmaM = null }),
            Is.EqualTo(Quick.Estimate(Mixed).Rows)
        );

    [Test]
    public void GalaxiesWithOtherMeasurementsGetOtherDraws()
    {
        // The same shape at another distance: a shared stream would give the same relative H for each seed.
        double[] Series(double modulus) =>
            [
                .. Enumerable
                    .Range(0, 400)
                    .Select(seed =>
                        (Quick with { Seed = seed, Draws = 64 })
                            .Estimate(new MeasurementMixture([new(modulus, 0.2), new(modulus + 0.25, 0.3)]))
                            .H
                    ),
            ];
        Assert.That(Correlation.Pearson(Series(30), Series(31)), Is.Zero.Within(4 / Math.Sqrt(400)));
    }

    [Test]
    public void OneMeasurementGivesItsLognormal()
    {
        DistanceEstimate one = (Quick with { IncludeSigmas = true }).Estimate(new MeasurementMixture([new(30, 0.5)]));
        var lognormal = new LogNormal(Math.Log(10), 0.1 * Math.Log(10));
        double low = lognormal.InverseCumulativeDistribution(0.16),
            high = lognormal.InverseCumulativeDistribution(0.84);

        Assert.That(
            new[] { one.D, one.Dmin, one.Dmax, one.H, one.P, one.Q },
            Is.EqualTo(new[] { 10, low, high, (high - low) / 2, 2.305, 2.305 }).Within(1e-9)
        );
        Assert.That(
            lognormal.CumulativeDistribution(10 + one.M) - lognormal.CumulativeDistribution(10 - one.M),
            Is.EqualTo(0.5).Within(1e-10)
        );
        Assert.That(one.SigmaH, Is.Null);
    }

    [Test]
    public void TinyErrorsKeepTheirDigits()
    {
        // Two equal measurements differ by √2·σ·|z|, and their 16-84 range is 0.68 of that. A median of 10^5 is good to
        // 0.4%.
        DistanceEstimate estimate = (Quick with { Draws = 100_000 }).Estimate(
            new MeasurementMixture([new(30, 1e-8), new(30, 1e-8)])
        );
        Assert.That(
            estimate.H,
            Is.EqualTo(0.34 * Math.Sqrt(2) * Normal.InvCDF(0, 1, 0.75) * 10 * 0.4605e-8).Within(1.6).Percent
        );
    }

    [Test]
    public void TheWidestAllowedMeasurementsStayFinite()
    {
        DistanceEstimate e = Quick.Estimate(
            new MeasurementMixture([new(-30, 10), new(-30, 1e-9), new(-30, 1), new(90, 10)])
        );
        Assert.That(
            new[] { e.D, e.Dmin, e.Dmax, e.H, e.M, e.P, e.Q },
            Is.All.Positive.And.All.LessThan(double.MaxValue)
        );
    }

    [Test]
    public void ProgressRisesToOne()
    {
        var progress = new Recorder();
        Quick.Estimate(Mixed, progress);
        Assert.That(progress.Values, Is.Ordered.And.Count.GreaterThan(5));
        Assert.That(progress.Values[^1], Is.EqualTo(1));
    }

    [Test]
    public void CancellationStopsTheWork()
    {
        using var source = new CancellationTokenSource();
        var progress = new Recorder(_ => source.Cancel());
        Assert.Catch<OperationCanceledException>(() => Quick.Estimate(Mixed, progress, source.Token));
        Assert.That(progress.Values[^1], Is.LessThan(1));
    }

    [Test]
    public void ANonPositiveDrawCountIsRefused([Values(0, -5)] int draws) =>
        Assert.That(
            () => new BootstrapEstimator { Draws = draws },
            Throws
                .TypeOf<ArgumentOutOfRangeException>()
                .With.Message.Contains(Invariant($"Draws must be from 1 to 10,000,000, but is {draws}"))
        );
}
