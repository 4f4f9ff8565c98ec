using System.Text.Json.Serialization;

namespace Galdist;

/// <summary>What showed two catalogs' galaxies to be one.</summary>
public enum MatchKind
{
    /// <summary>They have one PGC number.</summary>
    Pgc,

    /// <summary>They have one name, in any spelling or under any known alias.</summary>
    Name,

    /// <summary>
    /// They lie within the radius of each other, and of nothing else that could be either; or a little farther apart,
    /// with nothing else near and with moduli or velocities that agree.
    /// </summary>
    Position,
}

/// <summary>Two galaxies of different catalogs that a merge joined, or might have.</summary>
/// <param name="Name">One's name, as its catalog has it.</param>
/// <param name="OtherName">The other's.</param>
/// <param name="Kind">What they have in common.</param>
/// <param name="Arcseconds">How far apart they lie, if both have a position.</param>
/// <param name="Doubt">Why they were not joined; null if they were.</param>
public sealed record GalaxyMatch(
    [property: JsonRequired] string Name,
    [property: JsonRequired] string OtherName,
    [property: JsonRequired] MatchKind Kind,
    double? Arcseconds,
    string? Doubt
)
{
    /// <summary>Such as: NGC0224 and PGC2557, by name, 0.6″ apart.</summary>
    public override string ToString() =>
        $"{Name} and {OtherName}, by {(Kind == MatchKind.Pgc ? "PGC number" : Kind.ToString().ToLowerInvariant())}"
        + (Arcseconds is null ? "" : Invariant($", {Arcseconds:F1}″ apart"))
        + (Doubt is null ? "" : $", but {Doubt}");
}
