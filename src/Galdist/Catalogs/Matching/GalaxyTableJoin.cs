using Galdist.Support;

namespace Galdist;

/// <summary>Gives a catalog's galaxies the facts of a table's rows.</summary>
internal static class GalaxyTableJoin
{
    public static Catalog Of(Catalog catalog, GalaxyTable table)
    {
        MatchEntry[] own =
        [
            .. catalog.Galaxies.Concat(catalog.Unmeasured).Select(one => new MatchEntry(0, one, catalog.KeyColumns)),
        ];
        var matcher = new GalaxyMatcher(
            [.. own, .. table.Rows.Select(row => new MatchEntry(1, row))],
            ArgumentLimits.DefaultRadiusArcseconds
        );
        Galaxy[] galaxies = Array.ConvertAll(own, entry =>
            entry.Group.Find(other => other != entry) is MatchEntry row ? With(entry, row) : entry.Galaxy!
        );
        string name = table.Source.FileName ?? "The galaxy table",
            whose = catalog.Source.FileName ?? catalog.Source.Name;
        MatchEntry[] unmatched = Array.FindAll(own, entry => entry.Group.Count == 1);
        HashSet<string> titles = [.. unmatched.Select(entry => entry.Title)];
        CatalogSource source = catalog.Source with
        {
            Notes =
            [
                .. catalog.Source.Notes,
                Invariant($"{name} matched {matcher.Joined.Count:N0} of the {Text.Galaxies(own.Length)} of {whose}")
                    + $" ({MergeReport.ByKind(matcher.Joined)}).",
            ],
            Warnings =
            [
                .. catalog.Source.Warnings,
                .. table.Source.Warnings,
                .. unmatched.Length == own.Length
                    ? [$"{name} shares no name, PGC number or position with {whose}, and so adds nothing."]
                    : (string[])[],
                .. MatchWarnings.Pairs(
                    $"These may be in {name}, but got nothing from it",
                    matcher.Ambiguous.Where(pair => titles.Contains(pair.Name))
                ),
                .. MatchWarnings.Velocities(matcher.Groups),
            ],
        };
        return catalog.With(galaxies[..catalog.Galaxies.Count], galaxies[catalog.Galaxies.Count..], source);
    }

    /// <summary>A position alone gives no PGC number: a wrong one would forbid the right match later.</summary>
    private static Galaxy With(MatchEntry entry, MatchEntry row)
    {
        Galaxy galaxy = entry.Galaxy!;
        bool isNamed = (entry.Pgc > 0 && entry.Pgc == row.Pgc) || entry.Identities.Intersect(row.Identities).Any();
        GalaxyFacts facts = row.Facts with
        {
            Pgc = isNamed ? row.Pgc : null,
            Names = [.. row.Facts.Names.Except(galaxy.Keys).Where(name => isNamed || GalaxyNames.PgcIn(name) is null)],
        };
        return galaxy.With(galaxy.Facts.Or(facts));
    }
}
