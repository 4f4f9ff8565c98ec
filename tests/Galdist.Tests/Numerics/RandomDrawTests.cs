using System.Runtime.Intrinsics;
using Galdist.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Galdist.Tests.Numerics;

[Category("Kernel")]
public class RandomDrawTests
{
    [Test]
    public void TheWidthIsTheOneThatWasForced()
    {
        int width = Vector128.IsHardwareAccelerated ? Simd.Run<Width, float, int>(default) : 0;
        string limit = Environment.GetEnvironmentVariable("GALDIST_MAX_WIDTH") ?? "512";
        Assert.That(width, Is.LessThanOrEqualTo(int.Parse(limit, System.Globalization.CultureInfo.InvariantCulture)));
    }

    [Test]
    public void NormalDrawsAreNormal() =>
        Assert.That(
            Stats.Kolmogorov(Normals(1 << 20).Select(z => (double)z), z => Normal.CDF(0, 1, z)),
            Is.LessThan(Stats.KolmogorovLimit)
        );

    [Test]
    public void BothTailsHaveTheirShareBeyondFourSigma()
    {
        float[] draws = Normals(1 << 24);
        foreach (double sigmas in (double[])[2, 3, 4, 4.5])
        {
            Stats.AssertBinomial(draws.Count(z => z > sigmas), draws.Length, Normal.CDF(0, 1, -sigmas));
            Stats.AssertBinomial(draws.Count(z => z < -sigmas), draws.Length, Normal.CDF(0, 1, -sigmas));
        }
    }

    [TestCase(1)]
    [TestCase(2)]
    public void LanesAndNeighboursAreUncorrelated(int power)
    {
        // 64 series: 16 lanes, both halves of a Box-Muller pair, and two successive pairs. 4.8σ allows for 2,016
        // comparisons.
        const int Series = 64,
            Length = 20_000;
        float[] draws = Normals(Series * Length);
        var correlations = Correlation.PearsonMatrix(
            Enumerable
                .Range(0, Series)
                .Select(series =>
                    Enumerable.Range(0, Length).Select(i => Math.Pow(draws[i * Series + series], power)).ToArray()
                )
        );
        Assert.That(
            correlations.StrictlyUpperTriangle().Enumerate().Max(Math.Abs),
            Is.LessThan(4.8 / Math.Sqrt(Length))
        );
    }

    [Test]
    public void EveryWidthDrawsTheSameNumbers()
    {
        float[] narrow = new float[4096];
        new LaneRandom<Lanes128<float>>(1).FillNormal(narrow);
        Assert.That(Normals(narrow.Length), Is.EqualTo(narrow).Within(1e-5));
    }

    [Test]
    public void NormalDrawsAreThoseOfPlainBoxMuller()
    {
        var plain = new PlainLanes(1);
        List<double> expected = [];
        while (expected.Count < 4096)
        {
            uint[] bits = plain.Next(),
                angles = plain.Next();
            double[] radii = Array.ConvertAll(
                bits,
                word => (word % 2 == 0 ? 1 : -1) * Math.Sqrt(-2 * Math.Log(PlainLanes.Uniform(word)))
            );
            expected.AddRange(radii.Zip(angles, (radius, word) => radius * Math.Cos(PlainLanes.Angle(word))));
            expected.AddRange(radii.Zip(angles, (radius, word) => radius * Math.Sin(PlainLanes.Angle(word))));
        }

        Assert.That(Normals(expected.Count), Is.EqualTo(expected).Within(1e-5));
    }

    [Test]
    public void LaneFunctionsMatchTheRuntimes()
    {
        static double Lane(Func<Lanes128<float>, Lanes128<float>> f, float x) =>
            Lanes128<float>.Sum(f(Lanes128<float>.All(x))) / 4;
        for (float x = -0.4995f; x < 0.5f; x += 0.001f)
        {
            float power = 200 * x,
                uniform = MathF.Pow(2, 15.5f + 31 * x);
            Assert.That(Lane(LaneMath<Lanes128<float>>.SinPi, x), Is.EqualTo(double.SinPi(x)).Within(2e-6));
            Assert.That(Lane(LaneMath<Lanes128<float>>.CosPi, x), Is.EqualTo(double.CosPi(x)).Within(2e-6));
            Assert.That(
                Lane(v => LaneMath<Lanes128<float>>.Exp2Minus(v, default), power),
                Is.EqualTo(double.Exp2(power)).Within(1.5e-4).Percent
            );
            Assert.That(
                Lane(v => LaneMath<Lanes128<float>>.Exp2Minus(v, Lanes128<float>.All(1)), x),
                Is.EqualTo(double.Exp2M1(x)).Within(3.5e-4).Percent
            );
            Assert.That(
                Lane(LaneMath<Lanes128<float>>.MinusTwoLog, uniform),
                Is.EqualTo(-2 * Math.Log(uniform / Math.Pow(2, 31))).Within(2e-4).Percent
            );
        }
    }

    [Test]
    public void SpanDrawsFollowTheMixture([Values(1, 3, 12, 13, 100)] int count)
    {
        var mixture = new MeasurementMixture(
            Enumerable.Range(0, count).Select(i => new Measurement(30 + 0.4 * i, 0.05 + 0.1 * (i % 3)))
        );
        double[] draws = new double[100_001];
        mixture.Samples(draws, seed: 3);
        Assert.That(Stats.Kolmogorov(draws, mixture.CumulativeDistribution), Is.LessThan(Stats.KolmogorovLimit));
    }

    [Test]
    public void AShortSpanIsTheStartOfALongOne()
    {
        var mixture = new MeasurementMixture([new(31, 0.2), new(32, 0.3)]);
        double[] all = new double[600];
        mixture.Samples(all, seed: 1);
        for (int length = 0; length < all.Length; length++)
        {
            double[] some = new double[length + 1];
            mixture.Samples(some.AsSpan(0, length), seed: 1);
            Assert.That(some.SequenceEqual([.. all[..length], 0]), Invariant($"length {length}"));
        }
    }

    [Test]
    public void SamplingIntoASpanAllocatesNothing()
    {
        var mixture = new MeasurementMixture([new(31, 0.2), new(32, 0.3)]);
        double[] draws = new double[5000];
        mixture.Samples(draws, seed: 1);
        long before = GC.GetAllocatedBytesForCurrentThread();
        mixture.Samples(draws, seed: 2);
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
    }

    [Test]
    public void TheScalarStreamIsUniformWithinAndAcrossStreams()
    {
        var random = new RandomStream(5);
        double First(int stream)
        {
            random.Restart(5, stream);
            return random.NextDouble();
        }

        Assert.That(
            Stats.Kolmogorov(Enumerable.Range(0, 100_000).Select(_ => random.NextDouble()), u => u),
            Is.LessThan(Stats.KolmogorovLimit)
        );
        Assert.That(
            Stats.Kolmogorov(Enumerable.Range(0, 100_000).Select(First), u => u),
            Is.LessThan(Stats.KolmogorovLimit)
        );
        Stats.AssertBinomial(Enumerable.Range(0, 70_000).Count(_ => random.Next(-3, 4) == 3), 70_000, 1.0 / 7);
    }

    private static float[] Normals(int count)
    {
        float[] draws = new float[count];
        NormalDraws.Fill(draws, 1);
        return draws;
    }

    private readonly struct Width : IKernel<float, int>
    {
        public int Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, float> => 32 * TLanes.Count;
    }
}
