using System.Text.Json.Nodes;
using Galdist.IO;
using Galdist.Models;

namespace Galdist.Tests.Cli;

public class ModelCommandTests
{
    [Test]
    public void FitPrintsThePapersModelAsJson()
    {
        JsonNode json = JsonNode.Parse(
            Run.Galdist("fit", Paths.Data(Paths.TfErrors), "--min-measurements", "16", "--json").Succeeded().Output
        )!;
        Assert.That((int)json["galaxies"]!, Is.EqualTo(477));
        Assert.That((double)json["pValue"]!, Is.EqualTo(0.56).Within(0.04));
        Assert.That((double)json["parameters"]!["s"]!["mean"]!, Is.EqualTo(0.1992).Within(0.15 * 0.0060));
        Assert.That((double)json["parameters"]!["s"]!["sd"]!, Is.EqualTo(0.0060).Within(10).Percent);
    }

    [Test]
    public void AModelFittedToACatalogPredictsForItsOwnMethod()
    {
        using var folder = new TempFolder();
        Run.Galdist("fit", Paths.Example, "--method", "FP", "--error", "m", "--steps", "500", "--out", folder["m.json"])
            .Succeeded();
        Run.Galdist("predict", Paths.Example, "--model", folder["m.json"], "--out", folder["predicted.csv"])
            .Succeeded();

        PredictionTable expected = new ErrorPredictor { Fits = [ModelFile.Read(folder["m.json"])] }.Predict(
            CatalogFile.Read(Paths.Example).WithMethod("FP")
        );
        Assert.That(PredictionTableFile.Read(folder["predicted.csv"]).Rows, Is.Not.Empty.And.EqualTo(expected.Rows));
    }

    [Test]
    public void PredictWarnsOfAnotherMethod()
    {
        Run run = Run.Galdist("predict", Paths.Example, "--method", "SNIa").Succeeded();
        Assert.That(
            run.Lines[0],
            Is.EqualTo("name,D (Mpc),H (Mpc),M (Mpc),Hmin (Mpc),Hmax (Mpc),H_in_range,Mmin (Mpc),Mmax (Mpc),M_in_range")
        );
        Assert.That(run.Errors, Does.Contain("warning: A model fitted to TF is used for SNIa"));
    }

    [Test]
    public void ScanPrintsEveryRowAndItsChoice()
    {
        Run run = Run.Galdist("scan", Paths.Example, "--method", "TF", "--steps", "1000", "--min-galaxies", "150")
            .Succeeded();
        Assert.That(
            run.Lines[0],
            Does.StartWith("min_measurements,galaxies,s,s_sd,a,a_sd,f,f_sd,p,p_error,discarded,verdict,chosen")
        );
        Assert.That(
            run.Lines.Skip(1).Select(line => line.Split(',')[0]),
            Is.EqualTo(new[] { "2", "3", "4", "5", "6", "7" })
        );
        Assert.That(run.Errors, Does.Contain("threshold"));
    }

    [TestCase(1, "has 500 or more measurements", "--min-measurements", "500")]
    [TestCase(1, "4 walkers are too few", "--walkers", "4")]
    [TestCase(1, "the limit is", "--steps", "2000000000")]
    [TestCase(2, "--error must be one of H, M", "--error", "P")]
    [TestCase(2, "no parameter \"z\"", "--prior", "z=0:1")]
    public void MistakesGetAMessageAndAnExitCode(int exitCode, string message, params string[] options) =>
        Run.Galdist(["fit", Paths.Example, .. options]).Failed(exitCode, message);
}
