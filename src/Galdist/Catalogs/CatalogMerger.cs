namespace Galdist;

/// <summary>Makes one catalog of several, in which each measurement and each credit keeps its origin.</summary>
internal static class CatalogMerger
{
    private const int MostListed = 10;

    public static Catalog Merge(Catalog[] catalogs, double radiusArcseconds)
    {
        var matcher = new GalaxyMatcher(catalogs, radiusArcseconds);
        string[] labels = Distinguished(Array.ConvertAll(catalogs, catalog => LabelOf(catalog.Source)), i =>
            Invariant($"{i + 1}")
        );
        GalaxyMatcher.Entry[][] groups = [.. matcher.Groups];
        string[] names = Distinguished(Array.ConvertAll(groups, NameOf), i => labels[groups[i][0].CatalogNumber]);
        CatalogSource[] sources = Array.ConvertAll(catalogs, catalog => catalog.Source);
        var report = new MergeReport(
            [.. sources.SelectMany(source => source.Merge?.Parts ?? [source])],
            [.. sources.SelectMany(source => source.Merge?.Joined ?? []), .. matcher.Joined],
            [
                .. sources.SelectMany(source => source.Merge?.Ambiguous ?? []),
                .. matcher.Ambiguous.DistinctBy(pair => (pair.A, pair.B)).Select(pair => pair.Match),
            ]
        );
        return new Catalog(groups.Zip(names, (group, name) => Joined(group, name, labels)), ["name", "pgc"])
        {
            Source = new CatalogSource(string.Join(" + ", labels))
            {
                Credit = string.Join(' ', report.Parts.Select(part => part.Credit).OfType<string>().Distinct())
                    is [_, ..] credit
                    ? credit
                    : null,
                Rows = catalogs
                    .Select(catalog => catalog.Source.Rows ?? new RowCounts().With(catalog.Galaxies))
                    .Aggregate(RowCounts.Sum),
                Warnings = [.. sources.SelectMany(source => source.Warnings), .. Doubts(matcher, report)],
                LeftOut = LeftOut(catalogs),
                Merge = report,
            },
        };
    }

    /// <summary>A survey goes by its name, and a user's table by its file's.</summary>
    private static string LabelOf(CatalogSource source) =>
        source.Credit is null ? source.FileName ?? source.Name : source.Name;

    /// <summary>The first catalog's name for it, unless a later one has more than a PGC number.</summary>
    private static string NameOf(GalaxyMatcher.Entry[] group) =>
        (Array.Find(group, entry => !GalaxyNames.IsNumber(entry.Galaxy.Name)) ?? group[0]).Title;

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

    private static Galaxy Joined(GalaxyMatcher.Entry[] group, string name, string[] labels)
    {
        int? pgc = group.Max(entry => entry.Pgc);
        IEnumerable<Measurement> measurements = group.SelectMany(
            entry => entry.Galaxy.Measurements,
            (entry, one) => one with { Catalog = one.Catalog ?? labels[entry.CatalogNumber] }
        );
        return new Galaxy([name, Invariant($"{pgc}")], measurements)
        {
            Facts = group.Select(entry => entry.Galaxy.Facts).Aggregate((known, more) => known.Or(more)) with
            {
                Pgc = pgc,
                Names = [.. group.SelectMany(entry => entry.Names).Except([name])],
            },
        };
    }

    private static Dictionary<string, string> LeftOut(Catalog[] catalogs) =>
        (
            from catalog in catalogs
            from one in catalog.Source.LeftOut
            select (Name: GalaxyNames.InKeys([one.Key], catalog.KeyColumns).Last(), one.Value)
        )
            .DistinctBy(one => one.Name)
            .ToDictionary();

    private static IEnumerable<string> Doubts(GalaxyMatcher matcher, MergeReport report)
    {
        if (matcher.Ambiguous.Count > 0)
        {
            yield return $"These may be one galaxy, but were left apart: "
                + $"{string.Join("; ", report.Ambiguous.Take(MostListed))}"
                + (
                    report.Ambiguous.Count > MostListed
                        ? Invariant($"; and {report.Ambiguous.Count - MostListed:N0} more.")
                        : "."
                );
        }
        else if (matcher.Joined.Count == 0)
        {
            yield return "The merge joined no galaxies: the catalogs share no name, PGC number or position.";
        }
    }
}
