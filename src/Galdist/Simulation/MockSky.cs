using Galdist.Numerics;
using MathNet.Numerics.Distributions;

namespace Galdist.Simulation;

/// <summary>
/// Gives mock galaxies places and velocities: groups, infall on the richest of them, and a bulk flow. It shares no
/// formula with the flow model, which it is there to test.
/// </summary>
internal sealed class MockSky
{
    private const int Groups = 200,
        Masses = 5;

    private const double GroupedShare = 0.35,
        FieldSpread = 150;

    /// <summary>Infall on a mass peaks at 0.385 of this speed, 0.7 cores from it. Then it falls as 1 / r².</summary>
    private const double Infall = 800,
        CoreMpc = 15;

    /// <summary>Galaxies within about this distance share the Local Group's motion.</summary>
    private const double LocalMpc = 25;

    private readonly SkyVector[] centres = new SkyVector[Groups];
    private readonly double[] richness = [.. Enumerable.Range(1, Groups).Select(rank => 1.0 / rank)];
    private readonly SkyVector bulkFlow;
    private readonly double hubbleConstant;

    public MockSky(double hubbleConstant, SkyVector bulkFlow, RandomStream random)
    {
        (this.hubbleConstant, this.bulkFlow) = (hubbleConstant, bulkFlow);
        for (int i = 0; i < Groups; i++)
        {
            // No cluster lies on top of us.
            centres[i] = Math.Max(CatalogSimulator.DrawDistance(random), i < Masses ? 15 : 3) * Direction(random);
        }
    }

    /// <summary>A galaxy's position, its velocity and its true luminosity distance.</summary>
    public GalaxyFacts Draw(RandomStream random)
    {
        (SkyVector place, SkyVector motion) = random.NextDouble() < GroupedShare ? InGroup(random) : InField(random);
        double distance = Math.Max(Math.Round(place.Length, 3), 0.1),
            peculiar = motion.Dot(place) / place.Length,
            z = RedshiftAt(distance);
        SkyPosition exact = SkyPosition.Toward(place);
        return new()
        {
            Position = new(Math.Round(exact.RaDegrees, 5), Math.Round(exact.DecDegrees, 5)),
            Velocity = Velocity.Cmb(Math.Round(Velocity.SpeedOfLight * z + (1 + z) * peculiar)),
            TrueDistanceMpc = distance,
        };
    }

    private static SkyVector Scatter(Random random) =>
        new(Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1));

    private static SkyVector Direction(Random random)
    {
        SkyVector any = Scatter(random);
        return 1 / any.Length * any;
    }

    private (SkyVector Place, SkyVector Motion) InGroup(Random random)
    {
        int group = Categorical.Sample(random, richness);
        double size = Math.Pow(richness[group], 0.4),
            radiusMpc = 0.6 * size,
            spread = 600 * size;
        return (centres[group] + radiusMpc * Scatter(random), FlowAt(centres[group]) + spread * Scatter(random));
    }

    private (SkyVector Place, SkyVector Motion) InField(Random random)
    {
        double distance = CatalogSimulator.DrawDistance(random);
        SkyVector place = distance * Direction(random);
        return (place, FlowAt(place) + FieldSpread * Math.Clamp(distance / 10, 0.3, 1) * Scatter(random));
    }

    private SkyVector FlowAt(SkyVector place) =>
        FarFlowAt(place)
        + Math.Exp(-place.Dot(place) / (LocalMpc * LocalMpc)) * (Velocity.LocalGroupMotion - FarFlowAt(default));

    private SkyVector FarFlowAt(SkyVector place) =>
        centres
            .Take(Masses)
            .Select(mass => 1 / CoreMpc * (mass - place))
            .Aggregate(bulkFlow, (sum, to) => sum + Infall / Math.Pow(1 + to.Dot(to), 1.5) * to);

    /// <summary>Inverts the series of the luminosity distance for Ωm = 0.3, good to 1e-4 at z = 0.1.</summary>
    private double RedshiftAt(double distance)
    {
        double linear = hubbleConstant * distance / Velocity.SpeedOfLight,
            z = linear;
        for (int round = 0; round < 8; round++)
        {
            z = linear / (1 + 0.775 * z - 0.27375 * z * z);
        }

        return z;
    }
}
