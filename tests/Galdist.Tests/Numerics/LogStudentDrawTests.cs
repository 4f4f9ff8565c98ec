using Galdist.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Galdist.Tests.Numerics;

[Category("Kernel")]
public class LogStudentDrawTests
{
    [Test]
    public void TheLogarithmsFollowStudentsDistribution([Values(1, 3, 50, 1e5)] double nu) =>
        Assert.That(
            Stats.Kolmogorov(Logarithms(30_001, 0.2, nu), x => StudentT.CDF(0, 0.2, nu, x)),
            Is.LessThan(Stats.KolmogorovLimit)
        );

    [TestCase(0.1, 199)]
    [TestCase(1, 199)]
    [TestCase(3, 5)]
    [TestCase(50, 0.8)]
    public void BothFarTailsHaveTheirShare(double nu, double beyond)
    {
        double[] draws = Logarithms(1 << 19, 0.2, nu);
        double share = StudentT.CDF(0, 0.2, nu, -beyond);
        Stats.AssertBinomial(draws.Count(x => x > beyond), draws.Length, share);
        Stats.AssertBinomial(draws.Count(x => x < -beyond), draws.Length, share);
        Assert.That(draws.Max(Math.Abs), Is.LessThan(200.001));
    }

    [Test]
    public void NeighboursInLaneAndBlockAreOfUnrelatedSize([Values(1, 16, 512)] int lag)
    {
        double[] sizes = Array.ConvertAll(Logarithms(20_000, 1, 10), Math.Abs);
        Assert.That(Correlation.Pearson(sizes[lag..], sizes[..^lag]), Is.Zero.Within(4 / Math.Sqrt(sizes.Length)));
    }

    [Test]
    public void TheyAreThoseOfThePlainFormula([Values(1, 16, 17, 500)] int length)
    {
        const double Nu = 2.5;
        var plain = new PlainLanes(1);
        uint[] Words() => [.. Enumerable.Range(0, (length + 15) / 16).SelectMany(_ => plain.Next())];
        IEnumerable<double> expected = Words()
            .Zip(Words(), (radius, angle) =>
                Math.Sqrt(Nu * (Math.Pow(PlainLanes.Uniform(radius), -2 / Nu) - 1)) * Math.Sin(PlainLanes.Angle(angle))
            );
        Assert.That(Logarithms(length, 1, Nu), Is.EqualTo(expected.Take(length)).Within(1e-4));
    }

    private static double[] Logarithms(int count, double scale, double nu)
    {
        double[] draws = new double[count];
        LogStudentDraws.Fill(draws, scale, nu, mostExponent: 200, key: 1);
        return Array.ConvertAll(draws, draw => Math.Log(draw));
    }
}
