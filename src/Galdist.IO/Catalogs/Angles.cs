using Galdist.IO.Tables;

namespace Galdist.IO.Catalogs;

/// <summary>Reads angles as catalogs write them. Each gives null for a text that it cannot read.</summary>
internal static class Angles
{
    private const string Dashes = "-−–—‐‑‒";

    /// <summary>Any dash stands for a minus.</summary>
    public static bool IsNegative(ReadOnlySpan<char> text) =>
        text is [char first, ..] && Dashes.AsSpan().Contains(first);

    /// <summary>Degrees or hours, as a decimal or as "12:18:57.5", "12 18 57.5", "12h18m57.5s" or "121857.5".</summary>
    public static (double Value, bool IsSexagesimal)? Parse(ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> unsigned = text.TrimStart(Dashes).TrimStart("+ ");
        text = IsNegative(text) && text.Length > unsigned.Length + (text[0] == '-' ? 1 : 0) ? $"-{unsigned}" : text;
        bool isPacked = (unsigned.IndexOfAnyExceptInRange('0', '9') is >= 0 and int end ? end : unsigned.Length) == 6;
        if (!isPacked && Cells.TryParse(text, out double value))
        {
            return (value, false);
        }

        return Sexagesimal.Parse(text.ToString()) is double angle ? (angle, true) : null;
    }

    /// <summary>HyperLEDA's "J121857.6+471814".</summary>
    public static (double RaDegrees, double DecDegrees)? ParsePair(ReadOnlySpan<char> text) =>
        text.TrimStart('J') is var pair
        && pair.IndexOfAny('+', '-') is > 0 and int sign
        && (Parse(pair[..sign].Trim()), Parse(pair[sign..])) is ((double hours, true), (double degrees, true))
            ? (15 * hours, degrees)
            : null;
}
