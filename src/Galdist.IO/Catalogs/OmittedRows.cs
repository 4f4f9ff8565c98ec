using Galdist.IO.Tables;

namespace Galdist.IO.Catalogs;

/// <summary>Counts the rows that give no measurement, and can say why a galaxy that has no other is missing.</summary>
internal sealed class OmittedRows
{
    private readonly int[] counts = new int[Enum.GetValues<Omission>().Length];
    private readonly List<(string Name, Omission Why)> named = [];

    public RowCounts Counts =>
        new()
        {
            HasRedshift = counts[(int)Omission.HasRedshift],
            Excluded = counts[(int)Omission.Excluded],
            Empty = counts[(int)Omission.Empty],
            Limit = counts[(int)Omission.Limit],
        };

    /// <summary>The name may be empty, as for a galaxy that is known to be kept.</summary>
    public void Add(Omission why, ReadOnlySpan<char> name)
    {
        counts[(int)why]++;
        if (!Cells.IsNoName(name) && (named.Count == 0 || !name.SequenceEqual(named[^1].Name)))
        {
            named.Add((name.ToString(), why));
        }
    }

    /// <summary>For <see cref="CatalogSource.LeftOut"/>.</summary>
    public Dictionary<string, string> Reasons(Predicate<string> isKept)
    {
        var reasons = new Dictionary<string, string>(named.Count);
        foreach ((string name, Omission why) in named.Where(one => !isKept(one.Name)))
        {
            reasons.TryAdd(name, Reason(why));
        }

        return reasons;
    }

    private static string Reason(Omission why) =>
        why switch
        {
            Omission.HasRedshift => "its rows have a redshift, which makes their moduli luminosity distances",
            Omission.Excluded => "its catalog rejects its rows",
            Omission.Limit => "it has only a limit",
            _ => "it has no modulus",
        };
}
