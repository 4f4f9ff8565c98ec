using System.Text;
using System.Text.RegularExpressions;

namespace Galdist.IO.Tables.Latex;

/// <summary>A LaTeX file without its comments, which remembers its lines.</summary>
internal sealed partial class LatexSource
{
    private const int MostCharacters = 1 << 24;

    private readonly string fileName;
    private readonly List<int> lineStarts = [];
    private readonly List<int> commentedRows = [];

    public LatexSource(TableInput input)
    {
        fileName = input.Name;
        var text = new StringBuilder();
        using var lines = new LineReader(input);
        while (lines.Read())
        {
            lineStarts.Add(text.Length);
            string line = new(lines.Line);
            Match comment = Comment().Match(line);
            if (
                comment.Value.Contains('&', StringComparison.Ordinal)
                && comment.Value.Any(char.IsAsciiDigit)
                && line.AsSpan(0, comment.Index).IsWhiteSpace()
            )
            {
                commentedRows.Add(text.Length);
            }

            text.Append(comment.Success ? line[..comment.Index] : line).Append('\n');
            Limits.Check(text.Length, MostCharacters, fileName, "it has", "characters of LaTeX");
        }

        Text = Unprinted().Replace(text.ToString(), Blank);
    }

    public string Text { get; }

    public long LineAt(int index) => lineStarts.BinarySearch(index) is int found && found >= 0 ? found + 1 : ~found;

    public TableFormatException Error(int index, string problem) => new(fileName, "line", LineAt(index), null, problem);

    /// <summary>The lines in a stretch of the text whose comment looks like a row.</summary>
    public IEnumerable<long> CommentedRows(int start, int end) =>
        commentedRows.Where(index => index >= start && index < end).Select(LineAt);

    /// <summary>Keeps the places of the text, so that its lines keep their numbers.</summary>
    private string Blank(Match unprinted)
    {
        if (unprinted.Value.Contains('&', StringComparison.Ordinal))
        {
            commentedRows.Add(unprinted.Index + unprinted.Value.IndexOf('&', StringComparison.Ordinal));
        }

        return new string(' ', unprinted.Length);
    }

    /// <summary>A comment environment, or \iffalse or \if0 up to its own \else or \fi.</summary>
    [GeneratedRegex(
        @"\\begin\{(?<name>comment|verbatim|lstlisting)\}.*?(?:\\end\{\k<name>\}|\z)"
            + @"|\\if(?:false|0)\b(?>(?:(?<if>\\if(?!f\b|thenelse))|(?<-if>\\fi\b)|(?(if)|(?!\\else\b))(?!\\fi\b).)*)"
            + @"(?:\\else\b|\\fi\b|\z)|\\fi\b",
        RegexOptions.Singleline
    )]
    private static partial Regex Unprinted();

    // After "\\" a percent sign is not escaped.
    [GeneratedRegex(@"%(?<=(?<!\\)(\\\\)*%).*")]
    private static partial Regex Comment();
}
