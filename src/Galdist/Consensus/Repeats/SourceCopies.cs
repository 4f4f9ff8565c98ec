namespace Galdist.Consensus.Repeats;

/// <summary>A source, or a whole catalog, that repeats another's values.</summary>
/// <param name="Original">The one that counts.</param>
/// <param name="Copy">The one that repeats it.</param>
/// <param name="Shift">How much larger the copy's moduli are, in mag.</param>
internal sealed record SourceCopy(SourceKey Original, SourceKey Copy, double Shift)
{
    /// <summary>Stands for every method, in the key of a whole catalog.</summary>
    private const string Any = "*";

    public bool IsOfCatalog => Copy.Method == Any;

    public static SourceKey WholeCatalog(CountedRow row) => new(Any, "", row.Source.Catalog);

    /// <summary>Whether a row is the original of one of the copy's.</summary>
    public bool Explains(CountedRow copy, CountedRow row) =>
        Math.Abs(copy.Modulus - Shift - row.Modulus) is var gap
        && gap < 0.25
        && (IsOfCatalog ? row.Source.Catalog == Original.Catalog : row.Source == Original)
        && gap <= Rounding.Tolerance(Rounding.Of(copy.Modulus), Rounding.Of(row.Modulus));

    /// <summary>The original counts, unless another paper's row of its family is clearly more precise.</summary>
    public (CountedRow Kept, CountedRow Dropped) Order(CountedRow original, CountedRow copy) =>
        !IsOfCatalog
        && copy.Label.FamilyKey == original.Label.FamilyKey
        && copy.Source.Reference.Length > 0
        && copy.Source.Reference != original.Source.Reference
        && copy.Error > 0
        && original.Error > RowRules.OtherErrors * copy.Error
            ? (copy, original)
            : (original, copy);
}

/// <summary>Removes the rows that some <see cref="SourceCopy"/> explains. Immutable.</summary>
internal sealed class SourceCopies(SourceCopy[] all)
{
    private readonly ILookup<string, SourceCopy> ofCatalog = all.Where(one => one.IsOfCatalog)
        .ToLookup(one => one.Copy.Catalog);
    private readonly ILookup<SourceKey, SourceCopy> ofSource = all.Where(one => !one.IsOfCatalog)
        .ToLookup(one => one.Copy);

    public static SourceCopies None { get; } = new([]);

    public SourceCopy[] All => all;

    /// <summary>These, and those of others that are about another pair.</summary>
    public SourceCopies With(SourceCopies others)
    {
        HashSet<(SourceKey, SourceKey)> known = [.. all.Select(one => (one.Original, one.Copy))];
        known.UnionWith([.. known.Select(pair => (pair.Item2, pair.Item1))]);
        return new([.. all, .. others.All.Where(one => !known.Contains((one.Original, one.Copy)))]);
    }

    /// <summary>Removes one galaxy's rows that are in a copy of a whole catalog, and notes their roles.</summary>
    public void RemoveOfCatalogs(List<CountedRow> rows, MeasurementRole[]? roles)
    {
        if (ofCatalog.Count > 0)
        {
            Remove(rows, row => ofCatalog[row.Source.Catalog], roles);
        }
    }

    /// <summary>The same for the copies of single sources.</summary>
    public void RemoveOfSources(List<CountedRow> rows, MeasurementRole[]? roles)
    {
        if (ofSource.Count > 0)
        {
            Remove(rows, row => ofSource[row.Source], roles);
        }
    }

    /// <summary>A copy of a copy goes too, but no chain leads back to its start, so one row always stays.</summary>
    private static void Remove(
        List<CountedRow> rows,
        Func<CountedRow, IEnumerable<SourceCopy>> rulesOf,
        MeasurementRole[]? roles
    )
    {
        Dictionary<int, CountedRow>? replacements = null;
        foreach (CountedRow row in rows)
        {
            foreach (SourceCopy rule in rulesOf(row))
            {
                if (rows.Find(other => rule.Explains(row, other) && Kept(other).Index != Kept(row).Index) is { } found)
                {
                    (CountedRow kept, CountedRow dropped) = rule.Order(Kept(found), Kept(row));
                    (replacements ??= [])[dropped.Index] = kept;
                    roles?[dropped.Index] = MeasurementRole.Copy;
                    break;
                }
            }
        }

        rows.RemoveAll(row => Kept(row).Index != row.Index);

        CountedRow Kept(CountedRow row) => replacements?.GetValueOrDefault(row.Index) is { } next ? Kept(next) : row;
    }
}
