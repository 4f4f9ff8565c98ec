using System.Buffers;
using System.Globalization;
using Galdist.Support;

namespace Galdist;

/// <summary>Reduces the ways of writing a galaxy's name to one.</summary>
/// <remarks>A reader asks this of every galaxy, so the rules work in a buffer and allocate nothing.</remarks>
internal static class GalaxyNames
{
    /// <summary>Room for any usual name.</summary>
    public const int BufferLength = 128;

    private const string Digits = "0123456789";

    private static readonly string[] Numerals =
    [
        .. from tens in (string[])["", "X", "XX", "XXX"]
        from units in (string[])["", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"]
        select tens + units,
    ];

    private static readonly (string Other, string Usual)[] Prefixes =
    [
        ("N", "NGC"),
        ("U", "UGC"),
        ("UA", "UGCA"),
        ("I", "IC"),
        ("E", "ESO"),
        ("P", "PGC"),
        ("LEDA", "PGC"),
        ("AND", "ANDROMEDA"),
        ("MESSIER", "M"),
    ];

    private static readonly SearchValues<char> Footnotes = SearchValues.Create("^$*†‡ᵃᵇᶜᵈᵉ¹²³⁴⁵⁶⁷⁸⁹");

    /// <summary>The name without case, spaces and zero padding.</summary>
    public static string Plain(string name) => Plain(name, stackalloc char[BufferLength]).ToString();

    /// <inheritdoc cref="Plain(string)"/>
    public static ReadOnlySpan<char> Plain(ReadOnlySpan<char> name, Span<char> buffer)
    {
        buffer = Room(name, buffer);
        return buffer[..Squeeze(name, buffer)];
    }

    /// <summary>
    /// The same for every spelling and every known alias of a galaxy: "NGC224" for "N224" and "M 31".
    /// </summary>
    public static string Identity(string name) => Identity(name, stackalloc char[BufferLength]).ToString();

    /// <inheritdoc cref="Identity(string)"/>
    public static ReadOnlySpan<char> Identity(ReadOnlySpan<char> name, Span<char> buffer) =>
        GalaxyAliases.Resolve(Spell(name, buffer));

    /// <summary>The plain name with its catalog's usual prefix, a Roman numeral in digits, and no footnote.</summary>
    public static string Spelled(string name) => Spell(name, stackalloc char[BufferLength]).ToString();

    /// <summary>Every plain text that finds a galaxy of this name, for a search that cannot call the library.</summary>
    public static IEnumerable<string> Spellings(string name) =>
        from alias in GalaxyAliases.Of(Spelled(name))
        let word = alias.TrimEnd(Digits.ToCharArray())
        from usual in Prefixes
            .Where(prefix => alias.StartsWith(prefix.Usual, StringComparison.Ordinal))
            .Select(prefix => prefix.Other + alias[prefix.Usual.Length..])
            .Where(other => Spelled(other) == alias)
            .Prepend(alias)
        from spelling in int.TryParse(alias[word.Length..], out int number) && number < Numerals.Length
            ? [usual, usual[..^(alias.Length - word.Length)] + Numerals[number]]
            : (string[])[usual]
        select spelling;

    public static int? PgcIn(string name) =>
        name.AsSpan().TrimStart() is ['P' or 'p' or 'L' or 'l', ..]
        && Spell(name, stackalloc char[BufferLength]) is ['P', 'G', 'C', .. var digits]
        && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
        && number > 0
            ? number
            : null;

    public static bool IsNumber(string name) => name.Length > 0 && !name.AsSpan().ContainsAnyExcept(Characters.Digits);

    /// <summary>The names in a table's keys. A bare number also goes by its column: 7 under "pgc" is "pgc7".</summary>
    public static IEnumerable<string> InKeys(IReadOnlyList<string> keys, IReadOnlyList<string> columns) =>
        keys.Concat(keys.Zip(columns).Where(pair => IsNumber(pair.First)).Select(pair => pair.Second + pair.First))
            .Where(name => name.Length > 0);

    private static Span<char> Room(ReadOnlySpan<char> name, Span<char> buffer) =>
        name.Length + 8 <= buffer.Length ? buffer : new char[name.Length + 8];

    private static ReadOnlySpan<char> Spell(ReadOnlySpan<char> name, Span<char> buffer)
    {
        buffer = Room(name, buffer);
        name = (name.IndexOfAny(Footnotes) is > 0 and int mark ? name[..mark] : name).TrimEnd();
        int numeral = TakeNumeral(ref name),
            length = Squeeze(name, buffer);
        if (numeral > 0)
        {
            numeral.TryFormat(buffer[length..], out int digits, provider: CultureInfo.InvariantCulture);
            length += digits;
        }

        for (int at; (at = buffer[..length].IndexOfAny('\'', '’')) >= 0;)
        {
            length = Replace(buffer, length, at, 1, "");
        }

        return buffer[..WithUsualPrefix(buffer, length)];
    }

    /// <summary>Removes the numeral of "Leo IV" or "Andromeda XXI", and gives its value or else 0.</summary>
    private static int TakeNumeral(ref ReadOnlySpan<char> name)
    {
        int gap = name is [.., 'I' or 'V' or 'X' or 'i' or 'v' or 'x'] ? name.LastIndexOfAny(" \t_\u00A0") : -1;
        if (gap > 0 && name[..gap].TrimEnd(" \t_\u00A0") is [.., char last] word && char.IsLetter(last))
        {
            for (int value = 1; value < Numerals.Length; value++)
            {
                if (name[(gap + 1)..].Equals(Numerals[value], StringComparison.OrdinalIgnoreCase))
                {
                    name = word;
                    return value;
                }
            }
        }

        return 0;
    }

    /// <summary>Copies a name in capitals, without spaces, underscores, and zeros that lead a number.</summary>
    private static int Squeeze(ReadOnlySpan<char> name, Span<char> buffer)
    {
        (int length, bool inNumber) = (0, false);
        for (int i = 0; i < name.Length; i++)
        {
            char letter = name[i];
            if (letter != '0' || inNumber || i + 1 == name.Length || !char.IsAsciiDigit(name[i + 1]))
            {
                inNumber = char.IsAsciiDigit(letter) || letter == '.';
                if (char.IsBetween(letter, '!', 'Z'))
                {
                    buffer[length++] = letter;
                }
                else if (letter != '_' && !char.IsWhiteSpace(letter))
                {
                    buffer[length++] = char.ToUpperInvariant(letter);
                }
            }
        }

        return length;
    }

    private static int WithUsualPrefix(Span<char> name, int length)
    {
        int end = name[..length].IndexOfAnyExcept(Characters.Capitals);
        if (end <= 0)
        {
            return length;
        }

        ReadOnlySpan<char> prefix = name[..end];
        if (name[end] == '-' && prefix is "NGC" or "UGC" or "UGCA" or "IC" or "PGC" or "M" or "ESO" or "DDO" or "LGS")
        {
            length = Replace(name, length, end, 1, "");
        }

        // NED writes "ESO 056- G 115".
        if (prefix is "E" or "ESO" && name[end..length].TrimStart(Digits) is ['-', .. var field])
        {
            int kind = field is ['G', ..] or ['I', 'G', ..] ? field.Length - field.TrimStart("IG?").Length : 0;
            length = Replace(name, length, length - field.Length, kind, "");
        }

        foreach ((string other, string usual) in Prefixes)
        {
            if (prefix.SequenceEqual(other) && IsNumberOf(other, name[end..length]))
            {
                return Replace(name, length, 0, end, usual);
            }
        }

        return length;
    }

    /// <summary>Not in "N6946-BH1" or "P1", which are too likely to be something else.</summary>
    private static bool IsNumberOf(string prefix, ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> rest = text.TrimStart(Digits);
        return rest.Length < text.Length
            && prefix switch
            {
                "P" => rest.IsEmpty && text.Length >= 3,
                "AND" => rest.IsEmpty,
                "E" => rest is ['-', >= '0' and <= '9', ..] && rest[1..].TrimStart(Digits) is [] or ['A'],
                _ => rest is [] or [>= 'A' and <= 'D'],
            };
    }

    /// <summary>Replaces some letters of a text, and gives its new length.</summary>
    private static int Replace(Span<char> text, int length, int start, int count, string with)
    {
        text[(start + count)..length].CopyTo(text[(start + with.Length)..]);
        with.CopyTo(text[start..]);
        return length - count + with.Length;
    }
}
