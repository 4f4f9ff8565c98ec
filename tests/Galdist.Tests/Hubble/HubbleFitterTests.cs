using Galdist.Consensus;
using Galdist.Flow;
using Galdist.Hubble;
using Galdist.IO;
using Galdist.Simulation;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Galdist.Tests.Hubble;

public class HubbleFitterTests
{
    private static readonly CatalogSimulator Sky = new() { IncludeRedshifts = true };

    /// <summary>The mocks have no zero points, so the statistical error is the whole of it.</summary>
    private static ConsensusModel Model =>
        field ??= new ConsensusFitter { ZeroPoints = false }.Fit((Sky with { Seed = 1000 }).Simulate(3000));

    private static HubbleResult[] Mocks =>
        field ??= [.. Enumerable.Range(1, 100).Select(seed => Fit((Sky with { Seed = seed }).Simulate(300)))];

    [Test]
    public void TheTrueH0AndBulkFlowAreHeld()
    {
        SkyVector flow = Sky.BulkFlowSpeed * Sky.BulkFlowDirection.ToVector();
        double h0 = Mocks.Average(one => Holds(one.HubbleConstant, Sky.HubbleConstant)),
            bulk = Mocks.Average(one =>
                Holds(one.BulkFlow!.X, flow.Dot(SkyVector.Galactic(1, 0, 0)))
                + Holds(one.BulkFlow.Y, flow.Dot(SkyVector.Galactic(0, 1, 0)))
                + Holds(one.BulkFlow.Z, flow.Dot(SkyVector.Galactic(0, 0, 1)))
            );
        TestContext.Out.WriteLine($"H0 {h0}, bulk flow {bulk / 3}");
        Assert.That(new[] { h0, bulk / 3 }, Is.All.InRange(0.58, 0.78));

        static double Holds(Uncertain value, double truth) => Math.Abs(value.Mean - truth) < value.StdDev ? 1 : 0;
    }

    [TestCase(0, 20)]
    [TestCase(20, 40)]
    [TestCase(40, 80)]
    [TestCase(80, 160)]
    [TestCase(160, 401)]
    public void PeculiarVelocitiesAreUnbiased(double from, double to)
    {
        var truth = new Cosmology { HubbleConstant = Sky.HubbleConstant };
        HubbleRow[] rows = [.. Mocks.SelectMany(one => one.Rows).Where(row => Mpc(row) >= from && Mpc(row) < to)];
        double[] misses = Array.ConvertAll(
            rows,
            row => row.PeculiarVelocity.Mean - PeculiarVelocities.Exact(row.Facts.CmbVelocity!.Value, Mpc(row), truth)
        );
        double scatter = misses.StandardDeviation();
        TestContext.Out.WriteLine($"{misses.Mean():F0} ± {scatter / Math.Sqrt(misses.Length):F0} of {scatter:F0}");

        // Both formulas leave a second-order bias, which must be lost in one galaxy's error.
        Assert.That(misses.Mean(), Is.Zero.Within(scatter * (0.05 + 3 / Math.Sqrt(misses.Length))));

        static double Mpc(HubbleRow row) => row.Facts.TrueDistanceMpc!.Value;
    }

    /// <summary>Two alarms of 1% each, and one of 0.3%, give over 6 in 100 once in a hundred times.</summary>
    [Test]
    public void SoundCatalogsRaiseFewAlarms()
    {
        string[] alarms =
        [
            .. Mocks.SelectMany(one => one.Warnings).Where(text => text.Contains("dipole") || text.Contains("fails")),
        ];
        TestContext.Out.WriteLine(string.Join('\n', alarms));
        Assert.That(alarms, Has.Length.AtMost(6));
    }

    [TestCase(0.3, 0.15, true, false)]
    [TestCase(0, 0.15, false, false)]
    [TestCase(0, 0.8, false, true)]
    public void ASourceThatSharesNoGalaxyIsNamedIfItIsWrong(double offset, double scatter, bool isOff, bool isLoose)
    {
        var random = new Random(1);
        Catalog catalog = new(
            Sky.Simulate(1500)
                .Galaxies.Select((galaxy, i) =>
                    i % 5 == 0
                        ? galaxy.With([Lone(DistanceModulus.FromMpc(galaxy.TrueDistanceMpc!.Value))])
                        : galaxy.With(galaxy.Measurements.Select(one => one with { Reference = $"Sound {i % 2}" }))
                )
        );

        // Groups let the consensus correct part of the offset. Without them all of it is left to be found.
        ConsensusModel ungrouped = new ConsensusFitter { Groups = false }.Fit(catalog);
        HubbleResult result = new HubbleFitter().Fit(catalog, new ConsensusFitter().Fit(catalog));
        Uncertain found = new HubbleFitter()
            .Fit(catalog, ungrouped)
            .Sources.Single(source => source.Name.Contains("Lone"))
            .Offset!.Value;
        HubbleSubset lone = result.Sources.Single(source => source.Name.Contains("Lone"));

        Assert.That(lone.IsOffset, Is.EqualTo(isOff));
        Assert.That(found.Mean, Is.EqualTo(offset).Within(3 * found.StdDev));
        Assert.That(lone.Offset!.Value.Mean + lone.Corrected, Is.EqualTo(offset).Within(3 * found.StdDev));
        Assert.That(lone.ToString().Contains("as published"), Is.EqualTo(isOff));
        TestContext.Out.WriteLine($"{lone}; without groups {found}");
        Assert.That(isOff || lone.CoversTooFew == isLoose);
        Assert.That(result.Warnings.Any(text => text.Contains("Lone")), Is.EqualTo(isOff || isLoose));
        Assert.That(result.Sources.Where(source => source != lone && source.Fails), Is.Empty);

        Measurement Lone(double modulus) =>
            new(Normal.Sample(random, modulus + offset, scatter), 0.15) { Method = "SNIa", Reference = "Lone" };
    }

    [Test]
    public void AWrongFrameIsToldFromAFlowTowardShapley([Values(1, 2, 3)] int seed)
    {
        Catalog catalog = (Sky with { Seed = seed, BulkFlowSpeed = 400, BulkFlowDirection = new(202, -31.5) }).Simulate(
            2000
        );
        AssertFrames(catalog, Model);
    }

    [Test]
    public void AWrongFrameIsNoticedInCosmicflows()
    {
        Catalog catalog = CatalogFile.Read(Paths.Data("cosmicflows/cf4_vizier_votable.tsv"));
        AssertFrames(catalog, ConsensusModel.Default);
    }

    /// <summary>Tully et al. (2023) give 74.6 ± 0.8, and Vpds for H0 = 75.</summary>
    [Test]
    public void TheGroupsOfCosmicflowsGiveTheirAuthorsValues()
    {
        string path = Paths.Data("cosmicflows/cf4_groups/table4.dat.gz");
        Catalog groups = CatalogFile.Read(Path.GetDirectoryName(path)!);
        HubbleResult result = new HubbleFitter { HubbleConstant = 75 }.Fit(groups, new ConsensusFitter().Fit(groups));
        using var text = new StreamReader(
            new System.IO.Compression.GZipStream(File.OpenRead(path), System.IO.Compression.CompressionMode.Decompress)
        );
        string[] lines = text.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.That(result.Rows, Has.Count.EqualTo(lines.Length));
        double share = result
            .Rows.Zip(lines, (row, line) => (row, Theirs: int.Parse(line[51..57], provider: null)))
            .Where(pair => pair.row.Facts.CmbVelocity < 3000)
            .Average(pair => Math.Abs(pair.row.PeculiarVelocity.Mean - pair.Theirs) <= 15 ? 1.0 : 0);
        TestContext.Out.WriteLine($"{result} {share}");

        Assert.That(result.HubbleConstant.Mean, Is.InRange(74.0, 75.2));
        Assert.That(share, Is.GreaterThanOrEqualTo(0.9));
    }

    /// <summary>From astropy's FlatLambdaCDM(75, 0.3) and z_at_value.</summary>
    [TestCase(-300, 0.8, -359.919)]
    [TestCase(1400, 16.5, 165.746)]
    [TestCase(2900, 45, -441.244)]
    [TestCase(30000, 400, 1796.966)]
    public void TheExactFormulaIsAstropys(double velocity, double distance, double expected) =>
        Assert.That(
            PeculiarVelocities.Exact(velocity, distance, new() { HubbleConstant = 75 }),
            Is.EqualTo(expected).Within(0.01)
        );

    [Test]
    public void BinsGiveTheSumOverAllPairs()
    {
        Catalog catalog = Sky.Simulate(3000);
        Load[] loads =
        [
            .. new FlowFitter()
                .Fit(catalog, Model)
                .Field.Groups.Where(group => group.Velocity > 4000)
                .Select(group => new Load(group, 1 / group.Velocity)),
        ];
        double plain = loads.Sum(a =>
            loads.Sum(b =>
                a.Vector.Dot(b.Vector) * (300 * 300 * Math.Exp(-(a.Position - b.Position).Length / 3000) + 150 * 150)
            )
        );
        Assert.That(Math.Sqrt(FlowCovariance.Of(loads)), Is.EqualTo(Math.Sqrt(plain)).Within(5).Percent);
    }

    /// <summary>One cluster has one peculiar velocity of over 300 km/s, and one scale is good to 0.03 mag.</summary>
    [Test]
    public void ManyMembersBeatDownNeitherTheirGroupsMotionNorTheZeroPoint()
    {
        HubbleResult result = Fit(
            new(
                Enumerable
                    .Range(0, 200)
                    .Select(i => new Galaxy($"G{i}", [new(34.3 + i * 1e-4, 0.15) { Method = "SNIa" }])
                    {
                        Facts = new() { Position = new(150 + i * 1e-4, 10), Velocity = Velocity.Cmb(5000) },
                    })
            )
        );
        double h0 = result.HubbleConstant.Mean;

        Assert.That(result.HubbleConstant.StdDev / h0, Is.InRange(300.0 / 5000, 450.0 / 5000));
        Assert.That(result.ZeroPointError / h0, Is.EqualTo(0.03 * Math.Log(10) / 5).Within(1e-6));
        Assert.That(result.BulkFlow, Is.Null);
    }

    [TestCase(false, 500, "--galaxy-table")]
    [TestCase(true, 40, "--min-velocity")]
    public void WhatIsLackingIsNamed(bool hasRedshifts, int count, string advice) =>
        Assert.That(
            () => Fit((Sky with { IncludeRedshifts = hasRedshifts }).Simulate(count)),
            Throws.TypeOf<UnsuitableDataException>().With.Message.Contains(advice)
        );

    private static HubbleResult Fit(Catalog catalog) =>
        new HubbleFitter { HubbleConstant = Sky.HubbleConstant }.Fit(catalog, Model);

    private static void AssertFrames(Catalog catalog, ConsensusModel model)
    {
        Assert.That(Read(VelocityFrame.Cmb, VelocityFrame.Cmb), Has.None.Contains("dipole"));
        Assert.That(Read(VelocityFrame.Heliocentric, VelocityFrame.Cmb), Has.One.Contains("may be heliocentric"));
        Assert.That(Read(VelocityFrame.Cmb, VelocityFrame.Heliocentric), Has.One.Contains("may be in the CMB's"));

        IReadOnlyList<string> Read(VelocityFrame real, VelocityFrame label)
        {
            IEnumerable<Galaxy> galaxies =
                from galaxy in catalog.Galaxies
                where galaxy.Facts is { Velocity: not null, Position: not null }
                let v = galaxy.Facts.Velocity!.Value.In(real, galaxy.Position!.Value).KmPerSecond
                select galaxy.With(galaxy.Facts with { Velocity = new(v, label) });
            return new HubbleFitter().Fit(new(galaxies), model).Warnings;
        }
    }
}
