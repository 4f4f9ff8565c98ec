using System.Globalization;
using System.Text.Json.Nodes;
using Galdist.Consensus;
using Galdist.Hubble;
using Galdist.IO;
using Galdist.IO.Tables;

namespace Galdist.Tests.Hubble;

public class HubbleOutputTests
{
    private static readonly string[] Formats = ["csv", "ecsv", "vot", "fits"];

    private static HubbleResult Result =>
        field ??= new HubbleFitter { MinVelocity = 1000 }.Fit(
            CatalogFile.Read(Stored("catalog.csv")),
            ConsensusModel.Default
        );

    [TestCaseSource(nameof(Formats))]
    public void AStoredTableOpensWhole(string format)
    {
        IEnumerable<string[]> cells = File.ReadLines(Stored("velocities.csv")).Skip(1).Select(line => line.Split(','));
        Assert.That(
            HubbleTableFile.Read(Stored($"velocities.{format}")).Select(row => Values(row)[..10]),
            Is.EqualTo(cells.Select(row => row[..10].Select(Parsed)))
        );

        static object? Parsed(string cell) =>
            double.TryParse(cell, CultureInfo.InvariantCulture, out double number) ? number
            : cell.Length > 0 ? cell
            : null;
    }

    [TestCaseSource(nameof(Formats))]
    public void ATableReadsBackAndIsNoCatalog(string format)
    {
        using var folder = new TempFolder();
        string path = folder[$"table.{format}"];
        HubbleTableFile.Write(Result, path);

        Assert.That(HubbleTableFile.Read(path).Select(Values), Is.EqualTo(Result.Rows.Select(Values)));
        Assert.That(
            () => CatalogFile.Read(path),
            Throws.TypeOf<TableFormatException>().With.Message.Contains("Galdist's own")
        );
    }

    [Test]
    public void TheCommandWritesItsJsonTableAndFigures()
    {
        using var folder = new TempFolder();
        Run run = Run.Galdist([
            .. new[] { "hubble", Stored("catalog.csv"), "--min-velocity", "1000", "--json", "--out", folder["v.csv"] },
            .. new[] { "--figure", folder["a.svg"], "--residual-figure", folder["b.svg"] },
            .. new[] { "--sky-figure", folder["c.svg"] },
        ]);
        JsonNode json = JsonNode.Parse(run.Output)!;

        Assert.That((double)json["h0"]!, Is.EqualTo(70).Within(3 * (double)json["e_h0"]!));
        Assert.That((double)json["e_h0_zero_point"]!, Is.Positive);
        Assert.That(run.Errors, Does.Contain("own scale").And.Contain("selection"));
        Assert.That(
            HubbleTableFile.Read(folder["v.csv"]).Count(row => row.IsInRange),
            Is.EqualTo((int)json["galaxies"]!)
        );
        Assert.That(Directory.GetFiles(folder.Root, "*.svg"), Has.Length.EqualTo(3));
    }

    [Test]
    public void TheReportGivesH0AndTheTest()
    {
        using var folder = new TempFolder();
        Run.Galdist("simulate", "--galaxies", "160", "--redshifts", "--out", folder["sky.csv"]);
        Run run = Run.Galdist("report", folder["sky.csv"], "--draws", "200", "--steps", "200");

        Assert.That(run.Output, Does.Contain("gives H0 = ").And.Contain("The redshifts test"), run.Errors);
        Assert.That(run.Output, Does.Contain("Hubble diagram").And.Contain("offset (mag)").And.Contain("own scale"));
    }

    [Test]
    public void AnEmptyRangeIsRefused() =>
        Assert.That(
            Run.Galdist("hubble", Stored("catalog.csv"), "--max-velocity", "2000").Errors,
            Does.Contain("--min-velocity must be below")
        );

    private static string Stored(string name) => Paths.Fixture($"hubble-v1/{name}");

    private static object?[] Values(HubbleRow row) =>
        [
            row.Name,
            row.PeculiarVelocity.Mean,
            row.PeculiarVelocity.StdDev,
            row.FlowVelocity.Mean,
            row.FlowVelocity.StdDev,
            row.Direct.Modulus,
            row.Direct.Error,
            row.Residual,
            row.Family,
            row.Group,
            row.IsInRange,
            row.Facts.Position,
            row.Facts.CmbVelocity,
        ];
}
