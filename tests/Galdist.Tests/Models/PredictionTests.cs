using Galdist.Estimation;
using Galdist.Models;
using MathNet.Numerics.Distributions;

namespace Galdist.Tests.Models;

public class PredictionTests
{
    /// <summary>So much scatter that 5% of the untruncated predictions would be negative.</summary>
    private static readonly ErrorModelFit Wide = ErrorModel
        .Linear.WithPrior("f", 0.6, 0.7)
        .Fit(Mock.Linear(60), ErrorKind.H, Mock.Quick);

    private static readonly Catalog Small = Texts.Read(
        """
        name,modulus,error,method
        none,30,,Tully-Fisher
        none,35,,Tully-Fisher
        none,31,0.1,TRGB
        some,30,,Tully-Fisher
        some,32,0.4,Tully-Fisher
        all,32,0.4,Tully-Fisher
        other,40,,FP
        """
    );

    [Test]
    public void PercentilesAreThoseOfTheTruncatedPredictiveDistribution([Values(1, 30, 500)] double distance)
    {
        // No worse than 4,000 random draws would be.
        ErrorPrediction prediction = Wide.Predict(distance);
        Assert.That(
            new[] { prediction.P16, prediction.Median, prediction.P84 }.Select(error => Cdf(distance, error)),
            Is.EqualTo(new[] { 0.16, 0.5, 0.84 }).Within(0.5 / Math.Sqrt(4000))
        );
        Assert.That(prediction.InRange, Is.EqualTo(distance == 30));
    }

    [Test]
    public void DrawsAreSeededPositiveAndFollowThatDistribution()
    {
        double[] draws = new double[5000],
            again = new double[5000];
        Wide.SampleErrors(30, draws, seed: 1);
        Wide.SampleErrors(30, again, seed: 1);

        Assert.That(draws, Is.EqualTo(again).And.All.Positive);
        Assert.That(Stats.Kolmogorov(draws, error => Cdf(30, error)), Is.LessThan(Stats.KolmogorovLimit));
    }

    [Test]
    public void TheBuiltInModelsPredictThePapersLines()
    {
        Assert.That(PaperModels.TullyFisherH.Predict(42).Median, Is.EqualTo(0.1992 * 42 + 0.782).Within(0.5).Percent);
        Assert.That(PaperModels.TullyFisherM.Predict(42).Median, Is.EqualTo(0.1414 * 42 + 0.524).Within(0.5).Percent);
    }

    [Test]
    public void ACatalogIsPredictedAtTheMedianDistanceOfItsMeasurementsWithoutErrors()
    {
        PredictionTable none = new ErrorPredictor().Predict(Small.WithMethod("TF"));
        PredictionTable any = new ErrorPredictor { AnyMissing = true }.Predict(Small.WithMethod("TF"));

        Assert.That(none.Rows.Select(row => (row.Name, row.D)), Is.EqualTo(new[] { ("none", 55.0) }));
        Assert.That(any.Rows.Select(row => (row.Name, row.D)), Is.EqualTo(new[] { ("none", 55.0), ("some", 10.0) }));
        Assert.That(any.Warnings, Is.Empty);
    }

    [Test]
    public void AnotherMethodGetsAWarning() =>
        Assert.That(
            new ErrorPredictor().Predict(Small.WithMethod("FP")).Warnings.Single(),
            Does.Contain("fitted to TF is used for FP")
        );

    [Test]
    public void ABadDistanceIsRefused([Values(0, double.NaN)] double distance) =>
        Assert.That(() => Wide.Predict(distance), Throws.TypeOf<ArgumentOutOfRangeException>());

    private static double Cdf(double distance, double error) =>
        Wide.PosteriorDraws.Average(draw =>
        {
            var normal = new Normal(draw[0] * distance + draw[1], draw[2] * (draw[0] * distance + draw[1]));
            return (normal.CumulativeDistribution(error) - normal.CumulativeDistribution(0))
                / (1 - normal.CumulativeDistribution(0));
        });
}
