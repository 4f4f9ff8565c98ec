using Galdist.Consensus;
using Galdist.IO;
using Galdist.IO.Catalogs;
using static Galdist.VelocityFrame;

namespace Galdist.Tests.IO;

public class VelocityTests
{
    private const double C = 299_792.458;

    [TestCase("Vcmb", "1500", 1500, Cmb)]
    [TestCase("V3k (km/s)", "1500", 1500, Cmb)]
    [TestCase("z_CMB", "0.01", 0.01 * C, Cmb)]
    [TestCase("z (CMB)", "0.01", 0.01 * C, Cmb)]
    [TestCase("Vhel[kms]", "-300", -300, Heliocentric)]
    [TestCase("Vh", "1500 ± 3", 1500, Heliocentric)]
    [TestCase("v_helio (m/s)", "1500000", 1500, Heliocentric)]
    [TestCase("Vlg", "1500", 1500, LocalGroup)]
    [TestCase("Vls", "1500", 1500, LocalSheet)]
    [TestCase("z,Vh,Vcmb", "0.1,1400,1500", 1500, Cmb)]
    [TestCase("Vh,Vcmb", "1400,0", 1400, Heliocentric)]
    [TestCase("<Vcmb>,Vhel", "1400,1500", 1500, Heliocentric)]
    [TestCase("Vcmb_group,Vhel", "1400,1500", 1500, Heliocentric)]
    public void ANameGivesTheFrame(string header, string cells, double cz, VelocityFrame frame)
    {
        Catalog catalog = With(header, cells);
        Assert.That(catalog["A"].Facts.Velocity?.KmPerSecond, Is.EqualTo(cz).Within(1e-9));
        Assert.That(catalog["A"].Facts.Velocity?.Frame, Is.EqualTo(frame));
        Assert.That(catalog.Source.Warnings, Is.Empty);
    }

    [TestCase("cz", "1500", 1500)]
    [TestCase("RadVel", "1500", 1500)]
    [TestCase("V (km/s)", "1500", 1500)]
    [TestCase("z", "0.01", 0.01 * C)]
    [TestCase("RadVel,Redshift", "6775,0.02286", 0.02286 * C)]
    public void NoFrameIsHeliocentricWithAWarning(string header, string cells, double cz)
    {
        Catalog catalog = With(header, cells);
        Assert.That(catalog["A"].Facts.Velocity, Is.EqualTo(Velocity.Heliocentric(cz)));
        Assert.That(catalog.Source.Warnings.Single(), Does.Contain("taken as heliocentric"));
    }

    [Test]
    public void OtherQuantitiesAreNeverTaken(
        [Values("Vpec", "W50", "vdisp", "Vrot", "Vrms", "Vgsr", "Vvir", "Vmod", "fV3k", "e_Vcmb", "Vhel_err")]
            string name
    ) => Assert.That(With($"{name} (km/s)", "200")["A"].Facts.Velocity, Is.Null);

    [TestCase("V", "12")]
    [TestCase("V-H", "2.1")]
    [TestCase("[Z/H]", "0.1")]
    [TestCase("zHD", "0.01")]
    [TestCase("z (mag)", "12")]
    [TestCase("g,r,i,z", "13,12,12,12")]
    [TestCase("Vcmb", "0")]
    public void NeitherAreLookalikesOrZero(string header, string cells) =>
        Assert.That(With(header, cells)["A"].Facts.Velocity, Is.Null);

    [TestCase("U", "spect.dopplerVeloc;pos.heliocentric", "", Heliocentric)]
    [TestCase("U", "", "Heliocentric velocity, corrected to the CMB", Cmb)]
    [TestCase("V", "", "Velocity relative to the Local Group", LocalGroup)]
    [TestCase("V", "", "Rotation velocity", null)]
    [TestCase("Vlg", "", "Velocity corrected for Virgo infall", null)]
    [TestCase("cz", "spect.dopplerVeloc;pos.galactocentric", "", null)]
    [TestCase("U", "stat.error;spect.dopplerVeloc", "", null)]
    public void AUcdOrADescriptionDecides(string name, string ucd, string description, VelocityFrame? frame)
    {
        Catalog catalog = Texts.Read(
            $"""
            <VOTABLE><RESOURCE><TABLE><FIELD name="name" datatype="char" arraysize="*"/>
            <FIELD name="mu" datatype="double"/>
            <FIELD name="{name}" ucd="{ucd}" unit="km.s-1" datatype="double">
            <DESCRIPTION>{description}</DESCRIPTION></FIELD>
            <DATA><TABLEDATA><TR><TD>A</TD><TD>31</TD><TD>900</TD></TR></TABLEDATA></DATA></TABLE></RESOURCE></VOTABLE>
            """
        );
        Assert.That(catalog["A"].Facts.Velocity?.Frame, Is.EqualTo(frame));
    }

    [Test]
    public void ABadVelocityIsAWarning([Values("-9999", "99999", "fast", "\"1,637\"")] string cell)
    {
        Catalog catalog = With("Vcmb", cell);
        Assert.That(catalog["A"].Facts.Velocity, Is.Null);
        Assert.That(catalog.Source.Warnings.Single(), Does.StartWith("Velocities left out: 1."));
    }

    [Test]
    public void RedshiftsUnderAVelocitysNameGetAWarning()
    {
        const string Table = "name,mu,err,Vcmb\nA,31,0.1,0.005\nB,34,0.1,";
        Assert.That(Texts.Read(Table + "0.015\n").Source.Warnings.Single(), Does.Contain("all are below 1 km/s"));
        Assert.That(Texts.Read(Table + "-300\n").Source.Warnings, Is.Empty);
    }

    /// <summary>By astropy, −300 km/s from the Sun is −583 km/s in the CMB's frame toward M31.</summary>
    [Test]
    public void VelocitiesThatDisagreeAreShownInOneFrame()
    {
        const string Both = "-250 km/s (CMB) and -583 km/s (CMB)";
        Catalog merged = Catalog.Merge(With("ra,dec,Vcmb", "10.685,41.269,-250"), With("Vhel", "-300")),
            single = With("ra,dec,Vcmb,Vhel", "10.685,41.269,-250,\nA,31.6,0.1,,,,-300");
        Assert.That(merged.Source.Warnings, Has.One.Contain(Both));
        Assert.That(single.Source.Warnings, Has.One.Contain(Both));
    }

    [Test]
    public void OptionsOverruleAndLeaveASurveyASurvey()
    {
        const string Table = "pgc,DMtf,e_DMtf,Vcmb,speed\n7,31,0.4,1500,1400\n";
        Catalog catalog = Texts.Read(Table, new() { VelocityColumn = "speed", VelocityFrame = LocalGroup });
        Assert.That(catalog.Source.Name, Is.EqualTo("Cosmicflows-4"));
        Assert.That(catalog.Galaxies[0].Facts.Velocity, Is.EqualTo(new Velocity(1400, LocalGroup)));
        Assert.That(Texts.Refusal(Table, new() { VelocityColumn = "v" }).Message, Does.Contain("no column \"v\""));
        Assert.That(
            Texts.Refusal("name,mu\nA,31\n", new() { VelocityFrame = Cmb }).Message,
            Does.Contain("no velocity column")
        );
    }

    [Test]
    public void NedsRedshiftIsNoVelocity()
    {
        const string Ned = "D,Galaxy ID,m-M,err,REFCODE,redshift (z)\n1,A,36,0.1,r,0.04\n2,B,31,0.1,r,\n";
        Assert.That(Texts.Read(Ned).Unmeasured, Is.Empty);
        Assert.That(Texts.Read(Ned, new() { KeepRedshiftRows = true })["A"].Facts, Is.SameAs(GalaxyFacts.None));
    }

    /// <summary>From astropy's coordinates, and its angles to the apexes of the Sun and the Local Group.</summary>
    [TestCase(53.4, -36.14, 1637, 1539.732, 1530.788, 1495.857)]
    [TestCase(187.706, 12.391, 1284, 1613.604, 1175.687, 1192.312)]
    [TestCase(10.685, 41.269, -300, -583.411, -34.064, -32.319)]
    [TestCase(194.95, 27.98, 30000, 30294.931, 29977.756, 30001.094)]
    public void FramesAgreeWithAstropy(double ra, double dec, double helio, double cmb, double group, double sheet)
    {
        double[] expected = [helio, cmb, group, sheet];
        VelocityFrame[] frames = [Heliocentric, Cmb, LocalGroup, LocalSheet];
        foreach ((double cz, VelocityFrame from) in expected.Zip(frames))
        {
            Assert.That(
                frames.Select(to => new Velocity(cz, from).In(to, new(ra, dec)).KmPerSecond),
                Is.EqualTo(expected).Within(0.01)
            );
        }
    }

    [Test]
    public void FramesAgreeWithCosmicflowsGroups()
    {
        string file = Paths.Data("cosmicflows/cf4_groups/table4.dat.gz");
        Catalog groups = CatalogFile.Read(Path.GetDirectoryName(file)!);
        Assert.That(groups.Galaxies, Has.Count.EqualTo(38_053));
        Assert.That(groups.Galaxies[0].Measurements.Single(), Is.EqualTo(new Measurement(34.995, 0.41)));
        Assert.That((groups.Galaxies[0].Pgc, groups.Galaxies[0].Facts.CmbVelocity), Is.EqualTo((12, 6179)));

        IEnumerable<GalaxyFacts> Column(string name) =>
            GalaxyTableFile.Read(file, new CatalogReadOptions { VelocityColumn = name }).Rows;
        GalaxyFacts[] helio = [.. Column("Vh")];
        double Miss(IEnumerable<GalaxyFacts> stated, VelocityFrame frame)
        {
            double[] misses =
            [
                .. from pair in helio.Zip(stated)
                where pair.First.Velocity?.KmPerSecond < 3000 && pair.Second.Velocity is not null
                let ours = pair.First.Velocity!.Value.In(frame, pair.First.Position!.Value)
                select Math.Abs(ours.KmPerSecond - pair.Second.Velocity!.Value.KmPerSecond),
            ];
            return misses.Order().ElementAt(misses.Length * 9 / 10);
        }

        // Nine in ten. The file rounds to 1 km/s. It adds the Sun's motion, which differs by up to 4 km/s here.
        Assert.That(Miss(Column("Vls"), LocalSheet), Is.LessThan(2));
        Assert.That(Miss(groups.Galaxies.Select(group => group.Facts), Cmb), Is.LessThan(6));
    }

    [Test]
    public void TheConsensusTableEndsWithVcmbAndReadsItBack()
    {
        using var folder = new TempFolder();
        string path = folder["a.csv"];
        ConsensusTableFile.Write(ConsensusModel.Default.Estimate(With("ra,dec,Vhel", "53.4,-36.14,1637")), path);
        Assert.That(File.ReadLines(path).First(), Does.EndWith("flags,ra (deg),dec (deg),vcmb (km/s)"));
        Assert.That(ConsensusTableFile.Read(path).Rows[0].Facts.CmbVelocity, Is.EqualTo(1539.732).Within(0.01));
    }

    private static Catalog With(string header, string cells) =>
        Texts.Read($"name,mu,err,{header}\nA,31.5,0.1,{cells}\n");
}
