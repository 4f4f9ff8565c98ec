namespace Galdist;

/// <summary>The columns that identify the galaxies of a table.</summary>
internal static class GalaxyKeys
{
    /// <summary>The columns given, or else "name". Every row must have one key for each.</summary>
    public static string[] Columns(IEnumerable<string>? given, IEnumerable<IReadOnlyList<string>> rows, string argument)
    {
        string[] columns = [.. given ?? ["name"]];
        return rows.FirstOrDefault(keys => keys.Count != columns.Length) is { } odd
            ? throw new ArgumentException(
                Invariant(
                    $"A row has the keys [{string.Join(", ", odd)}], but there are {columns.Length} key columns."
                ),
                argument
            )
            : columns;
    }
}
