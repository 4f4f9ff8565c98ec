using System.Diagnostics;

namespace Galdist.Tests.Cli;

/// <summary>What a person sees, as against a pipe.</summary>
internal sealed class TerminalTests
{
    [TestCase("consensus", "galaxy", "modulus")]
    [TestCase("calibrate", "error", "within 1σ")]
    [TestCase("calibrate --holdout", "the consensus", "log density")]
    [TestCase("scan --steps 100 --min-galaxies 150", "N >", "verdict")]
    [TestCase("compare --steps 50 --min-measurements 16", "model", "gain")]
    [Platform("Linux")]
    public void ATerminalGetsAnAlignedTable(string command, string first, string later)
    {
        // script, of util-linux, gives the command a terminal.
        string galdist = Path.Combine(AppContext.BaseDirectory, "galdist.dll"),
            line = $"dotnet '{galdist}' {command} '{Paths.Example}' --draws 200 2>/dev/null";
        var start = new ProcessStartInfo(
            "script",
            [
                "-qec",
                command == "consensus" ? line.Replace(" --draws 200", "", StringComparison.Ordinal) : line,
                "/dev/null",
            ]
        );
        start.Environment["TERM"] = "dumb";
        start.Environment["LC_ALL"] = "C.UTF-8";
        string[] lines = Run.Of(start).Succeeded().Lines;

        Assert.That(lines[0], Does.StartWith(first).And.Contain(later));
        Assert.That(lines.Select(one => one.Length), Is.All.AtMost(80));
        Assert.That(lines, Has.Length.GreaterThan(2).And.None.Match(@"\.\d{6}"));
    }

    [Test]
    public void HelpIsACommandToo() =>
        Assert.That(Run.Galdist("help", "fit").Succeeded().Output, Does.Contain("--likelihood"));

    [TestCase("consensu", "Did you mean consensus?")]
    [TestCase("estiamte", "Did you mean estimate?")]
    [TestCase("foo", "consensus, estimate")]
    [TestCase("xyzzy", "consensus, estimate")]
    public void AMistypedCommandGetsOneError(string typed, string advice)
    {
        var run = Run.Galdist(typed, "catalog.csv", "--seed", "1");
        run.Failed(2, advice);
        Assert.That(run.Errors.Split('\n'), Has.One.StartsWith("error:"));
    }
}
