using System.Diagnostics;
using System.Text;
using Galdist.Consensus;
using Galdist.Flow;
using Galdist.IO;
using Galdist.IO.Tables;

namespace Galdist.Tests.IO;

internal sealed class BriefTableTests
{
    private const string Measurements = """
        name,modulus,error,method,reference
        NGC 4486,31.00,0.05,TRGB,Pietrzy&nacute;ski+2013
        NGC 4486,31.10,5.00,TF,Feeble+1980
        [KK98] a_b & 5% #1,30.00,0.10,Cepheids,2001A&A...1_2 {Müller} $x^2$
        SDSSJ123456.78+123456.7,35.00,0.40,TF,
        *Boötes ~I,20.00,0.10,TRGB,Pietrzy&nacute;ski+2013
        """;

    private static ConsensusTable Table => ConsensusModel.Default.Estimate(CatalogFile.Read(StreamOf(Measurements)));

    [Test]
    public void OnlyWhatCarriesAResultIsListedAndEachReferenceHasOneNumber()
    {
        string[] lines = TextOf(BriefTable.Of(Table).WithNames(["M87", "NGC4486", "nobody"]), TableFormat.Markdown);
        Assert.That(lines[2], Does.Match(@"^\| M87 .*\| TRGB +\| 1 +\|"));
        Assert.That(lines[3], Does.Match(@"\| Cepheids +\| 2 +\|"));
        Assert.That(lines[5], Does.Match(@"\| TRGB +\| 1 +\|"));
        Assert.That(lines, Has.One.StartsWith("References: (1) Pietrzyński+2013; (2) 2001A"));
        Assert.That(lines, Has.None.Contain("Feeble"));
    }

    [Test]
    public void ValuesAreRoundedByTheirErrors()
    {
        // 10^(31/5 − 5) is 15.85 Mpc; 0.3 mag less is 13.80, and 0.3 more is 18.20.
        var row = new ConsensusRow
        {
            Keys = ["a"],
            MeasurementCount = 1,
            FamilyCount = 1,
            Distance = new(30.4, 30.7, 31, 31.3, 31.6),
        };
        var brief = BriefTable.Of(new ConsensusTable([row]) { EstimateAt = _ => null });
        Assert.That(TextOf(brief, TableFormat.Markdown)[2], Does.Contain("| 31.00 ± 0.30 | 15.8 +2.3 −2.0 |"));
        Assert.That(TextOf(brief, TableFormat.Latex), Has.One.Contain(@"$31.00 \pm 0.30$ & $15.8^{+2.3}_{-2.0}$"));
    }

    [Test]
    public void ATableThatNoModelMadeIsRefused() =>
        Assert.That(() => BriefTable.Of(new ConsensusTable(Table.Rows)), Throws.ArgumentException);

    [Test]
    public void TheTargetsOtherColumnsComeLastAsTextAndReplaceNothing()
    {
        var targets = GalaxyTableFile.Read(StreamOf("name,ra,dec,vcmb,id,MU,flags\nmine,10,20,7000,007,1,odd\n"));
        FlowTable table = new FlowFitter().Fit(new([]), ConsensusModel.Default).Estimate(targets);
        using var folder = new TempFolder();
        FlowTableFile.Write(table, folder["all.csv"]);
        string[][] both = [File.ReadAllLines(folder["all.csv"]), TextOf(BriefTable.Of(table), TableFormat.Csv)];
        foreach (string[] lines in both)
        {
            Assert.That(lines[0], Does.EndWith(",id,target_MU,target_flags"));
            Assert.That(lines[1], Does.StartWith("mine,").And.EndWith(",007,1,odd"));
        }

        Assert.That(FlowTableFile.Read(folder["all.csv"]).Rows[0].Distance, Is.EqualTo(table.Rows[0].Distance));
    }

    [Test]
    public void OddNamesCompileAndFitWhereTheFullTableDoesNot()
    {
        Assert.That(Typeset(BriefTable.Of(Table).Write), Does.Not.Contain("Overfull").And.Not.Contain("Missing char"));
        Assert.That(Typeset(path => ConsensusTableFile.Write(Table, path)), Does.Contain(@"Overfull \hbox"));
    }

    [Test]
    public void TwentyRealGalaxiesFitAJournalsPage()
    {
        string[] names =
        [
            .. "M31,M33,M51,M81,M82,M87,M101,M104,LMC,SMC,NGC 253,NGC 300,NGC 1316,NGC 1365,NGC 4258".Split(','),
            .. "NGC 4993,NGC 5128,NGC 6822,NGC 6946,IC 1613".Split(','),
        ];
        Catalog catalog = CatalogFile.Read(Paths.Data(Paths.HyperLeda)).WithGalaxies(names);
        Assert.That(catalog.Galaxies, Has.Count.EqualTo(20));
        BriefTable brief = BriefTable.Of(ConsensusModel.Default.Estimate(catalog)).WithNames(names);
        Assert.That(Typeset(brief.Write), Does.Not.Contain("Overfull").And.Not.Contain("too large"));
    }

    /// <summary>pdfLaTeX's log, at the text width and height of MNRAS.</summary>
    private static string Typeset(Action<string> write)
    {
        Tools.RequireShell("pdflatex");
        using var folder = new TempFolder();
        write(folder["table.tex"]);
        folder.Write(
            "paper.tex",
            """
            \documentclass[twocolumn]{article}\textwidth=504pt\textheight=682pt
            \begin{document}\begin{table*}\centering\input{table}\end{table*}\end{document}
            """
        );
        var start = new ProcessStartInfo("pdflatex", ["-interaction=nonstopmode", "paper.tex"]);
        start.WorkingDirectory = folder.Root;
        Run run = Run.Of(start);
        Assert.That(run.ExitCode, Is.Zero, run.Output);
        return File.ReadAllText(folder["paper.log"]);
    }

    private static MemoryStream StreamOf(string text) => new(Encoding.UTF8.GetBytes(text));

    private static string[] TextOf(BriefTable table, TableFormat format)
    {
        using var stream = new MemoryStream();
        table.Write(stream, format);
        return Encoding.UTF8.GetString(stream.ToArray()).Split('\n', StringSplitOptions.TrimEntries);
    }
}
