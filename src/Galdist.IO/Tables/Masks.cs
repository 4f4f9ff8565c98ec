namespace Galdist.IO.Tables;

/// <summary>
/// Astropy may keep a masked value in its cell, and say in a column "x.mask" that the value in "x" does not count.
/// </summary>
internal static class Masks
{
    private const string Suffix = ".mask";

    /// <summary>The columns that hold values, each with the column of its mask, or −1.</summary>
    public static (int Value, int Mask)[] Pair(Column[] columns)
    {
        ILookup<string, int> places = columns.Index().ToLookup(column => column.Item.Header, column => column.Index);
        bool IsMask(string name) =>
            name.EndsWith(Suffix, StringComparison.Ordinal) && places.Contains(name[..^Suffix.Length]);
        return
        [
            .. columns
                .Index()
                .Where(column => !IsMask(column.Item.Header))
                .Select(column => (column.Index, places[column.Item.Header + Suffix].FirstOrDefault(-1))),
        ];
    }

    public static bool IsSet(ReadOnlySpan<char> mask) =>
        mask is "1" or "T" || mask.Equals("True", StringComparison.OrdinalIgnoreCase);
}
