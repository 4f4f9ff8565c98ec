using System.Diagnostics;
using System.Text.RegularExpressions;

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
    [Platform("Linux")]
    public void ATerminalHearsOnlyOfTheListedGalaxiesAndEndsWithThem([Values("consensus", "distances")] string command)
    {
        // Of seven galaxies with a repeated row, the whole warning names only the first five.
        using var folder = new TempFolder();
        string rows = string.Concat(from name in "aabbccddeeffgg" select $"gal {name},31,0.1,TRGB\n"),
            catalog = folder.Write("catalog.csv", $"name,modulus,error,method\n{rows}"),
            list = folder.Write("list.txt", "gal g\nnobody\n"),
            galdist = Path.Combine(AppContext.BaseDirectory, "galdist.dll");

        string[] lines = OnTerminal("");
        Assert.That(string.Join(' ', lines), Does.Contain("in \"gal g\".").And.Contain("no galaxy \"nobody\""));
        Assert.That(lines, Has.None.Contain("\"gal a\"").And.One.StartsWith("Held back: 1 warning"));
        Assert.That(lines.Select(one => one.Length), Is.All.AtMost(80));
        Assert.That(lines[^1], Does.Match(@"^gal g +31\.\d+$"));
        Assert.That(string.Join(' ', OnTerminal("--verbose")), Does.Contain("\"gal a\"").And.Not.Contain("Held back"));
        Assert.That(Run.Galdist(command, catalog, "--galaxies", list).Errors, Does.Contain("\"gal a\""));

        string[] OnTerminal(string more)
        {
            string line = $"dotnet '{galdist}' {command} '{catalog}' --galaxies '{list}' --select name,mu {more}";
            var start = new ProcessStartInfo("script", ["-qec", $"stty cols 80 rows 24; {line}", "/dev/null"]);
            start.Environment["TERM"] = "dumb";
            return Regex.Replace(Run.Of(start).Succeeded().Output, @"\e\[[\d;?]*\w", "").Split("\r\n")[..^1];
        }
    }

    [Test]
    [Platform("Linux")]
    public void ATerminalHearsOnlyOfTheNamedGalaxy([Values("show", "cite")] string command)
    {
        using var folder = new TempFolder();
        string rows = string.Concat(from name in "aabb" select $"gal {name},31,0.1,TRGB\n"),
            catalog = folder.Write("catalog.csv", $"name,modulus,error,method\n{rows}"),
            line = $"dotnet '{Path.Combine(AppContext.BaseDirectory, "galdist.dll")}' {command} '{catalog}' 'gal b'";
        var start = new ProcessStartInfo("script", ["-qec", $"stty cols 500; {line}", "/dev/null"]);
        start.Environment["TERM"] = "dumb";

        Assert.That(
            Run.Of(start).Succeeded().Output,
            Does.Contain("in \"gal b\".").And.Contain("Held back: 1 warning").And.Not.Contain("gal a")
        );
    }

    [TestCase("table.md", "", "| Galaxy ")]
    [TestCase("table.md", "--all-columns", "| name ")]
    [TestCase("table.csv", "--select D,name", "D (Mpc),name\n")]
    [TestCase("table.csv", "--brief --select methods,mu", "methods,mu (mag)\nredshift,")]
    public void OptionsChooseTheColumns(string file, string options, string start)
    {
        using var folder = new TempFolder();
        string targets = folder.Write("targets.csv", "name,ra,dec,vcmb\nmine,10,20,7000\n");
        string[] more = options.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Run.Galdist(["distances", "--targets", targets, "--out", folder[file], .. more]).Succeeded();
        Assert.That(File.ReadAllText(folder[file]), Does.StartWith(start));
    }

    [TestCase("name,nonsense", "no column \"nonsense\". Use name, modulus")]
    [TestCase("name,name", "names \"name\" twice")]
    public void AWrongChoiceOfColumnsIsRefused(string names, string message) =>
        Run.Galdist("convert", Paths.Example, "--select", names).Failed(2, message);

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
