using Galdist.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Galdist.Tests.Numerics;

[Category("Kernel")]
public class ChiSquaredDrawTests
{
    [Test]
    public void TheyFollowTheirDistribution([Values(1, 2, 5)] int degrees)
    {
        double[] draws = Draws(16 * 1001, degrees);
        Assert.That(Stats.Kolmogorov(draws, x => ChiSquared.CDF(degrees, x)), Is.LessThan(Stats.KolmogorovLimit));
        Assert.That(Correlation.Pearson(draws[1024..], draws[..^1024]), Is.Zero.Within(4 / Math.Sqrt(draws.Length)));
    }

    [Test]
    public void TheyAreThoseOfThePlainFormula()
    {
        var plain = new PlainLanes(1);
        IEnumerable<double> TwoDegrees() =>
            plain.Next().Concat(plain.Next()).Select(word => -2 * Math.Log(PlainLanes.Uniform(word)));
        Assert.That(Draws(32, 4), Is.EqualTo(TwoDegrees().Zip(TwoDegrees(), (a, b) => a + b)).Within(1e-4));
    }

    private static double[] Draws(int count, int degrees) =>
        Array.ConvertAll(Simd.Run<Kernel, float, float[]>(new(new float[count], degrees)), draw => (double)draw);

    private readonly struct Kernel(float[] draws, int degrees) : IKernel<float, float[]>
    {
        public float[] Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, float>
        {
            ChiSquaredDraws.Fill(Simd.As<TLanes>(draws), degrees, key: 1);
            return draws;
        }
    }
}
