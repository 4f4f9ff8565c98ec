using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Galdist.Tests.Cli;

/// <summary>The walk-through's commands print what its page shows.</summary>
internal sealed partial class WalkThroughTests
{
    [Test]
    [Platform("Linux")]
    public void ThePageShowsWhatItsCommandsPrint()
    {
        using var folder = new TempFolder();
        File.CreateSymbolicLink(folder["HyperLeda_a007_full.txt"], Paths.Data(Paths.HyperLeda));
        File.CreateSymbolicLink(folder["NGC.csv"], Paths.Data("galaxies/OpenNGC.csv"));
        string page = File.ReadAllText(Path.Combine(Paths.Root, "docs", "walk-through.md")),
            galdist = $"galdist() {{ dotnet '{Path.Combine(AppContext.BaseDirectory, "galdist.dll")}' \"$@\"; }}\n";
        string[] printed = [];
        MatchCollection blocks = Block().Matches(page);

        Assert.That(blocks.Select(block => block.Groups[1].Value), Does.Contain("sh").And.Contain("text"));
        foreach (Match block in blocks)
        {
            string body = block.Groups[2].Value;
            if (block.Groups[1].Value == "sh")
            {
                var start = new ProcessStartInfo("sh", ["-ec", galdist + body]) { WorkingDirectory = folder.Root };
                printed = Run.Of(start).Succeeded().Lines;
                continue;
            }

            Assert.That(body.Split('\n').Where(shown => !printed.Any(line => Agree(shown, line))), Is.Empty);
        }
    }

    // Processors differ within the fit's sampling noise, so of the decimals only the moduli are compared, to 0.02 mag.
    private static bool Agree(string shown, string line) =>
        Words(shown) == Words(line)
        && Moduli(shown).Zip(Moduli(line)).All(pair => Math.Abs(pair.First - pair.Second) < 0.02);

    private static string Words(string line) =>
        Decimals().Replace(line, "#").Replace(" ", "", StringComparison.Ordinal);

    private static IEnumerable<double> Moduli(string line) =>
        Modulus().Matches(line).Select(match => double.Parse(match.Value, CultureInfo.InvariantCulture));

    [GeneratedRegex("```(sh|text)\n(.*?)\n```", RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"-?\d+\.\d+")]
    private static partial Regex Decimals();

    [GeneratedRegex(@"\b3\d\.\d\d+")]
    private static partial Regex Modulus();
}
