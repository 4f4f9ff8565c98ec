using MathNet.Numerics.Statistics;

namespace Galdist.Consensus.Fitting;

/// <summary>Cells that measure one true modulus: those of a galaxy, or of the members of a group.</summary>
/// <param name="Name">The galaxy's, or the first member's.</param>
/// <param name="Cells">The cells.</param>
/// <param name="Depth">The scale of the members' moduli about the group's, in mag; 0 for a galaxy.</param>
internal sealed record FitGalaxy(string Name, Cell[] Cells, double Depth = 0);

/// <summary>
/// Two methods' difference shows only the sum of their errors. A group's members lie at nearly one distance, so their
/// scatter shows each method's own.
/// </summary>
/// <remarks>No modulus decides a link: members chosen because they agree would make any method look good.</remarks>
internal static class FitGroups
{
    private const int LeastMembers = 5;

    /// <summary>Nearer than 10 Mpc, a velocity says too little of a distance.</summary>
    private const double LeastVelocity = 10 * FriendsOfFriends.Mpc;

    /// <summary>
    /// In mag. A family that typically quotes more is shown well enough by any partner, and its members of clusters
    /// scatter more than its other galaxies do. They still link a group.
    /// </summary>
    private const double MostError = 0.3;

    /// <summary>The groups, in a fixed order, with the cells of the members that have one precise family.</summary>
    /// <param name="galaxies">The catalog.</param>
    /// <param name="cells">The cells of each galaxy.</param>
    /// <param name="families">The catalog's families.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static FitGalaxy[] Of(
        Galaxy[] galaxies,
        Cell[][] cells,
        FitFamily[] families,
        CancellationToken cancellationToken
    )
    {
        Candidate[] all = [.. galaxies.Zip(cells, CandidateOf).OfType<Candidate>()];
        HashSet<string> precise =
        [
            .. from family in families where family.QuotedError is > 0 and <= MostError select family.Key,
        ];
        int[] numbers = FriendsOfFriends.GroupsOf(
            Array.ConvertAll(all, one => (one.Direction, one.Velocity, one.Velocity)),
            mayLink: null,
            cancellationToken
        );
        return
        [
            .. all.Zip(numbers)
                .GroupBy(pair => pair.Second, pair => pair.First)
                .Where(members => members.Count() >= LeastMembers)
                .Select(members => GroupOf([.. members], precise))
                .OfType<FitGalaxy>()
                .OrderBy(group => group.Name, StringComparer.Ordinal),
        ];
    }

    private static Candidate? CandidateOf(Galaxy galaxy, Cell[] cells) =>
        cells.Length > 0
        && galaxy.Facts is { Position: SkyPosition position, CmbVelocity: double cmb }
        && position.ToVector() is var direction
        && cmb - direction.Dot(Velocity.LocalGroupMotion) is > LeastVelocity and var velocity
            ? new(galaxy.Name, cells, direction, velocity)
            : null;

    private static FitGalaxy? GroupOf(Candidate[] members, HashSet<string> precise)
    {
        HashSet<(SourceKey, double)> assigned = AssignedModuli(members);
        Candidate[] used =
        [
            .. members
                .Where(one => one.Cells is [Cell only] && precise.Contains(only.Label.FamilyKey))
                .Where(one => !one.Cells[0].Rows.Any(row => assigned.Contains(KeyOf(row))))
                .OrderBy(one => one.Name, StringComparer.Ordinal),
        ];
        double depth = FriendsOfFriends.Depth(members.Length) / members.Select(one => one.Velocity).Median();
        return used.Length < LeastMembers
            ? null
            : new(used[0].Name, Array.ConvertAll(used, one => one.Cells[0]), depth / DistanceModulus.LnPerMagnitude);
    }

    /// <summary>
    /// A value that a source gives to most of its members is the group's distance, and their agreement shows nothing.
    /// </summary>
    private static HashSet<(SourceKey, double)> AssignedModuli(Candidate[] members) =>
        [
            .. from row in members.SelectMany(one => one.Cells).SelectMany(cell => cell.Rows)
            group row by row.Source into source
            from same in source.CountBy(KeyOf)
            where same.Value > 1 && 2 * same.Value > source.Count()
            select same.Key,
        ];

    private static (SourceKey, double) KeyOf(CountedRow row) => (row.Source, row.Modulus);

    /// <summary>A measured galaxy, with its velocity in the Local Group's frame.</summary>
    private sealed record Candidate(string Name, Cell[] Cells, SkyVector Direction, double Velocity);
}
