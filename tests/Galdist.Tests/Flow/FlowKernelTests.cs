using Galdist.Consensus;
using Galdist.Flow;
using Galdist.Flow.Steps;
using Galdist.Simulation;

namespace Galdist.Tests.Flow;

[Category("Kernel")]
public class FlowKernelTests
{
    /// <summary>The last has a wrong velocity, which takes its weight and its vote away.</summary>
    private static readonly FlowModel Model = Skies.Fit([
        .. new CatalogSimulator { IncludeRedshifts = true, Seed = 2 }
            .Simulate(400)
            .Galaxies,
        .. Skies.Cluster(10),
        Skies.At("Wrong", new(188, 13), 4000, Skies.By("TRGB", 29, 0.05)),
    ]);

    private static readonly PlainFlow Plain = new(
        [
            .. Model.Field.Members.Select(one => new PlainFlow.Point(
                one.Direction,
                one.Velocity,
                one.Modulus,
                one.Error
            )),
        ],
        Model.Cosmology
    );

    [Test]
    public void TheTreeLinksAsAllPairsDo()
    {
        Assert.That(Model.Groups, Has.Count.GreaterThan(10));
        Assert.That(Model.Field.GroupOf, Is.EqualTo(Plain.GroupOf));
    }

    [Test]
    public void KrigingEqualsADenseSolve()
    {
        Guess[] flows = Model.Field.Flows;
        Assert.That(flows.Select(one => one.Mean), Is.EqualTo(Plain.Flows.Select(one => one.Mean)).Within(0.05));
        Assert.That(flows.Select(one => one.Variance), Is.EqualTo(Plain.Flows.Select(one => one.Variance)).Within(1));
    }

    [Test]
    public void ASearchFromNothingFindsWhatOneFromTheGroupBeforeDid()
    {
        (FlowField field, var system) = (Model.Field, new KrigingSystem());
        Assert.That(
            field.Groups.Select((group, i) => field.Kriging.At(group.Place, i, system).Mean),
            Is.EqualTo(field.Flows.Select(one => one.Mean)).Within(0.05)
        );
    }

    [Test, Category("Long")]
    public void AMembersPriorAndPosteriorEqualAGrids()
    {
        foreach ((int i, Member one) in Model.Field.Members.Index().Where(one => one.Index % 8 == 0))
        {
            FlowEstimate found = Model.Estimate(Model.Catalog.Galaxies[one.Galaxy].Name);
            Func<double, double> prior = Plain.Prior(one.Direction, one.Velocity, without: i);
            AssertEqual(found.Redshift!, prior);
            AssertEqual(found, mu => (prior(mu) + 0.001) * found.Direct!.Density(mu));
        }
    }

    [Test]
    public void ATargetsPriorEqualsAGrids(
        [Values(12.4, 15.5, -60)] double dec,
        [Values(-3000, -800, 0, 700, 4000, 90_000)] double v
    )
    {
        var position = new SkyPosition(187.7, dec);
        AssertEqual(Model.Estimate(position, Velocity.Cmb(v)), Plain.Prior(position.ToVector(), v, without: -1));
    }

    private static void AssertEqual(ModulusDistribution found, Func<double, double> density)
    {
        const double Step = 0.004;
        double[] grid = [.. Enumerable.Range(0, 12_000).Select(i => (i + 0.5) * Step)],
            masses = Array.ConvertAll(grid, mu => density(mu));
        ConsensusDistance d = found.Distance;
        double total = masses.Sum();
        Assert.That(
            new[] { d.Modulus02, d.Modulus16, d.Modulus, d.Modulus84, d.Modulus98 }.Select(end =>
                grid.Zip(masses, (mu, mass) => mass * Math.Clamp((end - mu) / Step + 0.5, 0, 1)).Sum() / total
            ),
            Is.EqualTo(new[] { 0.02275, 0.15866, 0.5, 0.84134, 0.97725 }).Within(0.001)
        );
    }
}
