using System.Net;
using System.Text.RegularExpressions;
using Galdist.Analysis;
using Galdist.Checks;
using Galdist.Consensus;
using Galdist.IO;
using Galdist.Models;
using Galdist.Plots.Reports;
using Galdist.Simulation;

namespace Galdist.Tests.Plots;

public partial class ReportTests
{
    internal static readonly ReportOptions Quick = new()
    {
        Scan = new ThresholdScan
        {
            FitOptions = new FitOptions { Walkers = 40, Steps = 2500 },
        },
    };

    [Test]
    public void TheExampleGetsEverySectionInOneFile()
    {
        string html = Report.Create(CatalogFile.Read(Paths.Example), Quick).Html;

        Assert.That(
            html,
            Does.Contain("Model of H, N")
                .And.Contain("Model of M, N")
                .And.Contain("Every prediction")
                .And.Contain("seed 0, 10,000 replicates")
        );
        Assert.That(
            html,
            Does.Contain("against their true distances")
                .And.Contain("<td>linear, log-t</td>")
                .And.Not.Contain("left out.")
        );
        Assert.That(
            Regex.Matches(html, "<h2[^>]*>(.*?)</h2>").Select(match => WebUtility.HtmlDecode(match.Groups[1].Value)),
            Is.EqualTo([
                "Summary",
                "Distances",
                "Real errors and zero points",
                "Offset publications",
                "Galaxies in tension",
                "Held-out test",
                "The paper's analysis",
                "Record and credit",
            ])
        );
        Assert.That(
            Addresses().Matches(html).Select(match => match.Groups[1].Value).Distinct(),
            Is.EquivalentTo(new[] { "#", "data:" })
        );
    }

    [Test]
    public void ThePapersTableGivesThePapersModelsInUnderFiveMegabytes()
    {
        string html = Report.Create(ErrorTableFile.Read(Paths.Data(Paths.TfErrors)), Quick).Html;

        Assert.That(
            WebUtility.HtmlDecode(html),
            Does.Contain("Model of H, N > 15").And.Contain("Model of M, N > 13").And.Contain("has no measurements")
        );
        Assert.That(html, Has.Length.LessThan(5_000_000));
        Assert.That(html, Does.Match("(?s)>Summary</h2>.*so there is no consensus.*s analysis</h2>"));
        Assert.That(html, Does.Not.Contain("<script"));
    }

    [Test]
    public void AHugeCatalogKeepsItsMostMeasuredGalaxiesAndSaysSo()
    {
        var catalog = new Catalog([
            .. Enumerable.Range(0, 180_000).Select(i => new Galaxy($"G{i}", [new(30 + i * 1e-5, 0.2)])),
            new Galaxy("Last", [new(31, 0.2), new(31.1, 0.2)]),
        ]);
        string html = Report.Create(catalog, Quick).Html;

        Assert.That(html.Length, Is.LessThan(7_000_000));
        Assert.That(html, Does.Contain("40,000 of the 180,001 galaxies").And.Contain("included for 8,000 galaxies"));
        Assert.That(html, Does.Contain("[\"Last\"]").And.Not.Contain("[\"G179999\"]"));
    }

    [Test]
    public void NamesStayTextAndImpossibleStepsAreExplained()
    {
        const string Name = "\"><script>alert(1)</script>";
        var catalog = new Catalog([
            new Galaxy(Name, [new(31, 0.2) { Method = "<script>" }, new(31.3, 0.3) { Method = "TF" }]),
            new Galaxy(Name + "2", [new(32) { Method = "TF" }]),
        ])
        {
            Source = new CatalogSource(Name) { Credit = Name, Warnings = [Name] },
        };
        string html = Report.Create(catalog, Quick with { Title = Name, Remarks = [Name] }).Html;

        Assert.That(
            html,
            Does.Not.Contain("<script>alert").And.Contain("&quot;&gt;&lt;script&gt;alert(1)&lt;/script&gt;2")
        );
        Assert.That(html, Does.Contain("A scan needs 20 galaxies").And.Contain("Tully-Fisher model stands in"));
        Assert.That(html, Does.Contain("which holds for 1 galaxy.").And.Not.Contain(" 1 galaxies"));
    }

    [Test]
    public void AListOfGalaxiesGetsTheDistancesOfTheWholeCatalogsModel()
    {
        Catalog catalog = new CatalogSimulator().Simulate(300);
        string name = catalog.Galaxies[7].Name;
        AnalysisResult result = new FullAnalysis { Galaxies = [name], Scan = Quick.Scan }.Run(catalog);

        Assert.That(result.ConsensusModel!.IsBuiltIn, Is.False);
        Assert.That(
            result.Consensus!.Rows,
            Is.EqualTo(new ConsensusFitter().Fit(catalog).Estimate(catalog).Find(name))
        );
    }

    [Test]
    public void TheSummaryGivesEveryReasonNotToQuote()
    {
        var catalog = new Catalog([
            new Galaxy("A", [new(31, 0.2) { Method = "Mine" }, new(31.3, 0.3) { Method = "Yours" }]),
        ])
        {
            Source = new CatalogSource("mine") { Warnings = ["The file is cut short."] },
        };
        string summary = Regex.Match(Report.Create(catalog, Quick).Html, "(?s)>Summary</h2>.*?<h2").Value;

        Assert.That(summary, Does.Contain("before you quote").And.Not.Contain("Quote that"));
        Assert.That(summary, Does.Contain("mostly chance").And.Contain("cut short").And.Contain("error is assumed"));
    }

    [Test]
    public void TheSummaryOfATableDoubtsAShortChain()
    {
        var options = new ReportOptions { Scan = new() { FitOptions = new() { Steps = 100 } } };
        string html = Report.Create(Mock.Linear(60), options).Html;

        Assert.That(
            Regex.Match(html, "(?s)>Summary</h2>.*?<h2").Value,
            Does.Contain("is accepted for").And.Contain("not converged")
        );
    }

    [GeneratedRegex("(?:src|href)=\"(#|data:|[^\"]*)")]
    private static partial Regex Addresses();
}
