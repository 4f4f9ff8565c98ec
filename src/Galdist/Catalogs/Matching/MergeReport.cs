using System.Text.Json.Serialization;

namespace Galdist;

/// <summary>How catalogs were merged.</summary>
/// <param name="Parts">Where each came from, with its own credit, rows and columns.</param>
/// <param name="Joined">The pairs of galaxies that became one.</param>
/// <param name="Ambiguous">The pairs that matched, but were left apart.</param>
public sealed record MergeReport(
    [property: JsonRequired] IReadOnlyList<CatalogSource> Parts,
    [property: JsonRequired] IReadOnlyList<GalaxyMatch> Joined,
    [property: JsonRequired] IReadOnlyList<GalaxyMatch> Ambiguous
)
{
    /// <summary>How many pairs were joined in each way, and how many were left apart.</summary>
    public override string ToString() =>
        Invariant($"Pairs of galaxies joined: {Joined.Count:N0} ({ByKind(Joined)}). ")
        + Invariant($"Left apart as ambiguous: {Ambiguous.Count:N0}.");

    internal static string ByKind(IReadOnlyList<GalaxyMatch> matches)
    {
        return Invariant($"{Count(MatchKind.Pgc):N0} by PGC number, {Count(MatchKind.Name):N0} by name, ")
            + Invariant($"{Count(MatchKind.Position):N0} by position");

        int Count(MatchKind kind) => matches.Count(match => match.Kind == kind);
    }
}
