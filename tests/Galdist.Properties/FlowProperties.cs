using Galdist.Consensus;
using Galdist.Flow;
using Galdist.Simulation;
using static Galdist.Properties.Generators;

namespace Galdist.Properties;

public class FlowProperties
{
    private static readonly Arbitrary<int> Seeds = Gen.Choose(0, 1_000_000).ToArbitrary();

    [Check(Replay = Seed, MaxTest = 10)]
    public Property AShiftInEveryModulusShiftsEveryResultAndH0() =>
        Prop.ForAll(Seeds, Between(-2, 2).ToArbitrary(), (seed, shift) =>
        {
            Catalog catalog = Sky(seed);
            FlowModel before = Fit(catalog),
                after = Fit(
                    new(catalog.Galaxies.Select(galaxy => Shifted(galaxy, shift))) { Unmeasured = catalog.Unmeasured }
                );
            return Math.Abs(5 * Math.Log10(before.Cosmology.HubbleConstant / after.Cosmology.HubbleConstant) - shift)
                    < 1e-5
                && Rows(before)
                    .Zip(Rows(after))
                    .All(pair =>
                        (pair.First.Distance, pair.Second.Distance) is (ConsensusDistance a, ConsensusDistance b)
                        && Math.Abs(b.Modulus - a.Modulus - shift) + Math.Abs(b.Error - a.Error) < 0.01 * a.Error
                        && pair.First.Group == pair.Second.Group
                    );
        });

    [Check(Replay = Seed, MaxTest = 10)]
    public Property RowOrderAndThreadsChangeNothing() =>
        Prop.ForAll(Seeds, Gen.Choose(2, 7).ToArbitrary(), (seed, threads) =>
        {
            (Catalog catalog, var random) = (Sky(seed), new Random(seed));
            var shuffled = new Catalog(
                catalog
                    .Galaxies.OrderBy(_ => random.Next())
                    .Select(galaxy => new Galaxy(galaxy.Name, galaxy.Measurements.Reverse()) { Facts = galaxy.Facts })
            )
            {
                Unmeasured = [.. catalog.Unmeasured.Reverse()],
            };
            return Rows(Fit(catalog)).SequenceEqual(Rows(Fit(shuffled, threads), threads));
        });

    /// <summary>It still has a small say: in H0, in who is linked, and in its neighbours' weights.</summary>
    [Check(Replay = Seed, MaxTest = 40)]
    public Property AGalaxysOwnModulusHardlyChangesWhatItsRedshiftSays() =>
        Prop.ForAll(Seeds, Between(-1, 1).ToArbitrary(), (seed, shift) =>
        {
            Catalog catalog = Sky(seed);
            Galaxy one = catalog.Galaxies.Skip(seed % 300).First(galaxy => galaxy.Facts.Velocity is not null);
            Catalog changed = new(catalog.Galaxies.Select(galaxy => galaxy == one ? Shifted(one, shift) : galaxy));
            ConsensusDistance before = Fit(catalog).Estimate(one.Name).Redshift!.Distance,
                after = Fit(changed).Estimate(one.Name).Redshift!.Distance;
            return (Math.Abs(after.Modulus - before.Modulus) < 0.25 * before.Error).Label($"{before} became {after}");
        });

    private static Catalog Sky(int seed) => new CatalogSimulator { IncludeRedshifts = true, Seed = seed }.Simulate(400);

    private static FlowModel Fit(Catalog catalog, int threads = 1) =>
        new FlowFitter { Threads = threads }.Fit(catalog, ConsensusModel.Default);

    private static IEnumerable<FlowRow> Rows(FlowModel model, int threads = 1) =>
        model.Estimate(model.Catalog, threads).Rows.OrderBy(row => row.Name, StringComparer.Ordinal);

    private static Galaxy Shifted(Galaxy galaxy, double shift) =>
        new(
            galaxy.Name,
            galaxy.Measurements.Select(row => new Measurement(row.Modulus + shift, row.Error) { Method = row.Method })
        )
        {
            Facts = galaxy.Facts,
        };
}
