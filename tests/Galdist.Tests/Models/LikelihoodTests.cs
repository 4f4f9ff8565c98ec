using Galdist.Models;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Galdist.Tests.Models;

[Category("Kernel")]
public class LikelihoodTests
{
    [Test]
    public void TheVectorizedPosteriorIsTheSumOfNormalDensities(
        [Values(1e-30, 1e-5, 1, 1e30)] double scale,
        [Values] bool quadrature
    )
    {
        ErrorModel model = (
            quadrature ? ErrorModel.Quadrature.WithPrior("sigmaR", 0, 9 * scale) : ErrorModel.Linear
        ).WithPrior("a", 0, 9 * scale);
        double random = quadrature ? 3 * scale : 0;
        AssertAtEveryLength(
            model,
            quadrature ? [0.2, scale, random, 0.3] : [0.2, scale, 0.3],
            scale,
            (distance, error) =>
            {
                double expected = double.Hypot(0.2 * distance + scale, random);
                return Normal.PDFLn(expected, 0.3 * expected, error);
            }
        );
    }

    [Test]
    public void TheVectorizedLogTPosteriorIsTheSumOfStudentDensities([Values(0.3, 1e-9)] double f) =>
        AssertAtEveryLength(
            ErrorModel.Linear.WithLikelihood(Likelihood.LogT),
            [0.2, 1, f, 2.5],
            scale: 1,
            (distance, error) => StudentT.PDFLn(Math.Log(0.2 * distance + 1), f, 2.5, Math.Log(error))
        );

    [Test]
    public void ExpectedErrorsThatAreNotPositiveAreImpossible([Values(0, -1)] double bad, [Values(0, 17, 68)] int at)
    {
        foreach (Likelihood likelihood in Likelihood.All)
        {
            // Two of them, so that signs could cancel in a product.
            double[] errors = [.. Enumerable.Repeat(1.0, 96)],
                expected = [.. errors];
            expected[at] = expected[at < 32 ? at + 32 : at + 1] = bad;
            Assert.That(likelihood.LogDensity([0.3, 4], errors, expected, 96), Is.EqualTo(double.NegativeInfinity));
        }
    }

    [Test]
    public void EachWalkerOfABatchGetsItsOwnDensity(
        [Values(1e-30, 1e-5, 1, 1e30)] double scale,
        [Values(1, 2, 3, 64, 67, 501)] int galaxies
    )
    {
        var random = new Random(galaxies);
        double[] distances = [.. Enumerable.Range(0, galaxies).Select(_ => 100 * scale * random.NextDouble())],
            errors = Array.ConvertAll(distances, distance => (distance + scale) * random.NextDouble());

        // Some walkers lie outside the priors, and some expect a negative error of the nearest galaxies.
        (double S, double A, double F)[] walkers =
        [
            .. Enumerable
                .Range(0, 37)
                .Select(_ => (1.1 * random.NextDouble(), scale * (3 * random.NextDouble() - 1), random.NextDouble())),
        ];
        double[] found = new double[walkers.Length];
        new Posterior(ErrorModel.Linear.WithPrior("a", -scale, 2 * scale), new(distances, errors)).EvaluateBatch(
            [.. walkers.SelectMany(walker => new[] { walker.S, walker.A, walker.F })],
            found
        );
        Assert.That(found, Is.EqualTo(walkers.Select(Exact)).Within(1e-9).Percent);

        double Exact((double S, double A, double F) at) =>
            at.S >= 1 || at.S * distances.Min() + at.A <= 0
                ? double.NegativeInfinity
                : distances
                    .Zip(errors, (d, error) => Normal.PDFLn(at.S * d + at.A, at.F * (at.S * d + at.A), error))
                    .Sum();
    }

    [Test]
    public void AndSoForLogT([Values(1, 33, 501, 4000)] int galaxies)
    {
        var random = new Random(galaxies);
        double[] distances = [.. Enumerable.Range(0, galaxies).Select(_ => 100 * random.NextDouble())],
            errors = Array.ConvertAll(distances, distance => (distance + 1) * random.NextDouble());
        double[][] walkers =
        [
            .. Enumerable
                .Range(0, 37)
                .Select(i => new[] { random.NextDouble(), 3 * random.NextDouble() - 1, Math.Pow(0.5, i + 1), 0.5 + i }),
        ];
        double[] found = new double[walkers.Length];
        ErrorModel model = ErrorModel.Linear.WithLikelihood(Likelihood.LogT).WithPrior("a", -1, 2);
        new Posterior(model, new(distances, errors)).EvaluateBatch([.. walkers.SelectMany(at => at)], found);
        Assert.That(found, Is.EqualTo(walkers.Select(Exact)).Within(1e-9).Percent);

        double Exact(double[] at) =>
            at[3] < 1 || at[0] * distances.Min() + at[1] <= 0
                ? double.NegativeInfinity
                : distances
                    .Zip(errors, (d, error) =>
                        StudentT.PDFLn(Math.Log(at[0] * d + at[1]), at[2], at[3], Math.Log(error))
                    )
                    .Sum();
    }

    [Test]
    public void ThePeakOfLogTIsStudents([Values(0.01, 1, 2.5, 23.9, 24, 300)] double nu) =>
        Assert.That(LogTLikelihood.FromSum(0, 0.3, nu, 1), Is.EqualTo(StudentT.PDFLn(0, 0.3, nu, 0)).Within(1e-12));

    [TestCase(4, -44, -37)]
    [TestCase(4, 37, 40)]
    [TestCase(512, 4.8, 4.83)]
    public void NoProductPassesTheEndOfTheRangeUnseen(int galaxies, double fromPower, double toPower)
    {
        foreach (double s in Generate.LogSpaced(1000, fromPower, toPower))
        {
            double[] errors = [.. Enumerable.Repeat(1.3 * s, 8 * galaxies)],
                expected = [.. Enumerable.Repeat(s, 8 * galaxies)];
            Assert.That(
                Likelihood.Normal.LogDensity([0.3], errors, expected, errors.Length) / errors.Length,
                Is.EqualTo(Normal.PDFLn(s, 0.3 * s, 1.3 * s)).Within(1e-10)
            );
        }
    }

    [Test]
    public void NorDoesOneOfLogT()
    {
        double[] errors = [.. Enumerable.Repeat(Math.E, 256)],
            expected = [.. Enumerable.Repeat(1.0, 256)];
        foreach (double f in Generate.LogSpaced(2000, -5.13, -5.11))
        {
            Assert.That(
                Likelihood.LogT.LogDensity([f, 4], errors, expected, 256) / 256,
                Is.EqualTo(StudentT.PDFLn(0, f, 4, 1)).Within(1e-10)
            );
        }
    }

    [Test]
    public void EachGalaxyHasItsOwnTerm()
    {
        double[] errors = [.. Enumerable.Range(1, 21).Select(i => 0.5 * i)],
            expected = [.. Enumerable.Range(1, 21).Select(i => 30.0 / i)],
            terms = new double[21];
        Likelihood.Normal.LogDensities([0.3], errors, expected, terms);
        Assert.That(terms, Is.EqualTo(errors.Zip(expected, (x, s) => Normal.PDFLn(s, 0.3 * s, x))).Within(1e-10));
        Likelihood.LogT.LogDensities([0.3, 4], errors, expected, terms);
        Assert.That(
            terms,
            Is.EqualTo(errors.Zip(expected, (x, s) => StudentT.PDFLn(Math.Log(s), 0.3, 4, Math.Log(x)))).Within(1e-10)
        );
    }

    private static void AssertAtEveryLength(
        ErrorModel model,
        double[] position,
        double scale,
        Func<double, double, double> logDensity
    )
    {
        var random = new Random(1);
        foreach (int length in Enumerable.Range(1, 70).Concat([511, 512, 513, 2000]))
        {
            double[] distances = [.. Enumerable.Range(0, length).Select(_ => 100 * scale * random.NextDouble())];
            double[] errors = Array.ConvertAll(distances, distance => (distance + scale) * random.NextDouble());
            Assert.That(
                new Posterior(model, new TrainingSet(distances, errors)).Evaluate(position),
                Is.EqualTo(distances.Zip(errors, logDensity).Sum()).Within(1e-9 * length),
                Invariant($"length {length}")
            );
        }
    }
}
