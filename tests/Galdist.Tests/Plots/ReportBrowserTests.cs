using System.Globalization;
using Galdist.Consensus;
using Galdist.IO;
using Galdist.Plots.Reports;
using PuppeteerSharp;

namespace Galdist.Tests.Plots;

/// <summary>The report as a reader uses it, in headless Chromium at a phone's width.</summary>
public class ReportBrowserTests
{
    private const string Chromium = "/usr/bin/chromium",
        Odd = "=</script><img src=x> \"a\", 'b' <!--";

    private static readonly Catalog Galaxies = new([
        new Galaxy(
            "NGC 0224",
            [
                new(24.4, 0.1) { Method = "Cepheids", Reference = Odd, Year = 2001, PublishedModulus = 24.33 },
                new(24.4, 0.1) { Method = "Cepheids", Reference = "Later", Year = 2015 },
                new(24.5) { Method = "TRGB", Year = 2009 },
            ]
        ),
        new Galaxy(Odd, [new(36, 0.2) { Method = "TF" }, new(36.1, 0.3) { Method = "TF" }]),
        .. Enumerable
            .Range(1, 23)
            .Select(i => new Galaxy(i == 10 ? "LEO4" : $"G{i}", [new(30 + 0.1 * i, 0.3) { Method = "TF" }])),
    ]);

    [Test]
    public async Task AReaderSearchesSortsOpensAndSavesTheDistances()
    {
        if (!File.Exists(Chromium))
        {
            Paths.Unavailable($"{Chromium} is not installed.");
        }

        using var folder = new TempFolder();
        Report.Create(Galaxies, ReportTests.Quick with { Title = new string('W', 60) }).Save(folder["report.html"]);

        // Chromium's sandbox cannot start as root, as in a container.
        await using IBrowser browser = await Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                ExecutablePath = Chromium,
                Args = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [],
                Timeout = 120_000,
            }
        );
        IPage page = await browser.NewPageAsync();
        List<string> errors = [];
        page.PageError += (_, error) => errors.Add(error.Message);
        page.Console += (_, entry) => errors.Add(entry.Message.Text);
        await page.SetViewportAsync(new ViewPortOptions { Width = 390, Height = 800 });
        await page.GoToAsync(new Uri(folder["report.html"]).AbsoluteUri);

        await SortAndTurnThePage(page);
        await SearchAndOpen(page);
        await Save(page, folder);

        await page.EvaluateExpressionAsync("document.querySelectorAll('details').forEach(fold => fold.open = true)");
        Assert.That(
            await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"),
            Is.LessThanOrEqualTo(390)
        );
        Assert.That(
            await page.EvaluateExpressionAsync<int>("document.querySelector('figure.wide img').width"),
            Is.GreaterThan(800)
        );
        Assert.That(errors, Is.Empty);
    }

    private static async Task SortAndTurnThePage(IPage page)
    {
        await page.ClickAsync("#distances th:nth-child(2)");
        Assert.That((await Texts(page, ".galaxy button"))[..2], Is.EqualTo(["NGC 0224", "G1"]));
        await page.ClickAsync("#distances th:nth-child(2)");
        Assert.That((await Texts(page, ".galaxy button"))[..2], Is.EqualTo([Odd, "G23"]));
        await page.ClickAsync(".controls button:nth-child(2)");
        Assert.That(await Texts(page, ".galaxy button"), Is.EqualTo(["G4", "G3", "G2", "G1", "NGC 0224"]));
    }

    private static async Task SearchAndOpen(IPage page)
    {
        await page.TypeAsync("#distances input", "Leo IV");
        Assert.That(await Texts(page, ".galaxy button"), Is.EqualTo(["LEO4"]));
        foreach (string name in new[] { "ngc224", "N224", "NGC-224", "Messier 31", "andromeda", "LEDA 2557" })
        {
            await page.EvaluateExpressionAsync("document.querySelector('#distances input').value = ''");
            await page.TypeAsync("#distances input", name);
            Assert.That(await Texts(page, ".galaxy button"), Is.EqualTo(["NGC 0224"]), name);
        }

        await page.ClickAsync(".galaxy button");
        string[] shares = await Texts(page, "td[title=share]"),
            papers = await Texts(page, "td[title=publication]");
        double[] percents = [.. shares[..2].Select(share => double.Parse(share[..^1], CultureInfo.InvariantCulture))];
        Assert.That(percents, Is.Ordered.Descending);
        Assert.That(percents.Sum(), Is.EqualTo(100).Within(0.11));
        Assert.That(await Texts(page, "td[title=role]"), Is.EqualTo(["used", "used", "copy"]));
        Assert.That(
            papers.Zip(await Texts(page, "td[title=published]"), await Texts(page, "td[title=recalibrated]")),
            Is.EquivalentTo([(Odd, "24.33", "24.40"), ("not named", "24.50", "–"), ("Later", "24.40", "–")])
        );
        Assert.That(await Texts(page, ".detail p"), Has.One.EndsWith("that counts is from 2009."));

        string[] quoted = await Texts(page, "td.quoted");
        Assert.That($"{quoted[0]} mag, {quoted[1]} Mpc", Is.EqualTo($"{Expected().Rows[0].Distance}"));
        Assert.That(
            await page.EvaluateExpressionAsync<double[]>(
                "[...document.querySelectorAll('th.flags, td[title=publication]')]"
                    + ".map(cell => cell.getBoundingClientRect().right)"
            ),
            Has.Length.EqualTo(4).And.All.InRange(1, 390)
        );
        Assert.That(
            await page.EvaluateExpressionAsync<double>("document.querySelector('.detail polyline').getBBox().height"),
            Is.InRange(90, 100)
        );
    }

    private static async Task Save(IPage page, TempFolder folder)
    {
        await page.Client.SendAsync(
            "Browser.setDownloadBehavior",
            new { behavior = "allow", downloadPath = folder.Root }
        );
        await page.ClickAsync("#distances a[download][href]");
        string path = folder["distances.csv"];
        for (int wait = 0; wait < 600 && new FileInfo(path) is not { Exists: true, Length: > 0 }; wait++)
        {
            await Task.Delay(50);
        }

        ConsensusTableFile.Write(Expected(), folder["expected.csv"]);
        Assert.That(File.ReadAllText(path), Is.EqualTo(File.ReadAllText(folder["expected.csv"])));
    }

    private static ConsensusTable Expected() => new ConsensusFitter().Fit(Galaxies).Estimate(Galaxies);

    private static Task<string[]> Texts(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string[]>(
            "selector => [...document.querySelectorAll(selector)].map(element => element.textContent)",
            selector
        );
}
