using System.IO.Compression;
using Galdist.IO;
using Galdist.IO.Catalogs;
using Galdist.Support;

namespace Galdist.Tests.IO;

/// <summary>Tables whose shape is unusual or has to be told, and what a refusal says of it.</summary>
public class WayInTests
{
    private const string TwoInMarkdown =
        "|name|mu|err|\n|-|-|-|\n|Z|30|0.1|\n\nText.\n\n|name|mu|err|\n|-|-|-|\n|A|29.5|0.2|\n|B|32.25|0.4|\n";

    private static readonly string[] Names = ["name", "mu", "err"];

    private static string Expected => Texts.Read("name,mu,err\nA,29.5,0.2\nB,32.25,0.4\n").Describe();

    [TestCase("# name, mu, err\nA 29.5 0.2\nB 32.25 0.4\n")]
    [TestCase("name,mu,err\nA\t29.5\t0.2\nB\t32.25\t0.4\n")]
    [TestCase("name mu err\nA, 29.5, 0.2\nB, 32.25, 0.4\n")]
    [TestCase("name mu err\nA;29,5;0,2\nB;32,25;0,4\n")]
    [TestCase("name mu err\nA 29,5 0,2\nB 32,25 0,4\n")]
    [TestCase("# | name | mu | err |\nA 29.5 0.2\nB 32.25 0.4\n")]
    [TestCase("# name, err, mu\n# name mu err\nA 29.5 0.2\nB 32.25 0.4\n")]
    [TestCase("name\t\tmu\terr\nA\t\t\t29.5\t0.2\nB\t32.25\t\t0.4\n")]
    [TestCase("~~~\nname;mu;err\nA;29.5;0.2\nB;32.25;0.4\n~~~\n")]
    [TestCase("# 1 name\n# 2 mu\n# 3 mu err\nA 29.5 0.2\nB 32.25 0.4\n")]
    [TestCase("# Column 1: Galaxy\n# Column 2: modulus (mag)\n# Column 3: error\nA,29.5,0.2\nB,32.25,0.4\n")]
    [TestCase("Col. (1) name\nCol. (2) mu\nCol. (3) err\n\nA 29.5 0.2\nB 32.25 0.4\n")]
    [TestCase("# (1) name (2) mu (3) err\nA 29.5 0.2\nB 32.25 0.4\n")]
    [TestCase("# 1:name 2:mu 3:err\nA 29.5 0.2\nB 32.25 0.4\n")]
    [TestCase("#  1 NAME   What it is called\n#  2 MU   Ours  [mag]\n#  3 MU_ERR rms\nA 29.5 0.2\nB 32.25 0.4\n")]
    [TestCase("# 1 name\n# 2 err\n# 3 mu\nname mu err\nA 29.5 0.2\nB 32.25 0.4\n")]
    [TestCase("# The key: mu err\n#name   mu\nA   29.5 0.2\nB   32.25 0.4\n")]
    public void AnUnusualShapeNeedsNoOption(string text) =>
        Assert.That(Texts.Read(text).Describe(), Is.EqualTo(Expected));

    [Test]
    public void ABlankBetweenTabsStaysABlank() =>
        Assert.That(Opened.From("name\terr\tmu\nA\t\t29.5\nB\t0.4\t32\n").Rows, Is.EqualTo("A||29.5; B|0.4|32"));

    [Test]
    public void ALegendsPhraseIsNotCutToItsFirstWord() =>
        Assert.That(
            Opened.From("# 1 name\n# 2 modulus of the group\nA 29.5\n").Columns[1].Header,
            Is.EqualTo("modulus of the group")
        );

    [TestCase("A,29.5,0.2\nB,32.25,0.4\n", null)]
    [TestCase("x y\nA 29.5 0.2\nB 32.25 0.4\n", null)]
    [TestCase("x,1.5,2.5\nA,29.5,0.2\nB,32.25,0.4\n", 1)]
    [TestCase("A & 29.5 & 0.2 \\\\\nB & 32.25 & 0.4 \\\\\n", null)]
    [TestCase("|p|q|r|\n|-|-|-|\n|A|29.5|0.2|\n|B|32.25|0.4|\n", 1)]
    public void ColumnsCanBeNamed(string text, int? line) =>
        Assert.That(
            Texts.Read(text, new() { ColumnNames = Names, HeaderLine = line }).Describe(),
            Is.EqualTo(Expected)
        );

    [Test]
    public void UnderGivenNamesNoLineIsLostUnseen()
    {
        CatalogReadOptions options = new() { ColumnNames = Names };
        Assert.That(Texts.Refusal("A,29.5\nB,32.25,0.4\n", options).Line, Is.EqualTo(1));
        Assert.That(Texts.Read("A,--,--\nB,32.25,0.4\n", options).Source.Warnings, Has.Some.Contains("A,--,--"));
    }

    [Test]
    public void AHeaderLineChoosesAmongTheTablesOfAText()
    {
        const string Text = "name,mu,err\nA,29.5,0.2\nB,32.25,0.4\nname,err,mu\nA,0.2,29.5\nB,0.4,32.25\n";
        Assert.That(Texts.Refusal(Text).Message, Does.Contain("--header-line"));
        Assert.That(Texts.Read(Text, new() { HeaderLine = 1 }).Describe(), Is.EqualTo(Expected));
        Assert.That(Texts.Read(Text, new() { HeaderLine = 4 }).Describe(), Is.EqualTo(Expected));
    }

    [TestCase("name:mu:err\nA:29.5:0.2\nB:32.25:0.4\n", ':')]
    [TestCase("name mu err\nA&29.5&0.2\nB&32.25&0.4\n", '&')]
    public void ASeparatorCanBeGiven(string text, char separator) =>
        Assert.That(Texts.Read(text, new() { Separator = separator }).Describe(), Is.EqualTo(Expected));

    [TestCase(TwoInMarkdown, "2")]
    [TestCase("#Table\tt1:\nname;mu\nZ;30\n#Table\tt2:\nname;mu;err\nA;29.5;0.2\nB;32.25;0.4\n#Table\tt3:\n", "t2")]
    [TestCase(
        "<VOTABLE><TABLE name='x'><FIELD name='q'/><DATA><TABLEDATA><TR><TD>1</TD></TR></TABLEDATA></DATA></TABLE>"
            + "<TABLE name='y'><FIELD name='name'/><FIELD name='mu'/><FIELD name='err'/><DATA><TABLEDATA>"
            + "<TR><TD>A</TD><TD>29.5</TD><TD>0.2</TD></TR><TR><TD>B</TD><TD>32.25</TD><TD>0.4</TD></TR>"
            + "</TABLEDATA></DATA></TABLE></VOTABLE>",
        "Y"
    )]
    public void ATableCanBeChosen(string text, string table)
    {
        Assert.That(Texts.Read(text, new() { Table = table }).Describe(), Is.EqualTo(Expected));
        Assert.That(Texts.Refusal(text, new() { Table = "7" }).Message, Does.Contain("Its tables are 1 "));
    }

    [Test]
    public void AGalaxyTableTakesTheSameOptions()
    {
        using var text = new MemoryStream("A 10.5 41.25\n"u8.ToArray());
        GalaxyTable table = GalaxyTableFile.Read(text, new() { ColumnNames = ["name", "ra", "dec"] });
        Assert.That(table.Rows.Single().Position, Is.EqualTo(new SkyPosition(10.5, 41.25)));
    }

    [TestCase("A title\nname,q\nA,29.5\n", "from line 2: \"name\", \"q\". The first row, line 3, was split into \"A\"")]
    [TestCase("A;29.5;0.2\n", "\"A\", \"29.5\", \"0.2\". To name these 3 cells, use --column-names")]
    [TestCase("PAR1\u0015\0\0PAR1", "Parquet")]
    [TestCase("\\begin{tabular}{ll}\nname & mu \\\\\n\\input{body}\n\\end{tabular}\n", "line 3: \\input")]
    [TestCase("name,D (kpc),err\nA,20,500\n", "the error of this distance")]
    public void ARefusalSaysWhatItSaw(string text, string part) =>
        Assert.That(Texts.Refusal(text).Message, Does.Contain(part));

    [Test]
    public void OnlyAnUnfinishedLastLineSuggestsACutFile()
    {
        Assert.That(Texts.Refusal("name,mu,err\nA,29.5,0.2\nB,32\n").Message, Does.Not.Contain("cut short"));
        Assert.That(Texts.Refusal("name,mu,err\nA,29.5,0.2\nB,32").Message, Does.Contain("cut short"));
    }

    [Test]
    public void AnOpenDocumentSheetIsNamed()
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            archive.CreateEntry("content.xml");
        }

        Assert.That(Texts.Refusal(bytes.ToArray()).Message, Does.Contain(".ods"));
    }

    [Test]
    public void AnInterruptedWriteKeepsTheOldFile()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        string path = Path.Combine(folder.FullName, "old.csv");
        File.WriteAllText(path, "old");
        try
        {
            Interruption.Token = new CancellationToken(canceled: true);
            Assert.Throws<OperationCanceledException>(() => CatalogFile.Write(Texts.Read("name,mu\nA,30\n"), path));
            Assert.That(folder.GetFiles().Select(file => File.ReadAllText(file.FullName)).Single(), Is.EqualTo("old"));
        }
        finally
        {
            Interruption.Token = CancellationToken.None;
            folder.Delete(recursive: true);
        }
    }
}
