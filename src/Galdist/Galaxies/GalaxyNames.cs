using System.Globalization;
using System.Text.RegularExpressions;

namespace Galdist;

/// <summary>Reduces the ways of writing a galaxy's name to one.</summary>
internal static partial class GalaxyNames
{
    private static readonly string[] Units = ["", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"];

    /// <summary>The name without case, spaces and zero padding.</summary>
    public static string Plain(string name) =>
        Padding().Replace(name.ToUpperInvariant(), "").Replace("MESSIER", "M", StringComparison.Ordinal);

    /// <summary>
    /// The same for every spelling and every known alias of a galaxy: "NGC224" for "N224" and "M 31".
    /// </summary>
    public static string Identity(string name) => GalaxyAliases.Resolve(Spelled(name));

    /// <summary>The plain name with its catalog's prefix written out, and a Roman numeral in digits.</summary>
    public static string Spelled(string name)
    {
        string plain = Punctuation().Replace(Plain(Numeral().Replace(name, Arabic)), "");
        Match prefix = ShortPrefix().Match(plain);
        string full = prefix.Value switch
        {
            "N" => "NGC",
            "U" => "UGC",
            "UA" => "UGCA",
            "I" => "IC",
            "E" => "ESO",
            "AND" => "ANDROMEDA",
            "P" or "LEDA" => "PGC",
            _ => "",
        };
        return full + plain[prefix.Length..];
    }

    public static int? PgcIn(string name) =>
        name.AsSpan().TrimStart() is ['P' or 'p' or 'L' or 'l', ..]
        && Spelled(name) is ['P', 'G', 'C', .. string digits]
        && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
        && number > 0
            ? number
            : null;

    public static bool IsNumber(string name) => name.Length > 0 && name.All(char.IsAsciiDigit);

    /// <summary>The names in a table's keys. A bare number also goes by its column: 7 under "pgc" is "pgc7".</summary>
    public static IEnumerable<string> InKeys(IReadOnlyList<string> keys, IReadOnlyList<string> columns) =>
        keys.Concat(keys.Zip(columns).Where(pair => IsNumber(pair.First)).Select(pair => pair.Second + pair.First))
            .Where(name => name.Length > 0);

    private static string Arabic(Match numeral)
    {
        int units = Array.IndexOf(Units, numeral.Groups["units"].Value.ToUpperInvariant());
        return Invariant($" {10 * numeral.Groups["tens"].Length + units}");
    }

    /// <summary>As in "Leo IV" and "Andromeda XXI".</summary>
    [GeneratedRegex(@"(?<=\p{L})[\s_]+(?=[IVX])(?<tens>X{0,3})(?<units>IX|IV|V?I{0,3})\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex Numeral();

    /// <summary>Spaces, underscores, and zeros that lead a number.</summary>
    [GeneratedRegex(@"[\s_]+|(?<![\d.])0+(?=\d)")]
    private static partial Regex Padding();

    /// <summary>A hyphen after a prefix, an apostrophe, and the "G" that NED puts in "ESO 056- G 115".</summary>
    [GeneratedRegex(@"(?<=^(?:NGC|UGCA?|IC|PGC|M|ESO|DDO|LGS))-|['’]|(?<=^E(?:SO)?\d+-)I?G\??")]
    private static partial Regex Punctuation();

    /// <summary>Not in "N6946-BH1" or "P1", which are too likely to be something else.</summary>
    [GeneratedRegex(@"^(?:(?:N|UA?|I|LEDA)(?=\d+[A-D]?$)|AND(?=\d+$)|P(?=\d{3,}$)|E(?=\d+-\d+A?$))")]
    private static partial Regex ShortPrefix();
}
