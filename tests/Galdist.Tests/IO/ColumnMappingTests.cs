using Galdist.IO;
using Galdist.IO.Catalogs;
using Galdist.IO.Tables;

namespace Galdist.Tests.IO;

/// <summary>From columns to their meaning. Tables are written with ";" for a line break.</summary>
public class ColumnMappingTests
{
    [TestCase("name,mod0,e_mod0")]
    [TestCase("name,dmod,dmod_err")]
    [TestCase("name,(m-M)_0,err(m-M)")]
    [TestCase("name,(m-M)o,e_(m-M)o")]
    [TestCase("name,distMod,distModErr")]
    [TestCase("name,$\\mu_0$,$\\sigma_\\mu$")]
    [TestCase("name,μ,±")]
    [TestCase("name,mu,dmu")]
    [TestCase("name,mu,muerr")]
    [TestCase("name,modulus,e_DM")]
    [TestCase("host,mu,err (1σ)")]
    [TestCase("name,distance (mag),distance error (mag)")]
    public void MoreNamesAreKnown(string header) => AssertReads(header + ";A,31.2,0.3", "A: 31.2 0.3");

    [TestCase("name,err,mu;A,0.3,31.2", "A: 31.2 0.3")]
    [TestCase(",name,mu,method,year,err;0,A,31.2,TF,1999,0.3", "A: 31.2 0.3 TF")]
    [TestCase("name,mu,v,err,e_mu;A,31.2,900,7,0.3", "A: 31.2 0.3")]
    [TestCase("name,mTRGB,err,mu,err;A,27,0.02,31.2,0.3", "A: 31.2 0.3")]
    [TestCase("name,mu,sigma (km/s),e_mu;A,31.2,120,0.3", "A: 31.2 0.3")]
    [TestCase("name,mu,err,delta_mu,std;A,31.2,0.3,0.7,0.8", "A: 31.2 0.3")]
    [TestCase("name,mu,err,sigma_m,sigma_mu_pec;A,31.2,0.3,0.7,0.8", "A: 31.2 0.3")]
    [TestCase("name,mu,err,r_h (kpc),err;A,31.2,0.3,2,0.1", "A: 31.2 0.3")]
    [TestCase("name,mu,err,mu_lim;A,31.2,0.3,28.5", "A: 31.2 0.3")]
    [TestCase("Galaxy name, modulus, error;A 1, 31.2, 0.3", "A 1: 31.2 0.3")]
    [TestCase("name,mu_TRGB,σ_T,mu_Cep,σ_C,Δμ;A,31,0.1,32,0.2,1", "A: 31 0.1 TRGB, 32 0.2 Cepheids")]
    [TestCase("host,mu_SBF,e_mu;A,31.2,0.3", "A: 31.2 0.3 SBF")]
    public void AnErrorGoesToTheColumnThatItNamesOrFollows(string table, string read) => AssertReads(table, read);

    [TestCase("name,DM,Dist,err;A,31.2,17.4,0.8", "\"err\" belongs to \"Dist\"")]
    [TestCase("name,mTRGB,err,mu;A,27.1,0.02,31.2", "\"err\" belongs to \"mTRGB\"")]
    [TestCase("name,mu,e_v;A,31.2,5", "was read without errors")]
    [TestCase("name,mu,Delta;A,31.2,0.5", "was read without errors")]
    [TestCase("name,mu,r_e,err;A,31.2,5,0.2", "belongs to \"r_e\"")]
    [TestCase("name,mu,sigma_v,err;A,31.2,5,0.2", "belongs to \"sigma_v\"")]
    [TestCase("name,mu,E(B-V),err;A,31.2,0.03,0.005", "belongs to \"E(B-V)\"")]
    [TestCase("name,mu,sigma (km/s),err;A,31.2,150,4", "belongs to \"sigma (km/s)\"")]
    [TestCase("name,mu,D (Mpc),e_D (Mpc);A,31.2,17.4,1", "\"e_D (Mpc)\" belongs to \"D (Mpc)\"")]
    public void AnErrorNeverGoesToAnother(string table, string warning) => AssertReads(table, "A: 31.2 -", warning);

    [Test]
    public void ANamedModulusTakesItsOwnError() =>
        Assert.That(
            Read("name,mu_cep,unc_cep,mu,mu_err;A,31,0.1,32,0.2", new() { ModulusColumn = "mu_cep" }).Describe(),
            Is.EqualTo("A: 31 0.1 Cepheids")
        );

    [TestCase("name,mu,mu_em,mu_ep;A,31,0.25,0.75")]
    [TestCase("name,DM,E_DM,e_DM;A,31,0.75,0.25")]
    [TestCase("name,mu,mu_plus,mu_minus;A,31,+0.75,-0.25")]
    [TestCase("name,mu,+,-;A,31,0.75,0.25")]
    [TestCase("name,mu,err+,err-;A,31,0.75,0.25")]
    [TestCase("name,mu,err_lo,err_hi;A,31,0.25,0.75")]
    [TestCase("name,mu,err_lo,err_hi;A,31,0.5,")]
    [TestCase("name,mu,err;A,31,+0.75/-0.25")]
    [TestCase("name,mu;A,31 +0.75 -0.25")]
    [TestCase("name,mu;A,$31_{-0.25}^{+0.75}$")]
    [TestCase("name,mu,err_stat,err_sys;A,31,0.3,0.4")]
    [TestCase("name,mu,stat,sys;A,31,0.3,0.4")]
    [TestCase("name,mu,err (stat),err (sys);A,31,0.3,0.4")]
    [TestCase("name,mu,mu_err,mu_err_sys;A,31,0.3,0.4")]
    [TestCase("name,mu,mu_err,sys;A,31,0.3,0.4")]
    [TestCase("name,mu,err_stat,err_sys,err_tot;A,31,0.1,0.1,0.5")]
    [TestCase("name,mu,err_stat,err_sys,err;A,31,0.1,0.1,0.5")]
    [TestCase("name,mu,err_sys;A,31 ± 0.3,0.4")]
    [TestCase("name,mu;A,31 ± 0.3 (stat) ± 0.4 (sys)")]
    [TestCase("name,mu;A,31 +0.4 -0.2 ± 0.4")]
    [TestCase("name,mu;A,31.00(50)")]
    [TestCase("name,mu;A,31.0(3)(4)")]
    [TestCase("name,mu;A,31.0 (0.5)")]
    [TestCase("name,mu;A,31 +or- 0.5")]
    [TestCase("name,mu;A,$31.0 \\pm 0.5$")]
    [TestCase("name,mu,err;A,31,±0.5")]
    [TestCase("name,mu,err (dex);A,31,0.1")]
    public void AnErrorIsReadAsItIsPublished(string table) => AssertNumbers(Read(table), 31, 0.5);

    // 10 Mpc is 30 mag, and 5% of it is 0.05 · 5 / ln 10 mag.
    [TestCase("name,D (Mpc),e_D (Mpc);A,10,0.5")]
    [TestCase("name,dist_kpc,dist_err;A,10000,500")]
    [TestCase("name,Dmpc,err_kpc;A,10,500")]
    [TestCase("name,Distance [Mpc];A,10 +0.6 -0.4")]
    [TestCase("name,D (Mpc),err (%);A,10,5")]
    [TestCase("name,D_Mpc,frac_err;A,10,0.05")]
    [TestCase("name,D (kpc),D (Mpc),err;A,10000,10,0.5")]
    [TestCase("name,mu,mu_err (Mpc);A,30,0.5")]
    public void ADistanceBecomesAModulus(string table) => AssertNumbers(Read(table), 30, 0.108573620);

    [TestCase("mag", 0.2, 0.2)]
    [TestCase("dex", 0.04, 0.2)]
    [TestCase("fraction", 0.05, 0.108573620)]
    [TestCase(null, 500, 0.108573620)]
    public void TheUserCanGiveTheUnits(string? errorUnit, double quoted, double magnitudes) =>
        AssertNumbers(
            Read(
                Invariant($"name,r,err;A,10000,{quoted}"),
                new()
                {
                    DistanceColumn = "r",
                    DistanceUnit = "kpc",
                    ErrorUnit = errorUnit,
                }
            ),
            30,
            magnitudes
        );

    [TestCase("e_DM", 0.2)]
    [TestCase("e_logD", 0.04)]
    public void ANamedErrorHasTheUnitOfWhatItNames(string column, double quoted) =>
        AssertNumbers(Read(Invariant($"name,D (Mpc),{column};A,10,{quoted}"), new() { ErrorColumn = column }), 30, 0.2);

    [Test]
    public void ADescriptionSaysWhatANameCannot() =>
        AssertNumbers(
            Texts.Read(
                "# %ECSV 1.0\n# ---\n# datatype:\n# - {name: name, datatype: string}\n"
                    + "# - {name: mu0, unit: mag, datatype: float64, description: Central surface brightness}\n"
                    + "# - {name: Dist, unit: Mpc, datatype: float64, description: Angular diameter distance}\n"
                    + "# - {name: e_Dist, datatype: float64, description: Fractional error}\n"
                    + "name mu0 Dist e_Dist\nA 24 10 0.05\n"
            ),
            30,
            0.108573620
        );

    [Test]
    public void LatexNamesRunOnAndKeepTheirLabels()
    {
        static string Table(string rows) => $"\\begin{{tabular}}{{lcc}}\n{rows} \\\\\n\\end{{tabular}}";

        Assert.That(
            Texts
                .Read(Table(@"Galaxy & Distance & Distance \\ & Modulus & (Mpc) \\ \hline A & $30\pm0.1$ & 10$^{a}$"))
                .Describe(),
            Is.EqualTo("A: 30 0.1")
        );
        Assert.That(
            Texts.Read(Table(@"Galaxy & $\mu^{\rm TF}$ & err \\ A & 30 & 0.4")).Describe(),
            Is.EqualTo("A: 30 0.4 TF")
        );
    }

    [TestCase("0.01 mag", 3100, "10-2mag", 50)]
    [TestCase("10**-3 mag", 31000, "mmag", 500)]
    [TestCase("[Mpc]", 1.2, "[Mpc]", 0.1)]
    [TestCase("log(kpc)", 4.2, "dex", 0.1)]
    public void AScaledUnitIsApplied(string unit, double value, string errorUnit, double error) =>
        AssertNumbers(
            Texts.Read(
                "# %ECSV 1.0\n# ---\n# datatype:\n# - {name: name, datatype: string}\n"
                    + $"# - {{name: dist, unit: '{unit}', datatype: float64}}\n"
                    + $"# - {{name: e_dist, unit: '{errorUnit}', datatype: float64}}\n"
                    + Invariant($"name dist e_dist\nA {value} {error}\n")
            ),
            31,
            0.5
        );

    [TestCase("Galaxy,mu_TRGB,sigma_TRGB,mu_JAGB,sigma_JAGB")]
    [TestCase("pgc,DM_TRGB,e_DM_TRGB,DM_JAGB,e_DM_JAGB")]
    [TestCase("name,TRGB mu,err,JAGB mu,err")]
    [TestCase("name,mu (TRGB),err,mu (JAGB),err")]
    [TestCase("name,mu_trgb_2021,mu_trgb_2021_err,mujagb,emujagb")]
    public void MethodsSideBySideAreEachAMeasurement(string header)
    {
        AssertReads(header + ";1,31,0.1,32,0.2;2,,,33,0.3", "1: 31 0.1 TRGB, 32 0.2 JAGB; 2: 33 0.3 JAGB");
        AssertReads(header + ",mu_best,e_best,mu;1,31,0.1,32,0.2,31.2,0.05,31.3", "1: 31 0.1 TRGB, 32 0.2 JAGB");
    }

    [Test]
    public void TheMappingIsAValueOnTheSource()
    {
        ColumnMapping mapping = Read("host,D (Mpc),err_dex,ref,method,D_flow;A,10,0.1,x,TF,12").Source.Columns!;

        Assert.That(
            mapping,
            Is.EqualTo(
                new ColumnMapping(
                    "host",
                    [
                        new("D (Mpc)", "Mpc", ["err_dex"])
                        {
                            ErrorUnit = "dex",
                            Method = "method",
                            Reference = "ref",
                        },
                    ],
                    ["D_flow"]
                )
            )
        );
        Assert.That(
            mapping.ToString(),
            Is.EqualTo(
                "name \"host\"; \"D (Mpc)\" in Mpc ± \"err_dex\" in dex, method \"method\", reference \"ref\"; "
                    + "not used: \"D_flow\""
            )
        );
    }

    [TestCase("pgc,dist,dm,e_dm;7,17.4,31.2,0.1", "table of measurements", "7: 31.2 0.1")]
    [TestCase("pgc,DM_TRGB,e_DM_TRGB;7,31.2,0.1", "table of measurements", "7: 31.2 0.1 TRGB")]
    [TestCase("pgc,DM,eDM,DM_N;7,31.2,0.1,32", "table of measurements", "7: 31.2 0.1")]
    [TestCase("pgc,DMtf,eDMtf,DMpnlf,eDMpnlf;7,31,0.4,32,0.1", "table of measurements", "7: 31 0.4 TF, 32 0.1 PNLF")]
    [TestCase("pgc,DMsn,eDMsn;7,31,0.1", "table of measurements", "7: 31 0.1 SN")]
    [TestCase("PGC,DM_CF2,e_DM_CF2,DM_N;7,31,0.2,32", "Cosmicflows-3", "7: 31 0.2 CF2, 32 0.175 SNIa")]
    [TestCase("pgc,Objname,DM_T,eDM_T,DM_N;7,A,27.2,0.1,;8,B,,,31.5", "EDD distances", "7/A: 27.2 0.1 TRGB")]
    public void ASurveyNeedsFirmEvidence(string table, string source, string read) =>
        Assert.That((Read(table).Source.Name, Read(table).Describe()), Is.EqualTo((source, read)));

    [TestCase("pgc,DM_T,eDM_T,DM_N;7,27.2,0.1,;8,,,31.5", "\"DM_N\" may hold further distances")]
    [TestCase("name,mu_cep,e_cep,mu,err;A,31,0.1,32,0.2", "\"mu_cep\" may hold further distances")]
    [TestCase("name,mu,err,D (Mpc);A,30,0.1,10;B,,,12", "1 of the rows have a value only in \"D (Mpc)\"")]
    [TestCase("name,mu0,err,D (Mpc);A,23.5,0.1,10", "\"D (Mpc)\" does not follow from \"mu0\"")]
    [TestCase("name,D (Mpc),err;A,50,0.2", "If it is a fraction or in mag")]
    [TestCase("name,mu_SH0ES,err;A,31,0.1", "for want of a column with a usual name")]
    [TestCase("name,host,mu,err;SN1,A,31,0.1", "If it should be \"host\"")]
    [TestCase("name,mu,delta_mu;A,31,0.5", "If it is not, rename it")]
    [TestCase("name,mu0,err,D (kpc);A,25.1,0.1,76 ± 6", "does not follow from \"mu0\"")]
    [TestCase("name,mu_SBF,err,mu_SBF_corr,err;A,31,0.1,31.1,0.1", "each read as a measurement by one method")]
    [TestCase("name,mu,err,mu_TF,mu_FP;A,31,0.1,32,33", "only \"mu\" was read")]
    [TestCase("name,mu,sys,error;A,31,0.5,0.1", "\"sys\" was not added")]
    [TestCase("pgc,name,mu,err;7,---,31,0.1", "\"pgc\" names them")]
    [TestCase("sn,host,mu,err;a,A,31,0.1;b,A,31,0.1;c,B,31,0.1", "of another row of the same galaxy, in \"A\".")]
    [TestCase("name,mu,err;NGC 0253,31,0.1;NGC253,32,0.1;NGC 2530,32,0.1", "\"NGC 0253\" and \"NGC253\".")]
    [TestCase("name,mu,err;A,,", "gives no galaxy, since no row has a measurement")]
    [TestCase("name,mu,err;A,31,0.1;Mean,31,0.1", "\"Mean\" is not a galaxy")]
    public void ADoubtIsAWarning(string table, string warning) =>
        Assert.That(Read(table).Source.Warnings, Has.One.Contain(warning));

    [Test]
    public void ADistanceNamedAsTheModulusGetsAWarning() =>
        Assert.That(
            Read("name,D,D err;A,18.2,0.8", new() { ModulusColumn = "D" }).Source.Warnings.Single(),
            Does.Contain("If it is in Mpc")
        );

    [TestCase("name,mu,err;A,31,0.1;...,32,0.1", "\"...\" is not a name")]
    [TestCase("name,mu,err;nan,32,0.1", "\"nan\" is not a name")]
    [TestCase("name,mu;A,31.2 (3)", "is not a finite number")]
    [TestCase("name,mu;A,31.2-31.5", "is not a finite number")]
    [TestCase("name,mu,err,unc;A,31,0.1,0.2", "\"err\", \"unc\" could each be the error")]
    [TestCase("name,mu_A,mu_Z;A,31,32", "could each be the modulus")]
    [TestCase("name,mu_e,Re (kpc);A,23,2", "no modulus column")]
    [TestCase("name,mu (mag/arcsec2);A,23", "no modulus column")]
    [TestCase("name,D (kpc);A,\"1,050\"", "Remove thousands separators")]
    [TestCase("name,D (kpc),D_em,D_ep;A,780,-99,-99", "sentinel")]
    [TestCase("name,D (Mpc),D_minus,D_plus;A,10,9,11", "end of an interval")]
    [TestCase("name,dist,err,R (Mpc);A,10,1,2", "\"dist\" states no unit")]
    [TestCase("name,D (Mpc);A,-99", "is not a distance")]
    [TestCase("name,mu,err_lo,err_hi;A,31,-99,0.1", "sentinel")]
    public void WhatCannotBeReadIsRefused(string table, string message) =>
        Assert.That(() => Read(table), Throws.TypeOf<TableFormatException>().With.Message.Contain(message));

    [Test]
    public void AUnitThatContradictsTheFileIsRefused() =>
        Assert.That(
            () => Read("name,D (Mpc);A,10", new() { DistanceUnit = "kpc" }),
            Throws.TypeOf<TableFormatException>().With.Message.Contain("says that it is in Mpc")
        );

    [Test]
    public void RowsWithoutAMeasurementAreCounted()
    {
        Catalog catalog = Read("name,l_mu,mu,err;A,,31,0.1;B,,,;C,,NaN,;D,,0,0;E,>,29,;F,,<33,;G,~,32,0.5;H,,--,");

        Assert.That(catalog.Describe(), Is.EqualTo("A: 31 0.1; G: 32 0.5"));
        Assert.That(
            catalog.Source.Rows,
            Is.EqualTo(
                new RowCounts
                {
                    Used = 2,
                    Empty = 4,
                    Limit = 2,
                }
            )
        );
        Assert.That(catalog.Galaxies[1].Measurements[0].Flags, Is.EqualTo(MeasurementFlags.Uncertain));
    }

    [Test]
    public void ANoteGivesTheMethodOnlyIfItSpellsOne()
    {
        Catalog catalog = Read("Name,DM,e_DM,n_DM,r_DM;A,31,0.1,TRGB,12;A,32,0.2,a,13");

        Assert.That(catalog.Describe(), Is.EqualTo("A: 31 0.1 TRGB, 32 0.2"));
        Assert.That(catalog.Galaxies[0].Measurements[1].Reference, Is.EqualTo("13"));
    }

    [Test]
    public void ConvertWritesWhatReadsBack()
    {
        string export =
            File.ReadAllText(Paths.Fixture("layouts/hyperleda.txt")).Replace('~', ',')
            + "# 3 lines were successfully retrieved\n";
        var options = new CatalogReadOptions { SkipBadRows = true };
        Run run = Run.GaldistWith(_ => { }, export, "convert", "-", "--skip-bad-rows").Succeeded();

        Assert.That(run.Lines[0], Does.StartWith("objname,j2000,modulus,error,method,reference"));
        Assert.That(run.Errors, Does.Contain("Columns: name \"objname\"; \"modc\" ± \"modulus\" in mag"));
        Assert.That(
            Texts.Read(run.Output).Galaxies.SelectMany(galaxy => galaxy.Measurements),
            Is.EqualTo(Texts.Read(export, options).Galaxies.SelectMany(galaxy => galaxy.Measurements))
        );
    }

    [TestCase("H (Mpc),name,meas,D (Mpc);2,A,3,10;2,Total,3,10")]
    [TestCase("D (Mpc),H (Mpc),meas,name;10,2,3,A")]
    public void AnErrorTableMayHaveItsColumnsInAnyOrder(string table)
    {
        using var stream = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(table.Replace(';', '\n')));

        Assert.That(
            ErrorTableFile
                .Read(stream)
                .Rows.Select(row => (string.Concat(row.Keys), row.MeasurementCount, row.D, row.H)),
            Is.EqualTo(new[] { ("A", 3, 10.0, (double?)2) })
        );
    }

    private static Catalog Read(string table, CatalogReadOptions? options = null) =>
        Texts.Read(table.Replace(';', '\n'), options);

    private static void AssertReads(string table, string read, string? warning = null)
    {
        Catalog catalog = Read(table);
        Assert.That(catalog.Describe(), Is.EqualTo(read));
        Assert.That(catalog.Source.Warnings, warning is null ? Is.Empty : Has.One.Contain(warning));
    }

    private static void AssertNumbers(Catalog catalog, double modulus, double error)
    {
        Measurement only = catalog.Galaxies.Single().Measurements.Single();
        Assert.That(new[] { only.Modulus, only.Error }, Is.EqualTo(new[] { modulus, error }).Within(1e-8));
        Assert.That(catalog.Source.Warnings, Is.Empty);
    }
}
