using System.Text;
using Galdist.Estimation;
using Galdist.IO;

namespace Galdist.Tests.Cli;

public class EstimateCommandTests
{
    private const string Small = "name,modulus,error,method\nA,31,0.2,TF\nA,31.2,0.3,FP\nB,30,0.5,TF\nC,33,,TF\n";

    [Test]
    public void TheTableGoesToOutputAndTheCountsToErrors()
    {
        Run run = Run.GaldistWith(_ => { }, Small, "estimate", "-").Succeeded();
        Assert.That(run.Lines, Has.Length.EqualTo(2));
        Assert.That(
            run.Lines[0],
            Is.EqualTo("name,meas,D (Mpc),Dmin (Mpc),Dmax (Mpc),H (Mpc),M (Mpc),P (Mpc),Q (Mpc)")
        );
        Assert.That(
            run.Errors,
            Does.Contain("4 rows read: 3 with an error, 1 with no error").And.Contain("with N > 1, and left out 2.")
        );
    }

    [Test]
    public void TheWeightedMeanIsAddedOnRequest()
    {
        // Weights of 4 and 1 put the mean at 31, which is 10^1.2 Mpc.
        const string Pair = "name,modulus,error\nA,30,0.1\nA,35,0.2\n";
        string csv = Run.GaldistWith(_ => { }, Pair, "estimate", "-", "--weighted-mean").Succeeded().Output;
        ErrorRow row = ErrorTableFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(csv))).Rows.Single();
        Assert.That(row.Dw, Is.EqualTo(Math.Pow(10, 1.2)).Within(1e-9));
    }

    [Test]
    public void TheCommandGivesWhatTheLibraryDoes()
    {
        using var folder = new TempFolder();
        Run.Galdist(
                "estimate",
                Paths.Example,
                "--method",
                "TF",
                "--method",
                "FP",
                "--seed",
                "5",
                "--draws",
                "300",
                "--min-measurements",
                "3",
                "--sigmas",
                "--out",
                folder["errors.csv"]
            )
            .Succeeded();
        var estimator = new BootstrapEstimator
        {
            Seed = 5,
            Draws = 300,
            MinMeasurements = 3,
            IncludeSigmas = true,
        };
        Assert.That(
            ErrorTableFile.Read(folder["errors.csv"]).Rows,
            Is.EqualTo(estimator.Estimate(CatalogFile.Read(Paths.Example).WithMethod("TF", "FP")).Rows)
        );
    }

    [TestCase("DOTNET_PreferredVectorBitWidth", "256")]
    [TestCase("DOTNET_EnableAVX2", "0")]
    [TestCase("DOTNET_EnableHWIntrinsic", "0")]
    public void NarrowerVectorsAgree(string variable, string value)
    {
        string catalog =
            Small
            + "T,18.477,0.004,TF\nT,18.48,0.002,TF\n"
            + string.Concat(
                Enumerable.Range(0, 1500).Select(i => Invariant($"G{i % 2 * (i % 9)},{20 + i % 13 * 0.1:F1},0.2,TF\n"))
            );
        double[] Values(Action<System.Diagnostics.ProcessStartInfo> prepare) =>
            [
                .. ErrorTableFile
                    .Read(
                        new MemoryStream(
                            Encoding.UTF8.GetBytes(
                                Run.GaldistWith(prepare, catalog, "estimate", "-", "--sigmas", "--draws", "1001")
                                    .Succeeded()
                                    .Output
                            )
                        )
                    )
                    .Rows.SelectMany(row =>
                        new[]
                        {
                            row.D,
                            row.Dmin!.Value,
                            row.Dmax!.Value,
                            row.H!.Value,
                            row.SigmaH!.Value,
                            row.SigmaM!.Value,
                        }
                    ),
            ];

        Assert.That(
            Values(start => start.Environment[variable] = value),
            Has.Length.EqualTo(11 * 6).And.EqualTo(Values(_ => { })).Within(0.01).Percent
        );
    }

    [TestCase(2, "--draws must be a whole number from 1", "--draws", "0")]
    [TestCase(2, "--draws must be a whole number from 1 to 10000000, but is \"many\".", "--draws", "many")]
    [TestCase(2, "--min-measurements must be a whole number of at least 1, but", "--min-measurements", "0")]
    [TestCase(2, "--lmc-modulus must be a number from 15 to 22, but", "--lmc-modulus", "NaN")]
    [TestCase(2, "--radius must be a number from 0 to 3600, but", "--radius", "3601")]
    [TestCase(2, "--nonsense", "--nonsense")]
    [TestCase(1, "It has: TF, ", "--method", "Maser")]
    [TestCase(1, "does not exist", "--out", "no/such/folder/errors.csv")]
    public void MistakesGetAMessageAndAnExitCode(int exitCode, string message, params string[] options) =>
        Run.Galdist(["estimate", Paths.Example, .. options]).Failed(exitCode, message);

    [Test]
    public void AMissingFileIsBadInput() => Run.Galdist("estimate", "absent.csv").Failed(1, "absent.csv");

    [Test]
    [Platform(Exclude = "Win", Reason = "Links need privileges there.")]
    public void TheInputIsNeverOverwrittenEvenThroughALink()
    {
        using var folder = new TempFolder();
        string input = folder.Write("in.csv", Small);
        Directory.CreateSymbolicLink(folder["link"], folder.Root);

        Run.Galdist("estimate", input, "--out", folder["link/in.csv"]).Failed(2, "would be overwritten");
        Assert.That(File.ReadAllText(input), Is.EqualTo(Small));
    }

    [Test]
    public void ASimulatedCatalogReadsBack() =>
        Assert.That(
            Texts.Read(Run.Galdist("simulate", "--galaxies", "25", "--seed", "3").Succeeded().Output).Galaxies,
            Has.Count.EqualTo(25)
        );
}
