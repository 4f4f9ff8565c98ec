using System.Globalization;

namespace Galdist.IO.Tables;

/// <summary>What the user says of a file's shape, in place of what would be guessed.</summary>
internal sealed record TableHints(
    int? HeaderLine = null,
    IReadOnlyList<string>? ColumnNames = null,
    char? Separator = null,
    string? Table = null
)
{
    /// <summary>A larger number, such as a year, is a name.</summary>
    private const int MostTables = 999;

    public Column[]? Columns => ColumnNames?.Select(name => new Column(name)).ToArray();

    /// <summary>Whether a file's table, counted from 1, may be the one to read.</summary>
    public bool Allows(int number, string? name) =>
        Table is null
        || (
            int.TryParse(Table, CultureInfo.InvariantCulture, out int wanted) && wanted <= MostTables
                ? wanted == number
                : Table.Equals(name?.Trim(), StringComparison.OrdinalIgnoreCase)
        );

    public TableFormatException NoSuchTable(string fileName, IEnumerable<string?> names) =>
        new(fileName, $"it has no table {TableReader.Quote(Table!)}. Its tables are {List(names)}.");

    /// <summary>Tables with their numbers: 1 "North", 2 "South".</summary>
    public static string List(IEnumerable<string?> names) =>
        string.Join(
            ", ",
            names.Take(30).Select((name, i) => Invariant($"{i + 1}") + (name is null ? "" : $" \"{name}\""))
        );
}
