using Galdist.Support;

namespace Galdist;

/// <summary>What is doubtful after galaxies were matched.</summary>
internal static class MatchWarnings
{
    public static IEnumerable<string> LeftApart(IEnumerable<GalaxyMatch> pairs) =>
        Pairs("These may be one galaxy, but were left apart", pairs);

    public static IEnumerable<string> Pairs(string finding, IEnumerable<GalaxyMatch> pairs) =>
        GalaxyWarnings.Listed(finding, pairs.Select(pair => (pair.ToString(), new[] { pair.Name, pair.OtherName })));

    /// <summary>Each group keeps its first velocity, so the others are compared with that.</summary>
    public static IEnumerable<string> Velocities(IEnumerable<MatchEntry[]> groups) =>
        GalaxyWarnings.Listed(
            Invariant($"Two sources differ by over {MatchEntry.MostVelocityDifference} km/s, and the first is used"),
            from entries in groups
            let first = Array.Find(entries, entry => entry.Facts.Velocity is not null)
            from other in entries
            where first?.VelocityDifference(other) > MatchEntry.MostVelocityDifference
            select (
                $"{entries[0].Title}, {first.Facts.Velocity} and {first.InOwnFrame(other)}",
                entries.SelectMany(entry => entry.Names.Append(entry.Title)).ToArray()
            )
        );
}
