namespace Galdist;

/// <summary>Makes one catalog of several, in which each measurement and each credit keeps its origin.</summary>
internal static class CatalogMerger
{
    public static Catalog Merge(Catalog[] catalogs, double radiusArcseconds)
    {
        // Galaxies without a distance come second, so that they change nothing in how the others join.
        MatchEntry[] measured = Entries(catalog => catalog.Galaxies),
            unmeasured = Entries(catalog => catalog.Unmeasured);
        var matcher = new GalaxyMatcher(measured, radiusArcseconds);
        MatchEntry[][] groups = [.. matcher.Groups];
        int kept = groups.Length;
        if (unmeasured.Length > 0)
        {
            MatchEntry[] all = [.. measured.Concat(unmeasured).OrderBy(entry => entry.List)];
            var rest = new GalaxyMatcher(all, radiusArcseconds, measured.ToHashSet().Contains);
            groups = [.. groups, .. rest.Groups.Where(group => group[0].Group.TrueForAll(entry => !entry.IsMeasured))];
        }

        string[] labels = Distinguished(Array.ConvertAll(catalogs, catalog => LabelOf(catalog.Source)), i =>
            Invariant($"{i + 1}")
        );
        string[] names = [.. NamesOf(groups[..kept]), .. NamesOf(groups[kept..])];
        Galaxy[] galaxies = [.. groups.Zip(names, (group, name) => Joined(group, name, labels))];
        CatalogSource[] sources = Array.ConvertAll(catalogs, catalog => catalog.Source);
        var report = new MergeReport(
            [.. sources.SelectMany(source => source.Merge?.Parts ?? [source])],
            [.. sources.SelectMany(source => source.Merge?.Joined ?? []), .. matcher.Joined],
            [.. sources.SelectMany(source => source.Merge?.Ambiguous ?? []), .. matcher.Ambiguous]
        );
        return new Catalog(galaxies[..kept], ["name", "pgc"])
        {
            Unmeasured = galaxies[kept..],
            Source = new CatalogSource(string.Join(" + ", labels))
            {
                Credit = string.Join(' ', report.Parts.Select(part => part.Credit).OfType<string>().Distinct())
                    is [_, ..] credit
                    ? credit
                    : null,
                Rows = catalogs
                    .Select(catalog => catalog.Source.Rows ?? new RowCounts().With(catalog.Galaxies))
                    .Aggregate(RowCounts.Sum),
                Warnings =
                [
                    .. sources.SelectMany(source => source.Warnings).Distinct(),
                    .. Doubts(matcher, report),
                    .. MatchWarnings.Velocities(groups.Select(WithUnmeasured)),
                ],
                Notes = [.. sources.SelectMany(source => source.Notes)],
                LeftOut = LeftOut(catalogs),
                Merge = report,
            },
        };

        MatchEntry[] Entries(Func<Catalog, IEnumerable<Galaxy>> part) =>
            [.. catalogs.SelectMany((one, i) => part(one).Select(galaxy => new MatchEntry(i, galaxy, one.KeyColumns)))];

        string[] NamesOf(MatchEntry[][] some) =>
            Distinguished(Array.ConvertAll(some, NameOf), i => labels[some[i][0].List]);
    }

    /// <summary>A survey goes by its name, and a user's table by its file's.</summary>
    private static string LabelOf(CatalogSource source) =>
        source.Credit is null ? source.FileName ?? source.Name : source.Name;

    /// <summary>The first catalog's name for it, unless a later one has more than a PGC number.</summary>
    private static string NameOf(MatchEntry[] group) =>
        (Array.Find(group, entry => !GalaxyNames.IsNumber(entry.Galaxy!.Name)) ?? group[0]).Title;

    /// <summary>Tells equal names apart by a remark in brackets.</summary>
    private static string[] Distinguished(string[] names, Func<int, string> remark)
    {
        var counts = names.CountBy(name => name).ToDictionary();
        var used = new HashSet<string>();
        return
        [
            .. names
                .Select((name, i) => counts[name] == 1 ? name : $"{name} ({remark(i)})")
                .Select((name, i) => used.Add(name) ? name : Invariant($"{name} {i + 1}")),
        ];
    }

    private static Galaxy Joined(MatchEntry[] group, string name, string[] labels)
    {
        int? pgc = group.Max(entry => entry.Pgc);
        IEnumerable<Measurement> measurements = group.SelectMany(
            entry => entry.Galaxy!.Measurements,
            (entry, one) => one with { Catalog = one.Catalog ?? labels[entry.List] }
        );
        GalaxyFacts facts = WithUnmeasured(group).Select(entry => entry.Facts).Aggregate((all, more) => all.Or(more));
        return new Galaxy([name, Invariant($"{pgc}")], measurements)
        {
            Facts = facts with { Pgc = pgc ?? facts.Pgc, Names = [.. facts.Names.Except([name])] },
        };
    }

    private static MatchEntry[] WithUnmeasured(MatchEntry[] group) =>
        [.. group.Union(group[0].Group.OrderBy(entry => entry.List))];

    private static Dictionary<string, string> LeftOut(Catalog[] catalogs) =>
        (
            from catalog in catalogs
            from one in catalog.Source.LeftOut
            select (Name: GalaxyNames.InKeys([one.Key], catalog.KeyColumns).Last(), one.Value)
        )
            .DistinctBy(one => one.Name)
            .ToDictionary();

    private static IEnumerable<string> Doubts(GalaxyMatcher matcher, MergeReport report) =>
        matcher.Ambiguous.Any() ? MatchWarnings.LeftApart(report.Ambiguous)
        : matcher.Joined.Count == 0
            ? ["The merge joined no galaxies: the catalogs share no name, PGC number or position."]
        : [];
}
