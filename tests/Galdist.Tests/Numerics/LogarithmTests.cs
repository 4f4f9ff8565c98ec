using Galdist.Numerics;

namespace Galdist.Tests.Numerics;

[Category("Kernel")]
public class LogarithmTests
{
    [Test]
    public void LogarithmsAreTheRuntimes([Values(1e-6, 1, 700)] double widest)
    {
        var random = new Random(1);
        double[] values =
            [1, 2, 0.5, .. Enumerable.Range(0, 20_000).Select(_ => Math.Exp(widest * (2 * random.NextDouble() - 1)))],
            logs = [.. values];
        Logarithms.InPlace(logs, factor: 3);
        Assert.That(
            values
                .Zip(logs, (value, log) => Math.Abs(log / 3 - Math.Log(value)) / Math.Max(Math.Abs(log / 3), 1))
                .Max(),
            Is.LessThan(1e-14)
        );
    }

    [Test]
    public void WhatIsNotFiniteGivesNaN([Values(double.NaN, double.PositiveInfinity)] double value)
    {
        double[] values = [.. Enumerable.Repeat(value, 8)];
        Logarithms.InPlace(values);
        Assert.That(values, Is.All.NaN);
    }

    [Test]
    public void SumsOfLogarithmsSurviveAnyScale()
    {
        var sums = new LogSums(4);
        sums.Add([0, -5000, double.NegativeInfinity, double.NegativeInfinity]);
        sums.Add([Math.Log(3), -5000, 900, double.NegativeInfinity]);
        Assert.That(
            Enumerable.Range(0, 4).Select(i => sums[i]),
            Is.EqualTo(new[] { Math.Log(4), Math.Log(2) - 5000, 900, double.NegativeInfinity }).Within(1e-11)
        );
    }
}
