namespace Galdist.Tests.Cli;

public class ConsensusCommandTests
{
    private const string Few =
        "name,modulus,error,method\nA,30,0.1,TRGB\nA,30,0.1,TRGB\nA,30.1,0.4,TF\nA,25,0.4,TF\n"
        + "B,31,,\nC,32,0.4,TF\nC,32.2,0.4,TF\n";

    [Test]
    public void AReportOnAListFitsTheWholeCatalogWithTheGivenFamilies()
    {
        using var folder = new TempFolder();
        Run.Galdist("simulate", "--galaxies", "300", "--out", folder["all.csv"]).Succeeded();
        File.WriteAllText(folder["list.txt"], "SIM 7\n");
        string html = Run.Galdist(
                "report",
                folder["all.csv"],
                "--galaxies",
                folder["list.txt"],
                "--family",
                "pair=SBF,FP"
            )
            .Succeeded()
            .Output;

        Assert.That(
            html,
            Does.Contain("distance for 1 galaxy").And.Contain("<td>pair</td>").And.Not.Contain("built in")
        );
    }

    [Test]
    public void ASmallCatalogGetsTheBuiltInModelAndEveryRow()
    {
        Run run = Run.GaldistWith(_ => { }, Few, "consensus", "-").Succeeded();

        Assert.That(
            run.Lines[0],
            Does.StartWith(
                "name,meas,families,mu (mag),e_mu (mag),mu16 (mag),mu84 (mag),mu02 (mag),mu98 (mag),"
                    + "D (Mpc),D16 (Mpc),D84 (Mpc),flags"
            )
        );
        Assert.That(run.Lines[1], Does.StartWith("A,3,2,30.0").And.EndWith(",outlier"));
        Assert.That(run.Lines[2], Does.StartWith("B,1,1,3").And.EndWith(",one-family priors"));
        Assert.That(run.Errors, Does.Contain("warning: A fit needs 30 galaxies"));
    }

    [Test]
    public void ASavedModelGivesTheSameTable()
    {
        using var folder = new TempFolder();
        Run fitted = Run.Galdist("consensus", Paths.Example, "--save-model", folder["m.json"], "--family", "TF=FP")
            .Succeeded();

        Assert.That(
            Run.Galdist("consensus", Paths.Example, "--model", folder["m.json"]).Output,
            Is.EqualTo(fitted.Output)
        );
        Assert.That(fitted.Errors, Does.Contain("real error").And.Not.Contain("fundamental plane"));
    }

    [TestCase(2, "--family takes a name", "consensus", "--family", "TF")]
    [TestCase(1, "no method \"TFF\"", "consensus", "--family", "x=TFF")]
    [TestCase(2, "cannot go with --model", "consensus", "--model", "m.json", "--no-zero-points")]
    [TestCase(2, "a file of its own", "consensus", "--save-model", "x.csv", "--out", "x.csv")]
    [TestCase(2, "--anchor needs --holdout", "calibrate", "--anchor", "TF")]
    [TestCase(2, "--reference cannot go with --holdout", "calibrate", "--holdout", "--reference", "TF")]
    public void WrongOptionsAreRefused(int code, string message, string command, params string[] options) =>
        Run.Galdist([command, Paths.Example, .. options]).Failed(code, message);

    [Test]
    public void ShowLeadsWithTheConsensusAndMarksRows()
    {
        string[] lines = Run.GaldistWith(_ => { }, Few, "show", "-", "A").Succeeded().Lines;

        Assert.That(lines[1], Does.Match(@"^consensus: 30\.0\d ± 0\.1\d mag"));
        Assert.That(lines, Has.One.EndWith("TF  [outlier]").And.One.EndWith("TRGB  [copy]").And.One.Contain("Dw = "));
    }

    [Test]
    public void CalibrateRunsTheHeldOutTest() =>
        Assert.That(
            Run.GaldistWith(_ => { }, Few, "calibrate", "-", "--holdout").Succeeded().Lines[1],
            Does.StartWith("consensus,,1,,2,")
        );

    [Test]
    public void EstimateWarnsOnceOfFewMeasurements() =>
        Assert.That(
            Run.GaldistWith(_ => { }, Few, "estimate", "-").Succeeded().Errors.Split('\n'),
            Has.One.Match("^warning: 1 of the 2 rows have N ≤ 3, where H is too small.*galdist consensus")
        );
}
