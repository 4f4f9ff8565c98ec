using Galdist.Consensus;
using Galdist.Flow;
using Galdist.Simulation;

namespace Galdist.Tests.Flow;

/// <summary>The made-up catalogs that the tests of the flow share.</summary>
internal static class Skies
{
    public static readonly SkyPosition Virgo = new(187.7, 12.4);

    public static Catalog Simulated { get; } =
        new CatalogSimulator { IncludeRedshifts = true, Seed = 1 }.Simulate(1000);

    public static ConsensusModel Consensus { get; } = new ConsensusFitter { Seed = 1 }.Fit(Simulated);

    public static FlowModel Model { get; } = new FlowFitter().Fit(Simulated, Consensus);

    public static Galaxy At(string name, SkyPosition position, double cmb, params Measurement[] measurements) =>
        new(name, measurements)
        {
            Facts = new() { Position = position, Velocity = Velocity.Cmb(cmb) },
        };

    public static Measurement By(string method, double modulus, double error) =>
        new(modulus, error) { Method = method };

    /// <summary>Galaxies at 31.1 mag, on a ring of half a degree, from 800 to 2,000 km/s.</summary>
    public static Galaxy[] Cluster(int members) =>
        [
            .. Enumerable
                .Range(0, members)
                .Select(i =>
                    At(
                        $"Member {i}",
                        new(Virgo.RaDegrees + 0.5 * Math.Cos(2.4 * i), Virgo.DecDegrees + 0.5 * Math.Sin(2.4 * i)),
                        800 + 1200.0 * i / (members - 1),
                        By("SBF", 31.1 + 0.05 * Math.Sin(i), 0.1)
                    )
                ),
        ];

    public static FlowModel Fit(IEnumerable<Galaxy> galaxies) =>
        new FlowFitter().Fit(new(galaxies), ConsensusModel.Default);

    public static double Miss(ConsensusDistance distance, Galaxy galaxy) =>
        (distance.Modulus - DistanceModulus.FromMpc(galaxy.TrueDistanceMpc!.Value)) / distance.Error;
}
