using Galdist.Models;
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
    public void TheVectorizedLogTPosteriorIsTheSumOfStudentDensities() =>
        AssertAtEveryLength(
            ErrorModel.Linear.WithLikelihood(Likelihood.LogT),
            [0.2, 1, 0.3, 2.5],
            scale: 1,
            (distance, error) => StudentT.PDFLn(Math.Log(0.2 * distance + 1), 0.3, 2.5, Math.Log(error))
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
