namespace Galdist;

/// <summary>
/// Tells which galaxies of several catalogs are one: by PGC number, then by name, then by position. The outcome does
/// not depend on the order of the catalogs.
/// </summary>
internal sealed class GalaxyMatcher
{
    /// <summary>
    /// More candidates than this are ambiguous anyway, and a pile of them must not take quadratic time.
    /// </summary>
    private const int MostCandidates = 8;

    /// <summary>Catalogs differ by less than this even on the centre of the LMC.</summary>
    private const double MostArcseconds = 3600;

    private readonly Entry[] entries;

    public GalaxyMatcher(IReadOnlyList<Catalog> catalogs, double radiusArcseconds)
    {
        entries =
        [
            .. catalogs
                .Index()
                .SelectMany(one => one.Item.Galaxies, (one, galaxy) => new Entry(one.Index, one.Item, galaxy)),
        ];
        Match(MatchKind.Pgc, Sharing(entry => entry.Pgc is int number ? [Invariant($"{number}")] : []));
        Match(MatchKind.Name, Sharing(entry => entry.Identities));
        Match(MatchKind.Position, radiusArcseconds > 0 ? Neighbours(radiusArcseconds) : []);
        Ambiguous.RemoveAll(pair => pair.A.Group == pair.B.Group);
    }

    public List<GalaxyMatch> Joined { get; } = [];

    public List<(Entry A, Entry B, GalaxyMatch Match)> Ambiguous { get; } = [];

    /// <summary>The entries that are one galaxy, in the order of the catalogs.</summary>
    public IEnumerable<Entry[]> Groups => entries.GroupBy(entry => entry.Group, (_, group) => group.ToArray());

    private static string? Obstacle(Entry a, Entry b, MatchKind kind)
    {
        Entry[] all = [.. a.Group, .. b.Group];
        return kind switch
        {
            _ when all.DistinctBy(one => one.CatalogNumber).Count() < all.Length => "one is joined to another already",
            _ when all.Select(one => one.Pgc).OfType<int>().Distinct().Count() > 1 => "their PGC numbers differ",
            MatchKind.Position when (Ngc(a), Ngc(b)) is (string one, string other) && one != other =>
                "their NGC numbers differ",
            MatchKind.Name when Arcseconds(a, b) > MostArcseconds => "they lie over a degree apart",
            MatchKind.Name when a.Identities.Intersect(b.Identities).All(GalaxyNames.IsNumber) =>
                "a bare number is no name",
            _ => null,
        };

        static string? Ngc(Entry entry) =>
            Array.Find(entry.Identities, name => name.StartsWith("NGC", StringComparison.Ordinal));
    }

    private static double? Arcseconds(Entry a, Entry b) =>
        b.Galaxy.Position is SkyPosition other ? a.Galaxy.Position?.ArcsecondsTo(other) : null;

    private void Match(MatchKind kind, IEnumerable<(Entry A, Entry B)> candidates)
    {
        (Entry A, Entry B)[] pairs =
        [
            .. candidates
                .Where(pair => pair.A.Group != pair.B.Group)
                .Distinct()
                .OrderBy(pair => Arcseconds(pair.A, pair.B))
                .ThenBy(
                    pair => string.Concat(((string[])[pair.A.Title, pair.B.Title]).Order(StringComparer.Ordinal)),
                    StringComparer.Ordinal
                ),
        ];

        // Whom each galaxy could be in each other catalog, before any of these pairs is joined.
        ILookup<(List<Entry>, int), Entry> options = pairs
            .Where(pair => Obstacle(pair.A, pair.B, kind) is null)
            .SelectMany(pair => new[] { pair, (A: pair.B, B: pair.A) })
            .ToLookup(pair => (pair.A.Group, pair.B.CatalogNumber), pair => pair.B);
        bool HasChoice(Entry one, Entry other) =>
            options[(one.Group, other.CatalogNumber)].Any(rival => rival != other);
        bool[] contested = Array.ConvertAll(pairs, pair => HasChoice(pair.A, pair.B) || HasChoice(pair.B, pair.A));
        foreach (
            ((Entry a, Entry b), bool isContested) in pairs
                .Zip(contested)
                .Where(one => one.First.A.Group != one.First.B.Group)
        )
        {
            string? doubt = Obstacle(a, b, kind) ?? (isContested ? "another galaxy matches as well" : null);
            var match = new GalaxyMatch(a.Title, b.Title, kind, Arcseconds(a, b), doubt);
            if (doubt is null)
            {
                Joined.Add(match);
                a.Join(b);
            }
            else
            {
                Ambiguous.Add((a, b, match));
            }
        }
    }

    private IEnumerable<(Entry, Entry)> Sharing(Func<Entry, IEnumerable<string>> keysOf) =>
        from entry in entries
        from key in keysOf(entry).Distinct()
        group entry by key into sharing
        where sharing.First().CatalogNumber != sharing.Last().CatalogNumber
        let few = sharing.GroupBy(entry => entry.CatalogNumber).SelectMany(part => part.Take(MostCandidates)).ToArray()
        from a in few
        from b in few
        where a.CatalogNumber < b.CatalogNumber
        select (a, b);

    private IEnumerable<(Entry, Entry)> Neighbours(double radius)
    {
        (int Index, SkyPosition Position)[] placed =
        [
            .. from one in entries.Index()
            where one.Item.Galaxy.Position is not null
            select (one.Index, one.Item.Galaxy.Position!.Value),
        ];
        return from part in placed.GroupBy(one => entries[one.Index].CatalogNumber).Skip(1)
               let grid = new SkyGrid(part, radius)
               from one in placed.TakeWhile(one => entries[one.Index].CatalogNumber < part.Key)
               from near in grid.Near(one.Position).Take(MostCandidates)
               select (entries[one.Index], entries[near]);
    }

    /// <summary>One catalog's galaxy, and the group of those that it is known to be.</summary>
    internal sealed class Entry
    {
        public Entry(int catalogNumber, Catalog catalog, Galaxy galaxy)
        {
            (CatalogNumber, Galaxy, Pgc, Group) = (catalogNumber, galaxy, galaxy.Pgc, [this]);

            // HyperLEDA's second key is a position, and a PGC number is a name only with its prefix.
            IEnumerable<string> keys = galaxy.Keys.Where(
                (key, i) =>
                    key.Length > 0 && catalog.KeyColumns[i] != "j2000" && !(Pgc > 0 && GalaxyNames.IsNumber(key))
            );
            Names = [.. keys, .. galaxy.Facts.AllNames];
            Identities = [.. Names.Select(GalaxyNames.Identity)];
            Pgc ??= Identities
                .SelectMany(GalaxyAliases.Of)
                .Select(GalaxyNames.PgcIn)
                .FirstOrDefault(number => number > 0);
        }

        public int CatalogNumber { get; }

        public Galaxy Galaxy { get; }

        public int? Pgc { get; }

        public string[] Names { get; }

        public string[] Identities { get; }

        public string Title => Names[0];

        public List<Entry> Group { get; private set; }

        public void Join(Entry other)
        {
            List<Entry> joining = other.Group;
            Group.AddRange(joining);
            joining.ForEach(entry => entry.Group = Group);
        }
    }
}
