using System.Globalization;
using System.Text.RegularExpressions;

namespace Galdist;

/// <summary>Reads angles and positions as people write them. Each gives null for a text that it cannot read.</summary>
internal static partial class Sexagesimal
{
    /// <summary>Degrees or hours, as "12:18:57.5", "12 18 57.5", "12h18m57.5s" or "121857.5".</summary>
    public static double? Parse(string text) =>
        Angle().Match(text) is { Success: true } match
            ? Join(
                match.Groups["sign"].Value is "-" or "−",
                Number(match, "whole"),
                Number(match, "minutes"),
                Number(match, "seconds")
            )
            : null;

    /// <summary>The sign is apart, since "-00 30" has no other.</summary>
    public static double? Join(bool isNegative, double whole, double minutes, double seconds) =>
        minutes is >= 0 and <= 60 && seconds is >= 0 and <= 60
            ? (isNegative ? -1 : 1) * (whole + minutes / 60 + seconds / 3600)
            : null;

    /// <summary>"53.40 -36.14" in degrees, or "03:33:36.4 -36:08:25" in hours and degrees.</summary>
    public static SkyPosition? Position(string text)
    {
        text = text.Trim().Replace('−', '-');
        string[] words = text.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries);
        (string ra, string dec) =
            text.IndexOfAny(['+', '-']) is > 0 and int sign ? (text[..sign].Trim(' ', '\t', ',', 'J'), text[sign..])
            : words.Length % 2 == 0 ? (Half(..(words.Length / 2)), Half((words.Length / 2)..))
            : ("", "");
        (double? x, double? y) = Parse(ra) is double hours ? (15 * hours, Parse(dec)) : (Decimal(ra), Decimal(dec));
        return x is >= 0 and <= 360 && y is >= -90 and <= 90 ? new SkyPosition(x.Value, y.Value) : null;

        string Half(Range part) => string.Join(' ', words[part]);

        // Without a point, "12-34" is more likely a name.
        double? Decimal(string angle) =>
            text.Contains('.', StringComparison.Ordinal)
            && double.TryParse(angle, NumberStyles.Float, CultureInfo.InvariantCulture, out double degrees)
                ? degrees
                : null;
    }

    private static double Number(Match match, string group) =>
        match.Groups[group].Success ? double.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(
        """
            ^ (?<sign> [+\-−] )? \s*
            (?: (?<whole> [0-9]{2} ) (?<minutes> [0-9]{2} ) (?<seconds> [0-9]{2} (?: \.[0-9]* )? )
              | (?<whole> [0-9]{1,3} ) [\s:hd°]+ (?<minutes> [0-9]{1,2} (?: \.[0-9]+ )? )
                (?: [\s:m'′]+ (?<seconds> [0-9]{1,2} (?: \.[0-9]* )? ) )? [ms'′"″]* ) $
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Angle();
}
