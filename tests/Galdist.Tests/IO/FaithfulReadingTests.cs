using System.IO.Compression;
using System.Text;

namespace Galdist.Tests.IO;

/// <summary>Nothing changes unseen, a cell is what its author sees, and a position is right or absent.</summary>
public class FaithfulReadingTests
{
    private const string Cds =
        "Byte-by-byte Description of file: t.dat\n----------\n 1- 2 A2 --- Name Galaxy\n"
        + " 4- 8 F5.2 mag DM Modulus\n10-13 F4.2 mag e_DM Error\n----------\n";

    [TestCase(Cds + "A1 30.25 0.11\nB22 32.50 0.22\nC3 30.25 0.11\n", "line 8: bytes 1 to 2")]
    [TestCase("name,D (Mpc),e_D\nA,9999,9999", "sentinel")]
    [TestCase("name,D (Mpc),e_D,units\nA,50,4,kpc", "\"kpc\" is not Mpc")]
    [TestCase("name,mu,err,method\nA,,,SBF\nB,30,0.1,do.", "repeats a cell that was not read")]
    public void AContradictionIsABadRow(string text, string message) =>
        Assert.That(Texts.Refusal(text).Message, Does.Contain(message));

    [Test]
    public void AColumnOfUnitsMayStandBeforeItsDistance() =>
        Assert.That(
            () => Texts.Read("name,unit,dist,err\nA,kpc,780,20", new() { DistanceUnit = "Mpc" }),
            Throws.Exception.Message.Contains("\"kpc\" is not Mpc")
        );

    [TestCase("name,mu,err,RA (J2000),Dec\nA,30,0.1,12.5,10", "always below 24")]
    [TestCase("# Positions are B1950\nname,mu,err,RA,Dec\nA,30,0.1,187.5,10", "no position was read")]
    [TestCase(Cds + "A100 30.25 0.11\nB200 32.50 0.22\n", "split at blanks")]
    [TestCase("name,mu,err,flowDist\nA,30,0.1,12", "\"flowDist\" may hold further")]
    [TestCase("name,mu,err,D (Mpc)\nA,30,0.1,10\nB,35,0.1,100\nC,30,0.2,100", "1 of 3")]
    [TestCase("name,mu,err,vcmb\nA,20,0.1,7000\nB,21,0.1,8000\nC,22,0.1,9000", "velocities disagree")]
    [TestCase("name,mu,err,method\nA,30,0.1,Hubble flow", "\"Hubble flow\" were read")]
    [TestCase("name,D (kpc),sigma\nA,80,9", "dispersion")]
    public void ADoubtIsAWarning(string text, string warning) =>
        Assert.That(Texts.Read(text).Source.Warnings, Has.One.Contain(warning));

    [TestCase("name,mu_TRGB,err,method\nA,30,0.1,WFC3", "A: 30 0.1 TRGB")]
    [TestCase("name,mu,err\nA†,30,0.1\n〃,31,0.2", "A: 30 0.1, 31 0.2")]
    [TestCase("   name  mu  err\n7     A  30  0.1\n12    B  31  0.2", "A: 30 0.1; B: 31 0.2")]
    [TestCase("|name|mu|\n|-|-|\n|<span id=x>A</span>|30|<!-- old\n|B|31|\n-->\n|[C][c]|32|", "A: 30 -; C: 32 -")]
    [TestCase(@"name&mu\\ \iffalse \ifx ab\fi A&30\\ \else B--1$^{bc}$&31\\ \fi", "B-1: 31 -")]
    [TestCase(@"name&mu&err\\ A&\multirow{2}{*}{30}&0.1\\ &&0.2\\", "A: 30 0.1")]
    [TestCase(@"name&\multicolumn{2}{c}{mu}\\ &SBF&TF\\ A&30&31\\", "A: 30 - SBF, 31 - TF")]
    [TestCase("name,mu,err,method\nA[a],30,0.1,SBF\ndo.,31,0.2,〃", "A: 30 0.1 SBF, 31 0.2 SBF")]
    [TestCase(@"name&mu\\ \if0 A&30\\ \fi B&31\\", "B: 31 -")]
    public void ACellIsWhatItsAuthorSees(string text, string expected) =>
        Assert.That(Texts.Read(text).Describe(), Is.EqualTo(expected));

    [TestCase("RA (hours),Dec", "2.5,–10.5", -10.5)]
    [TestCase("RA_h,sign,Dec", "2.5,-,00:30:00", -0.5)]
    [TestCase("RAh,RAm,DecSign,Decd,Decm", "2,30,−,0,30", -0.5)]
    [TestCase("RAh,RAm,hemisphere,DEd,DEm", "2,30,S,0,30", -0.5)]
    [TestCase("RAh,RAm,side,DEd,DEm", "2,30,S,0,30", null)]
    [TestCase("RA (B1900),Dec (B1900)", "37.5,10", null)]
    [TestCase("RA (decimal hours),Dec,NS", "2.5,10.5,S", -10.5)]
    [TestCase("RA,s,Dec", "37.5,-,10.5", null)]
    [TestCase("RA,Dec,Equinox", "37.5,10,B1950", null)]
    [TestCase("RA,Dec,Equinox", "37.5,10,J2000", 10.0)]
    public void APositionIsRightOrAbsent(string names, string cells, double? dec) =>
        Assert.That(
            Texts.Read($"name,mu,err,{names}\nA,30,0.1,{cells}").Galaxies[0].Facts.Position,
            Is.EqualTo(dec is null ? null : new SkyPosition(37.5, dec.Value))
        );

    [TestCase("arXiv:2003.01999v3", 2020)]
    [TestCase("https://example.org/abs/2011Made..12....3X", 2011)]
    [TestCase("MNRAS, 450, 1999 (2015)", 2015)]
    [TestCase("ApJ 700, 1987", null)]
    [TestCase("Made08", 2008)]
    [TestCase("Table12", null)]
    [TestCase("SN 2011fe, Made+16", 2016)]
    public void AYearIsRightOrAbsent(string reference, int? year) =>
        Assert.That(PublicationYear.In(reference), Is.EqualTo(year));

    [TestCase("""<c s="1"><v>0.07</v></c>""", "7%")]
    [TestCase("""<c s="2"><v>1.5</v></c>""", "36:00:00.000")]
    [TestCase("<c><f>1+1</f></c>", "#formula never calculated")]
    [TestCase("<c><f>1+1</f><v>2</v></c>", "2")]
    public void AWorkbookIsReadFromItsVisibleSheet(string cell, string text) =>
        Assert.That(Opened.From(Workbook(cell)).Rows, Is.EqualTo($"A|{text}"));

    /// <summary>A hidden sheet, and a visible one that is formatted to its last row and its 10,000th column.</summary>
    private static byte[] Workbook(string cell)
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'",
            Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static string Text(string text) => $"<c t='inlineStr'><is><t>{text}</t></is></c>";
        static string Link(string type, string part) =>
            $"<Relationship Id='{part}' Type='{Links}/{type}' Target='{part}.xml'/>";
        static string Sheet(string value) =>
            $"<worksheet {Main}><sheetData><row r='1'>{Text("name")}{Text("mu")}<c r='NTP1' s='1'/></row>"
            + $"<row r='2'>{Text("A")}{value}</row><row r='1048576'><c s='1'/></row></sheetData></worksheet>";
        var parts = new Dictionary<string, string>
        {
            ["workbook.xml"] =
                $"<workbook {Main} xmlns:r='{Links}'><sheets><sheet name='a' sheetId='1' state='hidden' r:id='a'/>"
                + "<sheet name='b' sheetId='2' r:id='b'/></sheets></workbook>",
            ["_rels/workbook.xml.rels"] =
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + $"{Link("worksheet", "a")}{Link("worksheet", "b")}{Link("styles", "styles")}</Relationships>",
            ["styles.xml"] =
                $"<styleSheet {Main}><cellXfs><xf numFmtId='0'/><xf numFmtId='9'/><xf numFmtId='46'/></cellXfs>"
                + "</styleSheet>",
            ["a.xml"] = Sheet(Text("old")),
            ["b.xml"] = Sheet(cell),
        };
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, string xml) in parts)
            {
                using Stream part = archive.CreateEntry("xl/" + name).Open();
                part.Write(Encoding.UTF8.GetBytes(xml));
            }
        }

        return bytes.ToArray();
    }
}
