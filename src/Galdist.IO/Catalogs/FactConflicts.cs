using Galdist.IO.Tables;
using Galdist.Support;

namespace Galdist.IO.Catalogs;

/// <summary>Unites the facts of a galaxy's rows, and notices rows that contradict each other.</summary>
internal sealed class FactConflicts
{
    private const int MostListed = 5;
    private const double MostArcseconds = 120,
        MostKmPerSecond = 300;

    private readonly Dictionary<string, string> found = [];

    public GalaxyFacts Unite(string name, GalaxyFacts known, GalaxyFacts more)
    {
        if (known == more)
        {
            return known;
        }

        GalaxyFacts both = known.Or(more);
        if (Conflict(known, more, both.Position) is string conflict)
        {
            found.TryAdd(name, conflict);
        }

        return both;
    }

    public IEnumerable<string> Warnings() =>
        GalaxyWarnings.Of(found, one => [one.Key], some =>
            "Rows of one galaxy disagree, and the first value was kept: "
            + string.Join("; ", some.Take(MostListed).Select(one => $"{TableReader.Quote(one.Key)} {one.Value}"))
            + (some.Length > MostListed ? Invariant($"; and {some.Length - MostListed:N0} more.") : ".")
        );

    private static string? Conflict(GalaxyFacts a, GalaxyFacts b, SkyPosition? place) =>
        (a, b) switch
        {
            ({ Pgc: int one }, { Pgc: int other }) when one != other => Invariant($"is PGC {one} and PGC {other}"),
            ({ Position: { } one }, { Position: { } other }) when one.ArcsecondsTo(other) > MostArcseconds =>
                $"lies at {one} and at {other}",
            ({ Velocity: { } one }, { Velocity: { } other })
                when (place is { } at ? other.In(one.Frame, at) : other) is var same
                    && same.Frame == one.Frame
                    && Math.Abs(one.KmPerSecond - same.KmPerSecond) > MostKmPerSecond => $"has {one} and {same}",
            _ => null,
        };
}
