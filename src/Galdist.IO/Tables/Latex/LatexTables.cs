using System.Text.RegularExpressions;
using Galdist.IO.Tables.Grids;

namespace Galdist.IO.Tables.Latex;

/// <summary>Finds the tabular, longtable and deluxetable environments of a LaTeX document.</summary>
internal static partial class LatexTables
{
    private const string Environments = @"(?:tabular[xy]?|longtable|supertabular|deluxetable|planotable)\*?";

    public static bool Recognises(string head) =>
        head.Contains('\\', StringComparison.Ordinal) && (Opening().IsMatch(head) || BareRows().IsMatch(head));

    public static List<Grid> Read(TableInput input)
    {
        var source = new LatexSource(input);
        string text = source.Text;
        var grids = new List<Grid>();
        try
        {
            for (Match begin = Begin().Match(text); begin.Success;)
            {
                int start = begin.Index + begin.Length,
                    end = EndOf(text, begin);
                long line = source.LineAt(begin.Index);
                if (end < 0)
                {
                    throw source.Error(begin.Index, "a LaTeX table begins here and does not end.");
                }

                var rows = new LatexRows(source, begin.Groups["columns"].Value);
                Match data = Data().Match(text, start, end - start);
                Group head = Head().Match(text, start, end - start).Groups["rows"];
                if (data.Success && head.Success)
                {
                    rows.Add(head.Index + 1, head.Index + head.Length - 1, RowKind.Head);
                }

                rows.Add(
                    data.Success ? data.Groups[1].Index : start,
                    data.Success ? data.Groups[1].Index + data.Groups[1].Length : end,
                    RowKind.Plain
                );
                grids.Add(new Grid(Invariant($"the table at line {line}"), rows.ToList()));
                if (text.IndexOf(@"\input", start, end - start, StringComparison.Ordinal) is >= 0 and int at)
                {
                    const string Elsewhere = @"\input is not followed. Give that file itself, with --column-names.";
                    grids[^1] = grids[^1] with { Fault = source.Error(at, Elsewhere) };
                }

                begin = Begin().Match(text, end);
            }

            if (grids.Count == 0 && BareRows().IsMatch(text))
            {
                var rows = new LatexRows(source, "");
                rows.Add(0, text.Length, RowKind.Plain);
                grids.Add(new Grid("the table", rows.ToList()));
            }
        }
        catch (RegexMatchTimeoutException exception)
        {
            throw new TableFormatException(
                input.Name,
                "its LaTeX is too tangled to read. Are its braces balanced?",
                exception
            );
        }

        return grids.Count > 0
            ? grids
            : throw new TableFormatException(input.Name, "it is LaTeX, but has no tabular, longtable or deluxetable.");
    }

    /// <summary>Where an environment ends, past any of its own kind that it holds; −1 if it does not.</summary>
    private static int EndOf(string text, Match begin)
    {
        int depth = 1;
        for (Match edge = Edge().Match(text, begin.Index + begin.Length); edge.Success; edge = edge.NextMatch())
        {
            depth += edge.Groups[1].Value == "begin" ? 1 : -1;
            if (depth == 0)
            {
                return edge.Index;
            }
        }

        return -1;
    }

    [GeneratedRegex(
        @"^[ \t]*(\\[^\r\n]{0,200}|\{)?\\(documentclass|begin\{" + Environments + @"\})",
        RegexOptions.Multiline
    )]
    private static partial Regex Opening();

    /// <summary>Rows on their own, as kept in a file for \input.</summary>
    [GeneratedRegex(@"\A(?>\s+|%.*|\\(hline|toprule))*[^&\n#]*&.*\\\\")]
    private static partial Regex BareRows();

    // The last argument gives the columns; tabular* and tabularx have a width before it.
    [GeneratedRegex(
        @"\\begin\{(?:tabular[*xy]\}\s*"
            + LatexText.Argument
            + "|"
            + Environments
            + @"\})\s*(\[[^\]]*\]\s*)?(?<columns>"
            + LatexText.Argument
            + ")?",
        RegexOptions.None,
        10_000
    )]
    private static partial Regex Begin();

    [GeneratedRegex(@"\\(begin|end)\{" + Environments + @"\}")]
    private static partial Regex Edge();

    [GeneratedRegex(@"\\tablehead\s*(?<rows>" + LatexText.Argument + ")", RegexOptions.None, 10_000)]
    private static partial Regex Head();

    [GeneratedRegex(@"\\startdata(.*?)(?:\\enddata|\z)", RegexOptions.Singleline)]
    private static partial Regex Data();
}
