using Galdist.Checks;
using Galdist.Consensus;
using Galdist.IO;
using MathNet.Numerics.Statistics;

namespace Galdist.Tests.Consensus;

/// <summary>The consensus on the public catalogs, and beside JAGS.</summary>
public class RealCatalogTests
{
    [Test]
    public void ItAgreesWithTheJointPosteriorFromJags()
    {
        Catalog catalog = CatalogFile.Read(Paths.Fixture("jags/consensus_catalog.csv"));

        // One fit's own noise moves the count below by ±5, which is all of its margin; that of eight by ±1.
        var models = Enumerable.Range(0, 8).Select(seed => new ConsensusFitter { Seed = seed }.Fit(catalog)).ToList();
        ConsensusModel model = models[0];
        var ours = models.SelectMany(one => one.Estimate(catalog).Rows).ToLookup(row => row.Name, row => row.Distance);
        (double Shift, double Ratio)[] galaxies =
        [
            .. from row in Texts.PlainCsv(Paths.Fixture("jags/jags_galaxies.csv"))
            let half = (row.Number("mu84") - row.Number("mu16")) / 2
            let fits = ours[row["name"]].Select(distance => distance!.Value)
            select (
                Math.Abs(fits.Average(fit => fit.Modulus) - row.Number("mu")) / half,
                fits.Average(fit => fit.Error) / half
            ),
        ];

        foreach (Dictionary<string, string> row in Texts.PlainCsv(Paths.Fixture("jags/jags_scales.csv")))
        {
            Uncertain scale = model
                .Families.Single(family => family.Name == model.MethodFamilies.FamilyOf(row["family"]))
                .AllScales[(int)Enum.Parse<Scale>(row["scale"], ignoreCase: true)];
            Assert.That(scale.Mean, Is.EqualTo(row.Number("mean")).Within(row.Number("sd") / 2), row["scale"]);
        }

        Assert.That(
            galaxies.Count(one => one is { Shift: < 0.2, Ratio: > 0.9 and < 1.15 }),
            Is.GreaterThan(0.95 * galaxies.Length)
        );
    }

    [Test]
    public void HyperLedaGivesTheKnownNeighbours()
    {
        Catalog catalog = CatalogFile.Read(Paths.Data(Paths.HyperLeda));
        ConsensusModel model = new ConsensusFitter().Fit(catalog);

        Assert.That(model.Warnings, Is.Empty);
        Assert.That(
            ((string[])["NGC4258", "ESO056-115", "NGC0224"])
                .Select(name => model.Estimate(catalog.Find(name)[0]).Distance)
                .SelectMany(distance => new[] { distance.Modulus, distance.Error }),
            Is.EqualTo(new[] { 29.39, 0.04, 18.48, 0.03, 24.44, 0.04 }).Within(0.01)
        );
    }

    [Test]
    public void TheBuiltInModelHasTheScalesOfItsCatalogs()
    {
        Catalog both = Catalog.Merge(
            CatalogFile.Read(Paths.Data(Paths.HyperLeda)),
            CatalogFile.Read(Paths.Data("cosmicflows/cf4_vizier_votable.tsv"))
        );
        ConsensusModel remade = new ConsensusFitter { Seed = 1 }.Fit(both.WithoutReference("Silverman+2012"));
        static Uncertain[] Quoted(FamilyCalibration family) => [family.Tau, family.Rho, family.K, family.S];

        // Two means of 100 draws or more each differ by 0.14 sd.
        Assert.That(
            ConsensusModel.Default.Families.Select(family => family.Name),
            Is.EqualTo(remade.Families.Select(family => family.Name))
        );
        Assert.That(
            ConsensusModel
                .Default.Families.SelectMany(Quoted)
                .Zip(remade.Families.SelectMany(Quoted), (a, b) => (a.Mean - b.Mean) / b.StdDev),
            Is.All.InRange(-0.56, 0.56)
        );
    }

    [TestCase("cosmicflows/cf4_vizier_votable.tsv", null, 0.14)]
    [TestCase(Paths.HyperLeda, "galaxies/ned_velocities.txt", 0.18)]
    public void GroupsNarrowFornaxAndStillHoldOnUnseenData(string file, string? velocities, double most)
    {
        Catalog catalog = CatalogFile.Read(Paths.Data(file));
        catalog = velocities is null ? catalog : catalog.WithGalaxyTable(GalaxyTableFile.Read(Paths.Data(velocities)));
        Galaxy[] fornax =
        [
            .. catalog.Galaxies.Where(galaxy =>
                galaxy.Position?.ArcsecondsTo(new(54.62, -35.45)) < 4 * 3600
                && galaxy.Measurements.All(row => row.Method == "SBF")
                && galaxy.Measurements.Any(row => row.Error <= 0.1)
            ),
        ];
        (double Error, double LogDensity, HoldoutRow Sbf) Judge(ConsensusFitter fitter)
        {
            ConsensusModel model = fitter.Fit(catalog);
            HoldoutResult held = new HoldoutCheck { Fitter = fitter }.Run(catalog);
            double error = fornax.Select(galaxy => model.Estimate(galaxy).Distance.Error).Median();
            HoldoutRow sbf = held.ByFamily.Single(row => row is { Kind: null, Family: "SBF" });
            TestContext.Out.WriteLine($"{fornax.Length} in Fornax: {error:F3}. {held.Consensus}. {sbf}");
            return (error, held.Consensus.LogDensity, sbf);
        }

        var (with, without) = (Judge(new()), Judge(new() { Groups = false }));

        Assert.That(with.Error, Is.AtMost(most));
        Assert.That(with.LogDensity, Is.AtLeast(without.LogDensity - 0.02));
        Assert.That(with.Sbf.WithinOneSigma, Is.AtLeast(0.57));
        Assert.That(with.Sbf.WithinTwoSigma, Is.AtLeast(0.89));
    }

    [Test]
    public void NedsMisprintedRowsAreMarked()
    {
        Catalog catalog = CatalogFile.Read(Paths.Data(Paths.NedHead));

        ILookup<bool, MeasurementRole> roles = new ConsensusFitter()
            .Fit(catalog)
            .Estimate(catalog.Find("NGC 0024")[0])
            .Measurements.ToLookup(one => one.Measurement.Modulus == 24.97, one => one.Role);

        Assert.That(roles[true], Is.EqualTo(new[] { MeasurementRole.Outlier, MeasurementRole.Copy }));
        Assert.That(roles[false], Has.None.EqualTo(MeasurementRole.Outlier));
    }

    [Test]
    public void ItHoldsOnUnseenHyperLedaData()
    {
        HoldoutResult result = new HoldoutCheck().Run(CatalogFile.Read(Paths.Data(Paths.HyperLeda)));
        static IEnumerable<double> Shares(IEnumerable<HoldoutRow> rows) =>
            rows.Where(row => row is { Kind: null, TestCount: >= 30 }).Select(row => row.WithinOneSigma);

        Assert.That(result.Consensus.TestCount, Is.InRange(825, 835));
        Assert.That(result.Consensus.WithinOneSigma, Is.InRange(0.66, 0.73));
        Assert.That(result.Consensus.WithinTwoSigma, Is.InRange(0.94, 0.97));
        Assert.That(result.Consensus.BeyondThreeSigma, Is.AtMost(0.01));
        Assert.That(result.Consensus.LogDensity, Is.AtLeast(-0.4));
        Assert.That(Shares(result.ByMeasurements), Has.Exactly(6).InRange(0.60, 0.77));
        Assert.That(Shares(result.ByFamily), Has.Exactly(9).InRange(0.60, 0.80));
    }

    [Test]
    public void ThePapersErrorsAreHeldOutAsInNumPy()
    {
        // H, M, P, Q, the mixture and REML, from an independent implementation that kept these methods apart.
        MethodFamilies apart = ((string[])["Sosie", "EPM", "SEAM", "ESM"]).Aggregate(
            MethodFamilies.Standard,
            (families, method) => families.WithFamily(method, method)
        );
        var check = new HoldoutCheck { Fitter = new() { MethodFamilies = apart, MaxSweeps = 20 } };

        HoldoutResult result = check.Run(CatalogFile.Read(Paths.Data(Paths.HyperLeda)));

        Assert.That(result.Consensus.TestCount, Is.EqualTo(1140));
        Assert.That(
            result.Overall.Skip(1).Select(row => row.WithinOneSigma),
            Is.EqualTo(new[] { 0.62, 0.59, 0.55, 0.61, 0.68, 0.57 }).Within(0.015)
        );
    }

    [Test]
    public void ItHoldsOnUnseenCosmicflowsData()
    {
        HoldoutRow row = new HoldoutCheck()
            .Run(CatalogFile.Read(Paths.Data("cosmicflows/cf4_vizier_votable.tsv")))
            .Consensus;

        Assert.That(row.TestCount, Is.EqualTo(897));
        Assert.That(row.WithinOneSigma, Is.InRange(0.66, 0.74));
        Assert.That(row.LogDensity, Is.AtLeast(-0.68));
    }
}
