using System.Globalization;
using Galdist.Support;

namespace Galdist.IO.Tables;

/// <summary>Reads numbers and names from cells as people write them, whatever the current culture.</summary>
internal static class Cells
{
    private const int LongestNumber = 64;
    private const string Dittos = "\"'“”’″′〃 ";

    private static readonly string[] MissingMarks =
    [
        "NaN",
        "NULL",
        "NA",
        "N/A",
        "#N/A",
        "None",
        "...",
        "…",
        @"\nodata",
    ];

    private static readonly string[] Summaries =
    [
        "total",
        "totals",
        "grandtotal",
        "subtotal",
        "sum",
        "mean",
        "average",
        "median",
        "weightedmean",
    ];

    /// <summary>The number in a cell, or null if the cell or the column (−1) is missing.</summary>
    public static double? Number(this TableReader table, int column) =>
        column < 0 ? null : table.Number(column, table[column]);

    /// <summary>The number in a part of a cell, or null if that marks a missing value.</summary>
    public static double? Number(this TableReader table, int column, ReadOnlySpan<char> text)
    {
        if (text.IsEmpty)
        {
            return null;
        }

        if (TryParsePlain(text, out double value))
        {
            return value;
        }

        if (IsMissing(text))
        {
            return null;
        }

        if (!TryParse(text, out value))
        {
            throw table.CellError(column, "is not a finite number.");
        }

        return MayGroupThousands(table, text)
            ? throw table.CellError(
                column,
                "is ambiguous: its row has decimal points too. Remove thousands separators."
            )
            : value;
    }

    public static double RequiredNumber(this TableReader table, int column) =>
        table.Number(column) ?? throw table.CellError(column, "gives no value, and one is needed.");

    /// <summary>The text of a cell that identifies a galaxy, without the mark of a footnote.</summary>
    public static ReadOnlySpan<char> Key(this TableReader table, int column, bool required)
    {
        ReadOnlySpan<char> text = table[column];
        text = EndsInDigit(text) ? text : text.TrimEnd("†‡ᵃᵇᶜᵈᵉ¹²³⁴⁵ ");
        text = text is [_, .., '[', >= 'a' and <= 'z' or >= '1' and <= '9', ']'] ? text[..^3].TrimEnd() : text;
        return text.IsEmpty && required ? throw table.CellError(column, "is blank, so the row names no galaxy.")
            : text.ContainsAny(Characters.Controls)
                ? throw table.CellError(column, "holds a line break or a control character.")
            : text;
    }

    /// <summary>Whether a cell marks a missing name, or stands for the name above it.</summary>
    public static bool IsNoName(ReadOnlySpan<char> text) =>
        !EndsInDigit(text)
        && (
            text.Trim('-').IsEmpty
            || IsDitto(text)
            || (text.Length <= 7 && text is not ("none" or "Na") && (IsMissing(text) || text.Trim(".⋯ ").IsEmpty))
        );

    public static bool IsDitto(ReadOnlySpan<char> text) =>
        text is "ditto" or "Ditto" or "do." or "idem" or "ibid." or "Ibid."
        || (text.Length is > 0 and <= 7 && !EndsInDigit(text) && text is not "'" && text.Trim(Dittos).IsEmpty);

    /// <summary>Whether the row sums up the others, as a spreadsheet's "Total" does. If so, it is warned of.</summary>
    public static bool SkipsSummary(this TableReader table, int nameColumn)
    {
        ReadOnlySpan<char> name = table[nameColumn].TrimEnd(':');
        bool isSummary =
            (name is [>= 'A', .., >= 'A'] && name.Length <= 16 && Summaries.Contains(Column.KeyOf(name.ToString())))
            || name.EndsWith(" average", StringComparison.OrdinalIgnoreCase)
            || name.StartsWith("average of ", StringComparison.OrdinalIgnoreCase);
        if (!isSummary)
        {
            return false;
        }

        table.Warnings.Add(table.CellError(nameColumn, "is not a galaxy, so the row was left out.").Message);
        return true;
    }

    public static bool IsMissing(ReadOnlySpan<char> text)
    {
        if (EndsInDigit(text))
        {
            return false;
        }

        foreach (string mark in MissingMarks)
        {
            if (text.Equals(mark, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return text.Trim("-−–—").IsEmpty;
    }

    /// <summary>Parses a finite number, allowing a decimal comma and a Unicode minus.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double value) =>
        TryParsePlain(text, out value) || (text.Length is > 0 and <= LongestNumber && TryParseAny(text, out value));

    /// <summary>Most names and numbers do, and no mark does, so this spares nearly every cell the search.</summary>
    private static bool EndsInDigit(ReadOnlySpan<char> text) => text is [.., >= '0' and <= '9'];

    private static bool TryParseAny(ReadOnlySpan<char> text, out double value)
    {
        Span<char> plain = stackalloc char[text.Length];
        text.Replace(plain, ',', '.');
        plain.Replace('−', '-');
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value);
    }

    /// <summary>
    /// The usual cell, such as "31.42". Up to 15 digits over a power of ten is exact, and far faster than the general
    /// parser.
    /// </summary>
    private static bool TryParsePlain(ReadOnlySpan<char> text, out double value)
    {
        value = 0;
        bool isNegative = text is ['-', ..];
        text = isNegative ? text[1..] : text;
        if (text.Length is 0 or > 15 || !char.IsAsciiDigit(text[0]))
        {
            return false;
        }

        long digits = 0,
            scale = 0;
        foreach (char letter in text)
        {
            if (char.IsAsciiDigit(letter))
            {
                (digits, scale) = (digits * 10 + (letter - '0'), scale * 10);
            }
            else if (letter == '.' && scale == 0)
            {
                scale = 1;
            }
            else
            {
                return false;
            }
        }

        value = digits / (isNegative ? -1.0 * Math.Max(scale, 1) : Math.Max(scale, 1));
        return true;
    }

    /// <summary>Whether a cell starts like "1,234" in a row where nothing else shows the comma to be decimal.</summary>
    public static bool MayGroupThousands(this TableReader table, int column)
    {
        static bool? Groups(ReadOnlySpan<char> text)
        {
            int comma = text.IndexOf(',');
            ReadOnlySpan<char> after = text[(comma + 1)..];
            return comma < 1 || !char.IsAsciiDigit(text[comma - 1]) || after is not [>= '0' and <= '9', ..]
                ? null
                : text[0] != '0'
                    && (after.IndexOfAnyExceptInRange('0', '9') is 3 || (after.Length == 3 && TryParse(after, out _)));
        }

        static bool NoneDenies(TableReader table) =>
            Enumerable.Range(0, table.CellCount).All(other => Groups(table[other]) != false);

        return Groups(table[column]) == true && NoneDenies(table);
    }

    /// <summary>Whether "1,234" stands in a row that otherwise uses decimal points.</summary>
    private static bool MayGroupThousands(TableReader table, ReadOnlySpan<char> text) =>
        text is [not '0', .., ',', _, _, _]
        && text.Length <= 7
        && Enumerable
            .Range(0, table.CellCount)
            .Any(other => table[other].Contains('.') && TryParse(table[other], out _));
}
