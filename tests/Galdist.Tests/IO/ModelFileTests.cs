using Galdist.Checks;
using Galdist.Estimation;
using Galdist.IO;
using Galdist.Models;

namespace Galdist.Tests.IO;

public class ModelFileTests
{
    private static string VersionOne => File.ReadAllText(Paths.Fixture("v1/model.json"));

    [Test]
    public void ASavedFitPredictsExactlyAsBeforeAndCanBeChecked()
    {
        using var folder = new TempFolder();
        ErrorModelFit fit = ErrorModel.Linear.WithPrior("a", -1, 4).Fit(Mock.Linear(80), ErrorKind.M, Mock.Quick);
        ModelFile.Write(fit, folder["model.json"]);
        ErrorModelFit loaded = ModelFile.Read(folder["model.json"]);

        Assert.That(loaded.Predict(42), Is.EqualTo(fit.Predict(42)));
        Assert.That(loaded.Summary.Parameters, Is.EqualTo(fit.Summary.Parameters));
        Assert.That(loaded.Model.Priors, Is.EqualTo(fit.Model.Priors));
        Assert.That(new PosteriorPredictiveCheck().Run(loaded, fit.Table).Verdict, Is.EqualTo(Verdict.Accepted));
        Assert.That(
            () => new PosteriorPredictiveCheck().Run(loaded),
            Throws.ArgumentException.With.Message.Contains("Pass the table")
        );
    }

    [Test]
    public void VersionOneOpensWhole()
    {
        ErrorModelFit fit = ModelFile.Read(Paths.Fixture("v1/model.json"));
        Assert.That(
            (fit.Model.Form.Name, fit.Kind, fit.Model.Priors[1], fit.Options.Seed),
            Is.EqualTo(("quadrature", ErrorKind.M, new FlatPrior("a", -1, 3), 7L))
        );
        Assert.That(fit.ToJson(), Is.EqualTo(VersionOne));
    }

    [TestCase(
        "\"formatVersion\": 1",
        "\"formatVersion\": 2",
        "model format 2, and this Galdist reads up to 1. Upgrade"
    )]
    [TestCase("galdist-error-model", "recipe", "not a Galdist model file")]
    [TestCase("\"priorMax\": 3", "\"priorMax\": -0.9", "\"parameters.a.draws\" is not a list of values within")]
    [TestCase("\"sd\"", "\"xd\"", "\"parameters.s.sd\" is missing")]
    [TestCase("\"error\": \"M\"", "\"error\": 5", "\"error\" is not text")]
    [TestCase("\"walkers\": 8,", "\"walkers\": 8", "its JSON is invalid at line 16.")]
    [TestCase("quadrature", "cubic", "form \"cubic\" is not built in")]
    public void ANewerOrDamagedFileIsRefused(string old, string replacement, string message)
    {
        using var folder = new TempFolder();
        string path = folder.Write("bad.json", VersionOne.Replace(old, replacement, StringComparison.Ordinal));
        Assert.That(
            () => ModelFile.Read(path),
            Throws.TypeOf<FormatException>().With.Message.StartsWith(path).And.Message.Contains(message)
        );
    }

    [Test]
    public void AFormOfOnesOwnLoadsWhenItIsGiven()
    {
        var form = ErrorForm.Create("proportional", (p, distance) => p[0] * distance, new FlatPrior("s", 0, 1));
        ErrorModelFit fit = new ErrorModel(form).Fit(Mock.Linear(30), ErrorKind.H, Mock.Quick);
        Assert.That(ErrorModelFit.FromJson(fit.ToJson(), form).Predict(9), Is.EqualTo(fit.Predict(9)));
    }
}
