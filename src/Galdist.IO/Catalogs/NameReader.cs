using Galdist.IO.Tables;

namespace Galdist.IO.Catalogs;

/// <summary>Reads a row's PGC number, and the names that it has beside its own.</summary>
internal sealed class NameReader(TableReader table)
{
    private static readonly string[] Lists =
    [
        "othernames",
        "othername",
        "altname",
        "altnames",
        "alias",
        "aliases",
        "identifiers",
        "commonname",
        "commonnames",
    ];

    /// <summary>The columns of other names: lists of them, and numbers in a well-known catalog.</summary>
    public int[] Columns { get; init; } = [.. table.FindAll(["messier", "ngc", "ic", "ugc", .. Lists])];

    public int PgcColumn { get; init; } = table.Find("pgc");

    /// <summary>A bare number under "pgc" or "NGC" goes by that catalog.</summary>
    public static string Under(string heading, string name) =>
        Column.KeyOf(heading) is ("pgc" or "ngc" or "ic" or "ugc" or "m" or "messier") and var key
        && name is [>= '0' and <= '9', ..]
            ? $"{(key == "messier" ? "M" : key.ToUpperInvariant())} {name}"
            : name;

    /// <summary>Names as one cell, or null for none. A bar shows that a comma is part of a name.</summary>
    public static string? Joined(IReadOnlyList<string> names) =>
        names switch
        {
            [] => null,
            [string only] when only.AsSpan().ContainsAny(',', ';') => only + '|',
            _ => string.Join('|', names),
        };

    public string[] Read() => Columns.Length == 0 ? [] : [.. Columns.SelectMany(In)];

    /// <summary>The names in one cell.</summary>
    public IEnumerable<string> In(int column)
    {
        (string heading, string cell) = (table.Columns[column].Key, table[column].ToString());
        char[] separators = cell.Contains('|', StringComparison.Ordinal) ? ['|'] : [',', ';', '\t', '\r', '\n'];

        // In a column of numbers 0 is none, and a fraction shows "Ic" to be a magnitude.
        return cell.Split(separators, StringSplitOptions.TrimEntries)
            .Where(name => !Cells.IsNoName(name) && (Lists.Contains(heading) || IsEntry(name)))
            .Select(name => Under(heading, name));
    }

    /// <summary>Catalogs write 0 or a negative number for a galaxy that has none.</summary>
    public int? ReadPgc()
    {
        ReadOnlySpan<char> text = PgcColumn < 0 ? [] : table[PgcColumn].TrimStart("PGC ");
        return !text.IsEmpty && Cells.TryParse(text, out double number) && number is >= 1 and < int.MaxValue
            ? (int)number
            : null;
    }

    private static bool IsEntry(string name) =>
        name.AsSpan().ContainsAnyInRange('1', '9') && name[0] != '-' && !name.Contains('.', StringComparison.Ordinal);
}
