using Galdist.IO.Catalogs;

namespace Galdist.Tests.IO;

/// <summary>Made-up rows in NED-D's layout.</summary>
public class NedLayoutTests
{
    private const string ShiftedHeader =
        "FRN,Exclusion Code,D,G,Galaxy ID,m-M,err,D (Mpc),Method,REFCODE,,,Hubble const.,"
        + "Adopted LMC modulus,Date (Yr. - 1980),Notes\n";

    private const string Expected =
        "A: 30 0.2 SNIa, 30.5 0.4 Tully-Fisher; B: 25 - Comp. "
        + "Secondary: Tully-Fisher, 25.1 - Tully est; SN 1: 30 0.2 SNIa";

    private static readonly string Text = File.ReadAllText(Paths.Fixture("layouts/ned.csv"));
    private static readonly string Header = Text[..(Text.IndexOf('\n', StringComparison.Ordinal) + 1)],
        Rows = Text[Header.Length..];

    [Test]
    public void EveryRowIsAccountedFor()
    {
        Catalog catalog = Texts.Read("\"Header Lines\",3,,,\n\"Name\",\"NED-D\",,,\n" + Header + Rows);
        Assert.That(catalog.Describe(), Is.EqualTo(Expected));
        Assert.That(
            catalog.Source.Rows,
            Is.EqualTo(
                new RowCounts
                {
                    Used = 3,
                    NoError = 2,
                    HasRedshift = 1,
                    Repeat = 1,
                }
            )
        );
        Assert.That(catalog.KeyColumns, Is.EqualTo(new[] { "Galaxy ID" }));
    }

    [Test]
    public void ARepeatIsKnownHoweverASpreadsheetWritesItsNumber(
        [Values("\"999,999\"", "999.999", "999999.0")] string number
    ) =>
        Assert.That(
            Texts.Read(Text.Replace("999999", number, StringComparison.Ordinal)).Describe(),
            Is.EqualTo(Expected)
        );

    [Test]
    public void OptionsKeepAndDropRows() =>
        Assert.That(
            Texts
                .Read(
                    Header + Rows,
                    new CatalogReadOptions
                    {
                        KeepRepeats = true,
                        KeepRedshiftRows = true,
                        DropExcluded = true,
                    }
                )
                .Source.Rows,
            Is.EqualTo(
                new RowCounts
                {
                    Used = 4,
                    NoError = 2,
                    Excluded = 1,
                }
            )
        );

    // The rows state: neither value, H = 100, LMC = 18.4, both, and neither.
    [TestCase(10.0, null, new[] { 30, 35.5, 25, 30.1, 30 })]
    [TestCase(null, 18.5, new[] { 30, 30.5, 25.1, 25.2, 30 })]
    [TestCase(10.0, 18.5, new[] { 30, 35.5, 25.1, 30.1, 30 })]
    public void RowsAreShiftedOnceByTheZeroPointThatTheyState(double? hubble, double? lmc, double[] moduli)
    {
        Catalog catalog = Texts.Read(Text, new CatalogReadOptions { HubbleConstant = hubble, LmcModulus = lmc });
        Assert.That(
            catalog.Galaxies.SelectMany(galaxy => galaxy.Measurements).Select(m => m.Modulus),
            Is.EqualTo(moduli).Within(1e-12)
        );
        Assert.That(catalog.Source.Warnings, Has.One.StartWith("Zero point:"));
        Assert.That(catalog.Source.Warnings, Has.Exactly(hubble is null ? 1 : 0).Contain("--hubble-constant"));
    }

    [TestCase("100", "2 rows state a Hubble constant far from 70 (100), which moves a modulus by up to 0.77 mag.")]
    [TestCase("50", "2 rows state a Hubble constant far from 70 (50), which moves a modulus by up to 0.73 mag.")]
    [TestCase("75", null)]
    [TestCase("65", null)]
    [TestCase("?", null)]
    public void RowsOnAnUnusualHubbleConstantAreCounted(string stated, string? warning) =>
        Assert.That(
            Texts.Read(Text.Replace(",100,", $",{stated},", StringComparison.Ordinal)).Source.Warnings,
            warning is null ? Is.Empty : Has.One.StartWith(warning)
        );

    [Test]
    public void OtherCatalogsHaveNoZeroPointToShift() =>
        Assert.That(
            Texts.Refusal("name,mu,err\nA,31,0.1", new CatalogReadOptions { HubbleConstant = 70 }).Message,
            Does.Contain("only NED-D")
        );

    [Test]
    public void TfFindsBothSpellingsAndNotTullyEst()
    {
        Catalog catalog = Texts.Read(Header + Rows).WithMethod("tf");
        Assert.That(catalog.Describe(), Is.EqualTo("A: 30.5 0.4 Tully-Fisher; B: 25 - Comp. Secondary: Tully-Fisher"));
        Assert.That(
            catalog.Source.Rows,
            Is.EqualTo(
                new RowCounts
                {
                    Used = 1,
                    NoError = 1,
                    OtherMethod = 3,
                    HasRedshift = 1,
                    Repeat = 1,
                }
            )
        );
    }

    [Test]
    public void AnUnknownMethodListsThosePresent() =>
        Assert.That(
            () => Texts.Read(Header + Rows).WithMethod("TF", "TRGB"),
            Throws.ArgumentException.With.Message.Contains("no method \"TRGB\". It has: SNIa, Tully-Fisher")
        );

    [Test]
    public void TheShiftedHeaderIsReadByPosition() =>
        Assert.That(Texts.Read(ShiftedHeader + Rows).Describe(), Is.EqualTo(Expected));

    [Test]
    public void AnFrnColumnThatTheRowsHaveIsNoShift() =>
        Assert.That(
            Texts
                .Read(
                    ShiftedHeader
                        + string.Concat(
                            Rows.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(row => $"7,{row}\n")
                        )
                )
                .Describe(),
            Is.EqualTo(Expected)
        );

    [Test]
    public void AHeaderThatContradictsTheRowsIsRefused() =>
        Assert.That(
            Texts
                .Refusal(Header.Replace("m-M,err,D (Mpc)", "D (Mpc),err,m-M", StringComparison.Ordinal) + Rows)
                .Message,
            Does.Contain("does not line up")
        );
}
