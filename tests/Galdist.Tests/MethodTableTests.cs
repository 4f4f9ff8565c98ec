using Galdist.Analysis;
using Galdist.Consensus;
using Galdist.Estimation;
using Galdist.IO;

namespace Galdist.Tests;

public class MethodTableTests
{
    private const string Mixed = "name,modulus,error,method\nA,30,0.1,TRGB\nA,31,0.1,mem\nB,29,0.3,h\nB,28,0.3,mem\n";

    [TestCase("Tully-Fisher", "TF", "BTFR", "ITF", "Sosie")]
    [TestCase("SNIa", "SNe Ia", "Type Ia", "SN1a", "Type Ia SNe", "SNe Type Ia")]
    [TestCase("SNII", "EPM", "SEAM", "ESM", "SN Type II", "Type II SNe", "SN Type II-P")]
    [TestCase("TRGB", "tip", "RGB tip", "TRGB (HST)", "TRGB F814W")]
    [TestCase("Cepheids", "Classical Cepheids", "Cepheid PL")]
    [TestCase("Type II Cepheids", "Type II Cepheids", "Population II Cepheids")]
    [TestCase("Anomalous Cepheids", "Anomalous Cepheid")]
    [TestCase("AGB", "AGB tip")]
    [TestCase("Maser", "megamaser", "H2O maser")]
    [TestCase("RRLyrae", "RR Lyr")]
    [TestCase("eclipsing binaries", "EB")]
    [TestCase("fundamental plane", "Dn-sigma")]
    [TestCase("SBF", "Surface brightness fluctuations")]
    [TestCase("carbon stars", "JAGB")]
    public void EachSpellingLandsInItsFamily(string family, params string[] spellings)
    {
        foreach (string label in spellings)
        {
            string[] tables =
            [
                $"name,mu,err,method\nA,31,0.2,{label}\n",
                $"name,mu_{label},e_mu_{label}\nA,31,0.2\n",
                $"name\t{label} mu\t{label} mu err\nA\t31\t0.2\n",
            ];
            foreach (string table in tables)
            {
                Measurement row = Texts.Read(table)["A"].Measurements.Single();
                string found = MethodFamilies.Standard.FamilyOf(row.Method);
                Assert.That((found, row.Error), Is.EqualTo((family, 0.2)), table);
            }
        }
    }

    [TestCase("mem (M81)", MethodKind.Indirect, null)]
    [TestCase("Virgo member", MethodKind.Indirect, null)]
    [TestCase("Hubble flow (H0=73)", MethodKind.Indirect, null)]
    [TestCase("host TRGB", MethodKind.Indirect, null)]
    [TestCase("Hubble flow (Cepheid H0)", MethodKind.Indirect, null)]
    [TestCase("TRGB (mem)", MethodKind.Indirect, null)]
    [TestCase("Hubble TRGB", MethodKind.Direct, "TRGB")]
    [TestCase("Hubble Space Telescope", MethodKind.Direct, null)]
    [TestCase("SNIa (Hubble flow)", MethodKind.Direct, "SNIa")]
    [TestCase("redshift-independent", MethodKind.Direct, null)]
    [TestCase("redshift-independent TF", MethodKind.Direct, "Tully-Fisher")]
    [TestCase("TRGB (mean)", MethodKind.Direct, "TRGB")]
    [TestCase("average (all)", MethodKind.Average, null)]
    [TestCase("TF (H band)", MethodKind.Direct, "Tully-Fisher")]
    [TestCase("SN Ic", MethodKind.Direct, "SNIbc")]
    [TestCase("SN II (EPM)", MethodKind.Direct, "SNII")]
    public void ARemarkNeitherHidesNorInventsAMeasurement(string label, object kind, string? family)
    {
        MethodLabel found = MethodFamilies.Standard.Label(label);

        Assert.That((found.Kind, family is null ? null : found.Family), Is.EqualTo(((MethodKind)kind, family)));
    }

    [TestCase("my method")]
    [TestCase("TRGB+Cepheids")]
    [TestCase("H II galaxies")]
    [TestCase(null)]
    public void OtherLabelsAreUnknownAndCount(string? label) =>
        Assert.That(
            MethodFamilies.Standard.Label(label) is { IsKnown: false, Kind: MethodKind.Direct },
            Is.True
        );

    [TestCase(Paths.HyperLeda)]
    [TestCase(Paths.NedHead)]
    [TestCase("cosmicflows/cf4_vizier_votable.tsv")]
    public void EveryMethodOfARealCatalogIsKnown(string file) =>
        Assert.That(
            CatalogFile.Read(Paths.Data(file)).Methods,
            Is.Not.Empty.And.All.Matches<string>(method => MethodFamilies.Standard.Label(method).IsKnown)
        );

    [Test]
    public void TheLocalVolumeCatalogsFlagsAreKnown()
    {
        string[] direct = ["TRGB", "Cep", "geom", "SN", "SBF", "TF", "BTF", "FP", "BS", "CMD", "HB", "RR", "PNLF"],
            indirect = ["mem", "h", "h'", "h#", "txt", "NAM", "host", "redshift"];

        Assert.That(direct.Select(one => MethodTable.Standard.Find(one)?.Kind), Is.All.EqualTo(MethodKind.Direct));
        Assert.That(indirect.Select(one => MethodTable.Standard.Find(one)?.Kind), Is.All.EqualTo(MethodKind.Indirect));
    }

    [TestCase("TF", "TF", "Tully-Fisher")]
    [TestCase("tip", "TRGB", "TRGB (HST)")]
    [TestCase("TRGB (HST)", "TRGB (HST)")]
    [TestCase("SNe Ia", "SNIa")]
    public void ASelectionTakesSpellingsAndNotTheFamily(string method, params string[] selected)
    {
        string[] all = ["TF", "Tully-Fisher", "BTF", "Sosie", "Tully est", "TRGB", "TRGB (HST)", "SNIa", "SNIa SDSS"];
        Catalog catalog = Texts.Read("name,mu,err,method\n" + string.Concat(all.Select(one => $"A,31,0.2,{one}\n")));

        Assert.That(catalog.WithMethod(method).Methods, Is.EquivalentTo(selected));
        Assert.That(catalog.WithoutMethod(method).Methods, Is.EquivalentTo(all.Except(selected)));
    }

    [TestCase("name,mu_host,err\nA,31,0.2\n", null)]
    [TestCase("name,mu_NAM,err\nA,31,0.2\n", "NAM")]
    public void OnlyAPlainWordInAHeaderMakesItIndirect(string table, string? method) =>
        Assert.That(Texts.Read(table)["A"].Measurements.Single().Method, Is.EqualTo(method));

    [Test]
    public void IndirectDistancesAreLeftOutAndCounted()
    {
        Catalog catalog = Texts.Read(Mixed);

        ConsensusTable table = ConsensusModel.Default.Estimate(catalog);

        Assert.That(table.Rows[0].Distance!.Value.Modulus, Is.EqualTo(30).Within(1e-3));
        Assert.That(table.Rows[1].Flags, Is.EqualTo(ConsensusFlags.NoDistance));
        Assert.That(table.Warnings, Has.One.Contain("3 (2 mem, 1 h)"));
        Assert.That(
            ConsensusModel.Default.Estimate(catalog["A"]).Measurements.Select(row => row.Role),
            Is.EqualTo(new[] { MeasurementRole.Used, MeasurementRole.Indirect })
        );
        Assert.That(new BootstrapEstimator { Draws = 10 }.Estimate(catalog).Warnings, Has.One.Contain("2 mem, 1 h"));
    }

    [Test]
    public void AnIndirectMethodCountsOnceItIsInAFamily()
    {
        Catalog catalog = Texts.Read(Mixed);
        var fitter = new ConsensusFitter { MethodFamilies = MethodFamilies.Standard.WithFamily("mem", "mem") };

        Assert.That(fitter.Fit(catalog).Estimate(catalog["A"]).FamilyCount, Is.EqualTo(2));
    }

    [TestCase("limit", 1)]
    [TestCase("", 0)]
    public void ThePapersEstimatesWarnOfALimit(string flag, int warnings)
    {
        Catalog catalog = Texts.Read($"name,modulus,error,flags\nA,30,0.1,\nA,31,0.1,{flag}\n");

        ErrorTable table = new BootstrapEstimator { Draws = 10 }.Estimate(catalog);

        Assert.That(table.Warnings, Has.Exactly(warnings).Contain("flagged as limits"));
    }

    [Test]
    public void AMisspelledAnchorStopsAnAnalysis()
    {
        var fitter = new ConsensusFitter { MethodFamilies = MethodFamilies.Standard.WithAnchors("Cephids") };

        Assert.That(
            () => new FullAnalysis { Fitter = fitter }.Run(Texts.Read(Mixed)),
            Throws.ArgumentException.With.Message.Contain("\"Cephids\"")
        );
    }

    [Test]
    public void TheCommandListsTheFamiliesWithTheBuiltInModelToo()
    {
        Run run = Run.GaldistWith(_ => { }, Mixed + "A,30,0.2,tip\nA,30,0.2,mine\n", "consensus", "-").Succeeded();

        Assert.That(run.Errors, Does.Contain("Families found: mine (unknown method); TRGB (TRGB, tip)."));
    }
}
