using System.Text;
using System.Text.RegularExpressions;

namespace Galdist.IO.Tables.Latex;

/// <summary>
/// Turns a cell of LaTeX into the text that it prints. A command that is not known stays as it is: it may change a
/// number's meaning, so the cell must not pass for that number.
/// </summary>
internal static partial class LatexText
{
    /// <summary>An argument in braces, which may hold others.</summary>
    public const string Argument = @"\{(?>[^{}]+|(?<open>\{)|(?<-open>\}))*(?(open)(?!))\}";

    private const string Styles =
        "rm bf it sc sf tt em mathrm mathbf mathit mathsf text textrm textbf textit textsc texttt textnormal emph mbox "
        + "hbox ensuremath boldmath boldsymbol bm small footnotesize scriptsize tiny normalsize left right colhead "
        + "dcolhead twocolhead nocolhead object objectname phn phd phs hfill hfil centering relax num unit si xspace "
        + "cite citet citep citealt citealp citetalias makecell thead shortstack ignorespaces nodata dots ldots cdots "
        + "hyperref url nolinkurl underline uline textsl textup centerline dagger ddagger ast star S P";

    private const string Symbols =
        "pm± textpm± muμ upmuμ sigmaσ epsilonε varepsilonε DeltaΔ deltaδ alphaα betaβ gt> lt< textgreater> textless< "
        + "geq≥ ge≥ leq≤ le≤ gtrsim> lesssim< ga> la< sim~ approx~ simeq~ times× langle⟨ rangle⟩ textminus- "
        + "textendash– textemdash— degr° circ° odot☉ arcdeg° degree° textdegree° arcmin′ prime′ arcsec″ "
        + "fm. fs. fdg. farcm. farcs. textquotedbl\" ditto〃";

    private static readonly Dictionary<string, string> Commands = Styles
        .Split(' ')
        .Select(name => (name, ""))
        .Concat(Symbols.Split(' ').Select(pair => (pair[..^1], pair[^1..])))
        .Concat([("quad", " "), ("qquad", " "), ("enspace", " "), ("thinspace", " "), ("log", "log ")])
        .ToDictionary();

    public static string Plain(string latex)
    {
        string text = Unprinted().Replace(LatexEscapes.Unescape(latex), "");
        text = Dash().Replace(text, "-");
        text = Accent().Replace(text, match => Accented(match.Groups[2].Value, match.Groups[1].Value[0]));
        text = Command().Replace(text.Replace('~', ' '), Printed);
        text = Errors()
            .Replace(text.Replace("$", "", StringComparison.Ordinal), match =>
                $" +{match.Groups["up"].Value} -{match.Groups["down"].Value}"
            );
        text = Superscript().Replace(text, Raised);
        text = Braces().Replace(text, "").Replace("±", " ± ", StringComparison.Ordinal);
        return Literals.Restore(Blanks().Replace(text, " ")).Trim();
    }

    private static string Printed(Match command) =>
        command.Groups[1].Value switch
        {
            "," or ";" or ":" or " " or "\\" or "\n" => " ",
            "!" or "/" or "(" or ")" or "-" => "",
            [char sign] when !char.IsLetter(sign) => sign.ToString(),
            string name => Commands.GetValueOrDefault(name, command.Value),
        };

    /// <summary>Powers and labels stay. A note mark goes, or its digit would join the number before it.</summary>
    private static string Raised(Match match)
    {
        string text = Braces().Replace(match.Groups["text"].Value, "").Trim();
        string ten = match.Groups["ten"].Value;
        return match.Groups["ten"].Success && !text.Any(char.IsLetter) ? $"10^{text}"
            : text is ['+' or '-' or '°', ..] ? text
            : match.Groups["angle"].Success && text is "h" or "d" or "m" ? ten + text
            : text is "′" or "′′" ? text
            : text.Length > 1 && text.All(char.IsLetter) && text.AsSpan().ContainsAnyExceptInRange('a', 'h')
                ? "_" + text
            : text.Contains('.', StringComparison.Ordinal) ? "^" + text
            : ten;
    }

    private static string Accented(string letter, char accent) =>
        (letter + "\u0308\u0301\u0300\u0302\u0303"["\"'`^~".IndexOf(accent, StringComparison.Ordinal)]).Normalize(
            NormalizationForm.FormC
        );

    [GeneratedRegex(
        @"\\(tablenotemark|tablefootmark|footnote|tnote|textsuperscript|label|[hv]?phantom|phm"
            + @"|[hv]space\*?|color|textcolor|cellcolor|rowcolor|href|hyperlink)\s*(\[[^\]]*\])?"
            + Argument
            + @"|\\footnotemark(\[\w*\])?|\\rule(\[[^\]]*\])?\{[^{}]*\}\{[^{}]*\}"
            + @"|\\(dag|ddag)\b|(?<=\\object(name)?|\\hyperref)\[[^\]]*\]"
    )]
    private static partial Regex Unprinted();

    [GeneratedRegex(@"\\([""'`^~])\{?([A-Za-z])")]
    private static partial Regex Accent();

    [GeneratedRegex(@"\\([A-Za-z]+|.)(?:(?<=[A-Za-z]{2})(?<=\\(?:rm|bf|it|sc|sf|tt|em)) +)?", RegexOptions.Singleline)]
    private static partial Regex Command();

    [GeneratedRegex(
        @"\^\{\s*\+?\s*(?<up>[\d.]+)\s*\}[\s{}]*_\{\s*[-−]?\s*(?<down>[\d.]+)\s*\}"
            + @"|_\{\s*[-−]?\s*(?<down>[\d.]+)\s*\}[\s{}]*\^\{\s*\+\s*(?<up>[\d.]+)\s*\}"
    )]
    private static partial Regex Errors();

    [GeneratedRegex(
        @"(?<ten>(?<=^|[×{(\s])(?<![A-Za-z]\s)10)?\^\s*(?<text>" + Argument + @"|\\[A-Za-z]+|.)"
            + @"(?<angle>(?=[\s{}]*[0-9]))?"
    )]
    private static partial Regex Superscript();

    [GeneratedRegex("-{2,3}")]
    private static partial Regex Dash();

    [GeneratedRegex("[{}]")]
    private static partial Regex Braces();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Blanks();
}
