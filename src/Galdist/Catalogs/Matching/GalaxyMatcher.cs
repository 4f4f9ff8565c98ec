using Pair = (Galdist.MatchEntry A, Galdist.MatchEntry B);

namespace Galdist;

/// <summary>
/// Tells which galaxies of several lists are one: by PGC number, then by name, then by position. Each step weighs all
/// of its pairs before it joins any, so the outcome does not depend on the order of the lists or of their rows.
/// </summary>
internal sealed class GalaxyMatcher
{
    /// <summary>
    /// More candidates than this are ambiguous anyway, and a pile of them must not take quadratic time.
    /// </summary>
    private const int MostCandidates = 8;

    /// <summary>Catalogs differ by less than this even on the centre of the LMC.</summary>
    public const double MostArcseconds = 3600;

    /// <summary>Catalogs differ by up to this on the centre of a large or ragged galaxy.</summary>
    public const double WideArcseconds = 60;

    private const string Contested = "another galaxy matches as well";

    /// <summary>Surveys that give a galaxy one number, so that two of their numbers are two galaxies.</summary>
    private static readonly string[] Surveys = ["NGC", "IC", "UGC", "ESO"];

    private readonly MatchEntry[] entries;
    private readonly double radius;
    private readonly Func<MatchEntry, bool>? isSettled;
    private readonly List<(Pair Pair, GalaxyMatch Match)> doubts = [];

    /// <summary>Joins the entries.</summary>
    /// <param name="entries">The galaxies, in the order of their lists.</param>
    /// <param name="radiusArcseconds">How near a position must be to join two on its own.</param>
    /// <param name="isSettled">Tells the entries matched before. They may gain others, but not each other.</param>
    public GalaxyMatcher(MatchEntry[] entries, double radiusArcseconds, Func<MatchEntry, bool>? isSettled = null)
    {
        (this.entries, radius, this.isSettled) = (entries, radiusArcseconds, isSettled);
        Match(MatchKind.Pgc, Sharing(entry => entry.Pgc is int number ? [Invariant($"{number}")] : []));
        Match(MatchKind.Name, Sharing(entry => entry.Identities));
        if (radius > 0)
        {
            Match(MatchKind.Position, Neighbours(radius));
            MatchNearMisses(Math.Min(6 * radius, WideArcseconds));
        }
    }

    public List<GalaxyMatch> Joined { get; } = [];

    /// <summary>The pairs that matched, but were left apart.</summary>
    public IEnumerable<GalaxyMatch> Ambiguous =>
        doubts.Where(one => AreApart(one.Pair)).DistinctBy(one => one.Pair).Select(one => one.Match);

    /// <summary>The entries that are one galaxy, in the order of the lists.</summary>
    public IEnumerable<MatchEntry[]> Groups => entries.GroupBy(entry => entry.Group, (_, group) => group.ToArray());

    private static bool AreApart(Pair pair) => pair.A.Group != pair.B.Group;

    private static string? SurveyThatDiffers(Pair pair) =>
        Array.Find(Surveys, survey =>
            (NumbersIn(pair.A, survey), NumbersIn(pair.B, survey)) is ([_, ..] a, [_, ..] b) && !a.Intersect(b).Any()
        );

    private static string[] NumbersIn(MatchEntry entry, string survey) =>
        Array.FindAll(
            entry.Identities,
            name =>
                name.StartsWith(survey, StringComparison.Ordinal)
                && name.AsSpan(survey.Length) is [>= '0' and <= '9', ..]
        );

    /// <summary>Why some groups cannot all be one galaxy; null if they can.</summary>
    private string? Conflict(params IEnumerable<List<MatchEntry>> groups)
    {
        List<MatchEntry>[] apart = [.. groups.Distinct()];
        MatchEntry[] all = [.. apart.SelectMany(group => group)];
        return all.DistinctBy(one => one.List).Count() < all.Length
            || (isSettled is not null && apart.Count(group => group.Any(isSettled)) > 1)
                ? "one is joined to another already"
            : all.Select(one => one.Pgc).OfType<int>().Distinct().Count() > 1 ? "their PGC numbers differ"
            : null;
    }

    private string? Obstacle(Pair pair, MatchKind kind) =>
        Conflict(pair.A.Group, pair.B.Group)
        ?? kind switch
        {
            MatchKind.Position when SurveyThatDiffers(pair) is string survey => $"their {survey} numbers differ",
            MatchKind.Name when pair.A.ArcsecondsTo(pair.B) > MostArcseconds => "they lie over a degree apart",
            MatchKind.Name when pair.A.Identities.Intersect(pair.B.Identities).All(GalaxyNames.IsNumber) =>
                "a bare number is no name",
            _ => null,
        };

    /// <summary>Beyond the radius a position is not enough: nothing else may be near, and the two must agree.</summary>
    private void MatchNearMisses(double reach)
    {
        var grid = new SkyGrid(Placed(), reach);
        Match(
            MatchKind.Position,
            Neighbours(reach)
                .Where(pair =>
                    AreApart(pair) && pair.A.ArcsecondsTo(pair.B) > radius && Obstacle(pair, MatchKind.Position) is null
                ),
            pair =>
                HasRival(pair.A, pair.B) || HasRival(pair.B, pair.A) ? "another galaxy lies near them"
                : pair.A.VelocityDifference(pair.B) is double difference
                    ? (difference > MatchEntry.MostVelocityDifference ? "their velocities differ" : null)
                : pair.A.AgreesInModulus(pair.B) ? null
                : "no moduli or velocities agree"
        );

        bool HasRival(MatchEntry one, MatchEntry other) =>
            grid.Near(one.Facts.Position!.Value)
                .Any(near => entries[near].Group != one.Group && entries[near].Group != other.Group);
    }

    private void Match(MatchKind kind, IEnumerable<Pair> candidates, Func<Pair, string?>? furtherDoubt = null)
    {
        Pair[] pairs = [.. candidates.Where(AreApart).Distinct().OrderBy(pair => pair.A.ArcsecondsTo(pair.B))];
        string?[] reasons = Array.ConvertAll(pairs, pair => Obstacle(pair, kind) ?? furtherDoubt?.Invoke(pair));

        // First a galaxy that could be either of two that exclude each other, and then any longer chain of that kind.
        ILookup<List<MatchEntry>, List<MatchEntry>> options = OpenOptions();
        Doubt(pair => HasChoice(pair.A, pair.B) || HasChoice(pair.B, pair.A));
        options = OpenOptions();
        Doubt(pair => Conflict(Reachable(pair.A.Group)) is not null);
        foreach ((Pair pair, string? reason) in pairs.Zip(reasons).Where(one => AreApart(one.First)))
        {
            var match = new GalaxyMatch(pair.A.Title, pair.B.Title, kind, pair.A.ArcsecondsTo(pair.B), reason);
            if (reason is null)
            {
                Joined.Add(match);
                pair.A.Join(pair.B);
            }
            else
            {
                doubts.Add((pair, match));
            }
        }

        ILookup<List<MatchEntry>, List<MatchEntry>> OpenOptions() =>
            pairs
                .Where((_, i) => reasons[i] is null)
                .SelectMany(pair => (Pair[])[pair, (pair.B, pair.A)])
                .ToLookup(pair => pair.A.Group, pair => pair.B.Group);

        void Doubt(Func<Pair, bool> isContested) =>
            reasons = [.. pairs.Zip(reasons, (pair, reason) => reason ?? (isContested(pair) ? Contested : null))];

        bool HasChoice(MatchEntry one, MatchEntry other) =>
            options[one.Group].Any(rival => rival != other.Group && Conflict(rival, other.Group) is not null);

        // A chain longer than there are lists is in conflict already, so it need not be followed to its end.
        List<List<MatchEntry>> Reachable(List<MatchEntry> start)
        {
            List<List<MatchEntry>> found = [start];
            for (int i = 0; i < found.Count && found.Count <= entries[^1].List + 1; i++)
            {
                found.AddRange([.. options[found[i]].Except(found)]);
            }

            return found;
        }
    }

    private IEnumerable<Pair> Sharing(Func<MatchEntry, IEnumerable<string>> keysOf) =>
        from entry in entries
        from key in keysOf(entry).Distinct()
        group entry by key into sharing
        where sharing.First().List != sharing.Last().List
        let few = sharing.GroupBy(entry => entry.List).SelectMany(part => part.Take(MostCandidates)).ToArray()
        from a in few
        from b in few
        where a.List < b.List
        select (a, b);

    private IEnumerable<Pair> Neighbours(double reach)
    {
        (int Index, SkyPosition Position)[] placed = Placed();
        return from part in placed.GroupBy(one => entries[one.Index].List).Skip(1)
               let grid = new SkyGrid(part, reach)
               from one in placed.TakeWhile(one => entries[one.Index].List < part.Key)
               from near in grid.Near(one.Position).Take(MostCandidates)
               select (entries[one.Index], entries[near]);
    }

    private (int Index, SkyPosition Position)[] Placed() =>
        [
            .. from one in entries.Index()
            where one.Item.Facts.Position is not null
            select (one.Index, one.Item.Facts.Position!.Value),
        ];
}
