using Galdist.Estimation;
using Galdist.Models;
using MathNet.Numerics.Distributions;

namespace Galdist.Tests.Models;

public class ErrorModelTests
{
    [Test]
    public void IntervalsHoldTheTruthAtTheNominalRate()
    {
        const int Fits = 200;
        ErrorModelFit[] fits =
        [
            .. Enumerable
                .Range(0, Fits)
                .AsParallel()
                .AsOrdered()
                .Select(seed =>
                    ErrorModel.Linear.Fit(
                        Mock.Linear(200, seed),
                        ErrorKind.H,
                        Mock.Quick with
                        {
                            Seed = seed,
                            Steps = 2000,
                        }
                    )
                ),
        ];
        foreach ((string name, double truth) in new[] { ("s", 0.2), ("a", 0.8), ("f", 0.15) })
        {
            Stats.AssertBinomial(
                fits.Count(fit => fit.Summary[name].Percentiles is var p && p.P16 < truth && truth < p.P84),
                Fits,
                0.68,
                name
            );
            Stats.AssertBinomial(
                fits.Count(fit => Math.Abs(fit.Summary[name].Mean - truth) < 1.96 * fit.Summary[name].StdDev),
                Fits,
                0.95,
                name
            );
        }
    }

    [Test]
    public void TheMaximumLikelihoodOfAConstantIsTheMeanAndTheScatter()
    {
        ErrorTable table = Mock.Table(50, 1, (_, random) => Normal.Sample(random, 3, 0.5));
        double mean = table.Rows.Average(row => row.H!.Value),
            scatter = Math.Sqrt(table.Rows.Average(row => Math.Pow(row.H!.Value - mean, 2)));
        ErrorModelFit fit = new ErrorModel(
            ErrorForm.Create("constant", (p, _) => p[0], new FlatPrior("c", 0, 1000))
        ).Fit(table, ErrorKind.H, Mock.Quick);
        Assert.That(fit.MaximumLikelihood, Is.EqualTo(new[] { mean, scatter / mean }).Within(0.01).Percent);
    }

    [Test]
    public void AFormOfOnesOwnIsFitted()
    {
        var power = new ErrorModel(
            ErrorForm.Create("power", (p, distance) => p[0] * Math.Pow(distance, p[1]), new("c", -1, 5), new("k", 0, 2))
        );
        ErrorModelFit fit = power.Fit(
            Mock.Table(100, 2, (distance, random) => 0.5 * Math.Pow(distance, 0.7) * Normal.Sample(random, 1, 0.1)),
            ErrorKind.M,
            Mock.Quick
        );

        Assert.That(fit.Summary["k"].Mean, Is.EqualTo(0.7).Within(4 * fit.Summary["k"].StdDev));
        Assert.That(fit.Summary["k"].StdDev, Is.LessThan(0.02));
        Assert.That(fit.Warnings, Is.Empty);
    }

    [Test]
    public void AChangedPriorBindsAndIsWarnedOf()
    {
        ErrorModelFit fit = ErrorModel.Linear.WithPrior("s", 0, 0.1).Fit(Mock.Linear(200), ErrorKind.H, Mock.Quick);
        Assert.That(fit.Chain!.Values("s").Max(), Is.LessThan(0.1));
        Assert.That(fit.Warnings, Has.One.Contains("s is pressed against 0.1"));
    }

    [Test]
    public void TheSignOfSigmaRIsNoReasonToDoubtAFit()
    {
        ErrorTable table = Mock.Table(100, 1, (distance, random) =>
            (0.05 * distance + 0.8) * Normal.Sample(random, 1, 0.1)
        );
        Assert.That(ErrorModel.Quadrature.Fit(table, ErrorKind.H).Warnings, Has.None.Contains("converged"));
    }

    [Test]
    public void AShortRunIsWarnedOf() =>
        Assert.That(
            ErrorModel.Linear.Fit(Mock.Linear(50), ErrorKind.H, new FitOptions { Steps = 200 }).Warnings,
            Has.One.Contains("has not converged")
        );

    [Test]
    public void BadInputGetsAMessageWithTheCounts()
    {
        ErrorTable table = Mock.Linear(10);
        void Refused(Func<ErrorTable> galaxies, string message) =>
            Assert.That(
                () => ErrorModel.Linear.Fit(galaxies(), ErrorKind.H),
                Throws.TypeOf<UnsuitableDataException>().With.Message.Contains(message)
            );
        ErrorTable Spoiled(Func<ErrorRow, ErrorRow> spoil) =>
            new(table.Rows.Select((row, i) => i is 4 or 7 ? spoil(row) : row));

        Refused(
            () => Mock.Table(30, 1, (distance, _) => 0.2 * distance + 0.5),
            "30 values of H follow the linear form exactly"
        );
        Refused(() => table.WithAtLeast(4), "3 galaxies are too few for 3 parameters");
        Refused(() => table.WithAtLeast(5), "None of the 10 galaxies has 5 or more measurements; the most is 4");
        Refused(
            () => Spoiled(row => row with { H = 0 }),
            "2 of the 10 galaxies have a D or H that is not positive and finite. The first is G4"
        );
        Refused(() => Spoiled(row => row with { D = double.NaN }), "2 of the 10");
        Refused(() => Spoiled(row => row with { H = null }), "2 of the 10 galaxies have no H");
        Refused(() => Spoiled(row => row with { Source = ErrorSource.Predicted }), "that a model predicted");
    }

    [Test]
    public void AFormThatGivesNaNIsNamed() =>
        Assert.That(
            () =>
                new ErrorModel(ErrorForm.Create("root", (p, _) => Math.Sqrt(p[0]), new FlatPrior("c", -1, 1))).Fit(
                    Mock.Linear(50),
                    ErrorKind.H
                ),
            Throws.InvalidOperationException.With.Message.Contains("\"root\" gives NaN at (c, f) = (-")
        );

    [Test]
    public void AnUnknownParameterListsThoseThatExist() =>
        Assert.That(
            () => ErrorModel.Quadrature.WithPrior("b", 0, 1),
            Throws.ArgumentException.With.Message.Contains("only s, a, sigmaR, f")
        );
}
