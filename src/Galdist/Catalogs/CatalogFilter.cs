namespace Galdist;

/// <summary>Makes a catalog of a part of another, and accounts for the rest.</summary>
internal static class CatalogFilter
{
    /// <summary>
    /// Keeps some measurements, and the galaxies that have any. One with none but a velocity is unmeasured.
    /// </summary>
    public static Catalog Keep(
        Catalog catalog,
        Predicate<Measurement> keep,
        string reason,
        string[]? selectedMethods = null
    )
    {
        (List<Galaxy> kept, List<Galaxy> lost) = ([], []);
        foreach (Galaxy galaxy in catalog.Galaxies)
        {
            Galaxy part = galaxy.Where(keep);
            (part.Measurements.Count > 0 ? kept : lost).Add(part);
        }

        return catalog.With(
            kept,
            [.. catalog.Unmeasured, .. lost.Where(galaxy => galaxy.Facts.Velocity is not null)],
            Narrowed(catalog, kept, lost, reason, byMethod: selectedMethods is not null),
            selectedMethods
        );
    }

    /// <summary>The source of a catalog that has only some of its measurements left.</summary>
    public static CatalogSource Narrowed(
        Catalog catalog,
        IReadOnlyList<Galaxy> kept,
        IEnumerable<Galaxy> gone,
        string reason,
        bool byMethod = false
    )
    {
        var leftOut = new Dictionary<string, string>(catalog.Source.LeftOut);
        foreach (string name in gone.SelectMany(galaxy => galaxy.Keys.Concat(galaxy.Facts.AllNames)))
        {
            leftOut[name] = reason;
        }

        RowCounts? before = catalog.Source.Rows,
            after = before?.With(kept);
        int lost = (before?.Total - after?.Total) ?? 0;
        return catalog.Source with
        {
            LeftOut = leftOut,
            Rows =
                after is null ? null
                : byMethod ? after with { OtherMethod = after.OtherMethod + lost }
                : after with { NotSelected = after.NotSelected + lost },
            Warnings =
                kept.Count == 0 && catalog.Galaxies.Count > 0
                    ? [.. catalog.Source.Warnings, "The selection leaves no galaxy."]
                    : catalog.Source.Warnings,
        };
    }

    /// <summary>Tells the measurements from some publications, whatever their case and punctuation.</summary>
    /// <exception cref="ArgumentException">A reference is not in the catalog.</exception>
    public static Predicate<Measurement> From(Catalog catalog, string[] references)
    {
        static string Bare(string text) =>
            string.Concat(text.Replace("et al", "", StringComparison.Ordinal).Where(char.IsLetterOrDigit))
                .ToUpperInvariant();
        ILookup<string, string> present = catalog
            .Galaxies.SelectMany(galaxy => galaxy.Measurements)
            .Select(one => one.Reference)
            .OfType<string>()
            .Distinct()
            .ToLookup(Bare);
        if (Array.Find(references, reference => !present.Contains(Bare(reference))) is string absent)
        {
            string start = Bare(absent)[..Math.Min(Bare(absent).Length, 5)];
            string[] alike =
            [
                .. present
                    .Where(one => one.Key.StartsWith(start, StringComparison.Ordinal))
                    .Select(one => one.First())
                    .Take(8),
            ];
            throw new ArgumentException(
                $"The catalog has no reference \"{absent}\"."
                    + (alike.Length > 0 ? $" It has: {string.Join(", ", alike)}." : ""),
                nameof(references)
            );
        }

        HashSet<string?> spellings = [.. references.SelectMany(reference => present[Bare(reference)])];
        return measurement => spellings.Contains(measurement.Reference);
    }
}
