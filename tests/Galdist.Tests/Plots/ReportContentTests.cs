using System.Net;
using System.Reflection;
using System.Text.RegularExpressions;
using Galdist.Analysis;
using Galdist.IO;
using Galdist.Plots;
using Galdist.Plots.Reports;

namespace Galdist.Tests.Plots;

public class ReportContentTests
{
    private static readonly Catalog Two = new([
        new Galaxy("A", [new(31, 0.2) { Method = "TF", Year = 1999 }, new(31.3, 0.3) { Method = "TF", Year = 2004 }]),
        new Galaxy("B", [new(32, 0.2) { Method = "TF", Year = 2017 }]),
    ]);

    [Test]
    public void AResultIsShownWithItsOwnSettingsItsAgeAndItsCredit()
    {
        var analysis = new FullAnalysis { Galaxies = ["A"], Estimator = new() { Seed = 77 } };
        string html = Report.Create(analysis.Run(Two), "Mine", ["A remark."]).Html;

        Assert.That(html, Does.Contain("<h1>Mine</h1>").And.Contain("A remark.").And.Contain("seed 77,"));
        Assert.That(html, Does.Contain("newest dated measurement is from 2017"));
        Assert.That(WebUtility.HtmlDecode(html), Does.Contain("the Hubble test are Galdist's own"));
        Assert.That(html, Does.Match("(?s)s analysis</h2>[^<]*<p>[^<]*</p>\\s*<details>.*Predictions</h3>"));
    }

    [Test]
    public void VelocitiesAloneGetNoWordOfAConsensus()
    {
        using var folder = new TempFolder();
        string path = folder.Write("table.csv", "name,ra,dec,vcmb\nA,150.1,10.1,3300\nB,20,-5,9000\n");
        string html = Run.Galdist("report", path).Succeeded().Output;

        Assert.That(
            Regex.Matches(html, "<h2[^>]*>(.*?)</h2>").Select(match => match.Groups[1].Value),
            Is.EqualTo(["Summary", "Distances", "Record and credit"])
        );
        Assert.That(html, Does.Not.Contain("in tension"));
        Assert.That(Regex.Count(html, "has only the Hubble law"), Is.EqualTo(1));
    }

    [Test]
    public void AReadersWarningNamesNoFolder()
    {
        using var folder = new TempFolder();
        string path = folder.Write("mine.csv", "name,modulus,error\nA,31,0.2\nB,what,0.2\n");
        string html = Report.Create(CatalogFile.Read(path, new() { SkipBadRows = true })).Html;

        Assert.That(html, Does.Contain("mine.csv").And.Not.Contain(folder.Root));
    }

    [Test]
    public void ANotebookFindsTheFiguresPictureByNamesAlone()
    {
        using Figure figure = Two.Galaxies[0].PlotMixture();
        object mark = typeof(Figure)
            .GetCustomAttributes()
            .Single(one => one.GetType().Name == "TypeFormatterSourceAttribute");
        object source = Activator.CreateInstance((Type)Call(mark, "get_FormatterSourceType"))!;
        object formatter = ((IEnumerable<object>)Call(source, "CreateTypeFormatters")).Single();
        using var html = new StringWriter();

        Assert.That(Call(formatter, "get_MimeType"), Is.EqualTo("text/html"));
        Assert.That(Call(formatter, "Format", figure, html), Is.True);
        Assert.That(
            Convert.FromBase64String(Regex.Match($"{html}", "^<img .*data:image/png;base64,(.*)\">$").Groups[1].Value),
            Is.EqualTo(figure.ToPng())
        );

        static object Call(object target, string name, params object[] arguments) =>
            target.GetType().GetMethod(name)!.Invoke(target, arguments)!;
    }
}
