using System.Globalization;
using System.Text.RegularExpressions;

namespace Galdist;

/// <summary>Finds the year in a reference.</summary>
internal static partial class PublicationYear
{
    public static int? In(string? reference)
    {
        // The digits in a link, a DOI, an arXiv number or a page only look like a year.
        string text = reference ?? "";
        Match match = LinkedBibcode().Match(text);
        match = match.Success ? match : Year().Match(NoYear().Replace(text, " "));
        match = match.Success ? match : ShortYear().Match(text);
        int? year = match.Success ? int.Parse(match.Groups["year"].ValueSpan, CultureInfo.InvariantCulture) : null;
        return year switch
        {
            < 50 => 2000 + year,
            < 100 => 1900 + year,
            _ => year,
        };
    }

    /// <summary>A page follows "p.", or a journal and its volume.</summary>
    [GeneratedRegex(
        @"https?://\S+|\b10\.[0-9]{4,9}/\S+|(?<![0-9])[0-9]{4}\.[0-9]{4,5}(?![0-9])"
            + @"|(?:\b(?:pp?\.|pages?) ?|[A-Za-z.],? [0-9]{1,3}(?: ?\([0-9]{1,2}\))?[,:] ?[A-Z]?)"
            + @"[0-9]{4}(?:[-–]+[0-9]+)?|\b(?:NGC|IC|UGC|PGC|SN|GO)[- ]?[0-9]+"
    )]
    private static partial Regex NoYear();

    [GeneratedRegex(@"(?:/abs/|bibcode=)(?<year>(?:19|20)[0-9]{2})[A-Za-z]")]
    private static partial Regex LinkedBibcode();

    /// <summary>As in "2009ApJS..182..474S", "Tonry+2001" and "Tully et al. (2013a)".</summary>
    [GeneratedRegex("(?<![0-9])(?<year>(?:19|20)[0-9]{2})(?![0-9])")]
    private static partial Regex Year();

    /// <summary>"Riess+16" and the key "Riess16"; and "arXiv:2012.01234", which is from December 2020.</summary>
    [GeneratedRegex(
        @"[a-z]\+(?<year>[0-9]{2})[a-z]?$|astro-ph/(?<year>[0-9]{2})[0-9]{5}"
            + @"|^(?!ref|tab|note|paper|cat)(?-i:[A-Za-z][a-z]{2,})[_:]?(?<year>[0-25-9][0-9])[a-z]?$"
            + @"|(?:^|arxiv\S*?[:/. ] ?)(?<year>[0-9]{2})[01][0-9]\.[0-9]{4,5}",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ShortYear();
}
