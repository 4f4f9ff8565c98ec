using System.Text;
using System.Text.RegularExpressions;

namespace Galdist.IO.Tables.VOTable;

/// <summary>Chooses between the encoding that an XML declaration names and the one that the bytes show.</summary>
internal static partial class VOTableEncoding
{
    public static Encoding Of(TableInput input, TableReader table)
    {
        // A byte order mark, or the zeros of UTF-16, outrank a declaration, which editors leave as it was.
        if (input.Start is [0xEF, 0xBB, 0xBF, ..] || (input.Encoding is not UTF8Encoding && !input.IsLegacyText))
        {
            return input.Encoding;
        }

        string name = Declaration().Match(input.Head()).Groups["name"].Value;
        if (name.Length == 0 || AsciiOrUnicode().IsMatch(name))
        {
            input.WarnIfLegacyText(table);
            return input.Encoding;
        }

        if (Named(name) is not Encoding declared)
        {
            return input.IsAscii
                ? input.Encoding
                : throw table.FileError($"its encoding, {TableReader.Quote(name)}, is unknown. Save it as UTF-8.");
        }

        if (!input.IsAscii && !input.IsLegacyText)
        {
            table.Warnings.Add(
                $"{input.Name} was read as {name}, as it declares, but looks like UTF-8. Check any names with accents."
            );
        }

        return declared;
    }

    /// <summary>Latin-1 is read as Windows-1252, which only adds to its letters, and often goes by its name.</summary>
    private static Encoding? Named(string name) =>
        CodePagesEncodingProvider.Instance.GetEncoding(
            Latin1().IsMatch(name) ? "windows-1252" : name,
            EncoderFallback.ExceptionFallback,
            DecoderFallback.ExceptionFallback
        );

    [GeneratedRegex("""^\s*<\?xml\s[^>]*?encoding\s*=\s*["'](?<name>[\w.:-]{1,40})["']""")]
    private static partial Regex Declaration();

    [GeneratedRegex("^(?:utf|ucs|(?:us-)?ascii)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex AsciiOrUnicode();

    [GeneratedRegex("^(?:iso[-_]?8859[-_]1|latin-?1|cp1252)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Latin1();
}
