using System.Text;
using Galdist.IO.Tables;

namespace Galdist.IO.Catalogs.Meaning;

/// <summary>Splits a column's name into words, in lower case and without its unit.</summary>
internal static class HeaderWords
{
    private static readonly (string Written, string Word)[] Symbols =
    [
        ("m-M", " mm "),
        ("m−M", " mm "),
        ("m–M", " mm "),
        ("m - M", " mm "),
        ("μ", " mu "),
        ("µ", " mu "),
        ("1σ", " sigma "),
        ("σ", " sigma "),
        ("Δ", " delta "),
        ("δ", " delta "),
        ("ε", " err "),
        ("ϵ", " err "),
        ("₀", "0"),
        ("±", " err "),
        ("+/-", " err "),
        ("+-", " err "),
        (@"\pm", " err "),
        (@"\rm", " "),
        (@"\mathrm", " "),
        ("%", " percent "),
    ];

    public static List<string> Of(Column column)
    {
        string name = HasUnitInName(column) ? column.Header[..column.Header.LastIndexOfAny(['(', '['])] : column.Header;
        foreach ((string written, string word) in Symbols)
        {
            name = name.Replace(written, word, StringComparison.Ordinal);
        }

        // A sign at either end is a side of an error; within a name it only joins words.
        name = name.Trim();
        string side =
            name.StartsWith('+') || name.EndsWith('+') ? " plus"
            : name is ['-' or '−', ..] or [.., '-' or '−'] ? " minus"
            : "";
        var spaced = new StringBuilder(name.Length + side.Length);
        for (int i = 0; i < name.Length; i++)
        {
            // "muErr" is two words, but "SNIa" and "DMtrgb" have none that case could show.
            bool startsWord = i > 1 && char.IsUpper(name[i]) && char.IsLower(name[i - 1]) && char.IsLower(name[i - 2]);
            spaced
                .Append(startsWord ? " " : "")
                .Append(char.IsLetterOrDigit(name[i]) ? char.ToLowerInvariant(name[i]) : ' ');
        }

        string[] words = spaced.Append(side).ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return MethodTable.Standard.Joined(words);
    }

    /// <summary>
    /// Whether brackets in the name hold a remark, as in "err (stat)", that the column took for a unit.
    /// </summary>
    public static bool IsRemark(Column column) =>
        EndsWithUnit(column) && Unit.Parse(column.Unit) is null && !IsForeign(column.Unit!);

    private static bool HasUnitInName(Column column) => EndsWithUnit(column) && !IsRemark(column);

    private static bool EndsWithUnit(Column column) =>
        column is { Unit: string unit, Header: [.., ')' or ']'] }
        && column.Header.AsSpan(..^1).TrimEnd().EndsWith(unit)
        && column.Header.AsSpan().ContainsAny('(', '[');

    private static bool IsForeign(string unit) =>
        unit.Contains('/', StringComparison.Ordinal)
        || Array.Exists(["arc", "deg", "km", "yr", "pc", "ly"], part =>
            unit.Contains(part, StringComparison.OrdinalIgnoreCase)
        );
}
