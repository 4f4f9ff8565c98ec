using Galdist.Flow;
using Galdist.IO;
using Galdist.Simulation;

namespace Galdist.Benchmarks;

/// <summary>The inputs that have positions and velocities. Each is public data if that is at hand.</summary>
internal static class SkyInputs
{
    /// <summary>The 38,053 groups of Cosmicflows-4.</summary>
    public static string Groups => Inputs.Public("cosmicflows/cf4_groups") ?? GroupsSized(1);

    /// <summary>Galaxies with several methods each, to which a consensus must be fitted too.</summary>
    public static string Measurements =>
        Inputs.Public("cosmicflows/cf4_vizier_votable.tsv")
        ?? Inputs.Made("sky.csv", path => CatalogFile.WriteAsRead(Simulated(10_000), path));

    /// <summary>What a peer needs of the groups: name, ra, dec, vcmb, and their consensus as mu and e_mu.</summary>
    public static string GroupsForPeer =>
        Inputs.Made($"peer-{Path.GetFileName(Groups)}.csv", path =>
            File.WriteAllLines(path, Rows(Groups).Select(PeerLine).Prepend("name,ra,dec,vcmb,mu,e_mu"))
        );

    /// <summary>One measurement for each galaxy, as the groups have.</summary>
    public static string GroupsSized(int times) =>
        Inputs.Made(Invariant($"groups-{times}.csv"), path =>
            CatalogFile.WriteAsRead(
                new Catalog(Simulated(times * 38_053).Galaxies.Select(one => one.With(one.Measurements.Take(1)))),
                path
            )
        );

    /// <summary>A galaxy of a catalog, as people write its name.</summary>
    public static string NameIn(string catalog) =>
        CatalogFile.Read(catalog).Galaxies[1000] is var galaxy && galaxy.Pgc is int pgc
            ? Invariant($"PGC {pgc}")
            : galaxy.Name;

    private static Catalog Simulated(int galaxies) =>
        new CatalogSimulator { IncludeRedshifts = true }.Simulate(galaxies);

    private static IEnumerable<FlowRow> Rows(string path)
    {
        Catalog catalog = CatalogFile.Read(path);
        return new FlowFitter().Fit(catalog, new Consensus.ConsensusFitter().Fit(catalog)).Estimate(catalog).Rows;
    }

    private static string PeerLine(FlowRow row) =>
        Invariant($"{row.Name},{row.Facts.Position?.RaDegrees},{row.Facts.Position?.DecDegrees},")
        + Invariant($"{row.Facts.CmbVelocity},{row.Direct?.Modulus},{row.Direct?.Error}");
}
