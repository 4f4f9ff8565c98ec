using System.Globalization;
using System.Text.RegularExpressions;
using Galdist.IO.Tables.Delimited;
using Galdist.IO.Tables.Grids;

namespace Galdist.IO.Tables.Latex;

/// <summary>Splits the body of a LaTeX table into rows of plain cells.</summary>
/// <param name="source">The document.</param>
/// <param name="columns">The table's argument that gives its columns, such as "{lr@{$\pm$}l}".</param>
internal sealed partial class LatexRows(LatexSource source, string columns)
{
    private readonly Dictionary<int, string> joints = Joints(columns);
    private readonly Dictionary<int, (string Text, int Rows)> spanning = [];
    private readonly char[] letters = [.. Parts(columns).Select(part => part.Value[0]).Where(char.IsLetter)];
    private List<GridRow> rows = [];
    private bool pastHead;

    public List<GridRow> ToList() => [.. rows.OrderBy(row => row.Number)];

    /// <summary>Adds the rows in a stretch of the document.</summary>
    public void Add(int start, int end, RowKind kind)
    {
        var cells = new List<string>();
        int depth = 0,
            rowStart = start,
            cellStart = start;
        for (Match token = Token().Match(source.Text, start, end - start); token.Success; token = token.NextMatch())
        {
            depth += token.Groups["open"].Success ? 1 : 0;
            depth -= token.Groups["close"].Success && depth > 0 ? 1 : 0;
            if (depth == 0 && (token.Value == "&" || token.Groups["end"].Success))
            {
                cells.Add(source.Text[cellStart..token.Index]);
                cellStart = token.Index + token.Length;
                if (token.Value != "&")
                {
                    AddRow(cells, rowStart, kind);
                    (cells, rowStart) = ([], cellStart);
                }
            }
        }

        if (depth > 0)
        {
            throw source.Error(rowStart, "a brace opens in this row and is not closed.");
        }

        AddRow([.. cells, source.Text[cellStart..end]], rowStart, kind);
        if (kind == RowKind.Plain)
        {
            rows.AddRange(source.CommentedRows(start, end).Select(line => new GridRow(line, [], RowKind.Comment)));
        }

        pastHead = true;
    }

    /// <summary>What is printed before a column in place of a gap, where that makes one number of two cells.</summary>
    private static Dictionary<int, string> Joints(string columns)
    {
        var joints = new Dictionary<int, string>();
        int column = 0;
        foreach (Match part in Parts(columns))
        {
            column += char.IsLetter(part.Value[0]) ? 1 : 0;
            if (part.Value[0] is '@' or '!' && LatexText.Plain(part.Value[1..]) is ("." or "±") and string joint)
            {
                joints[column] = joint == "." ? joint : " ± ";
            }
        }

        return joints;
    }

    private static MatchCollection Parts(string columns) =>
        ColumnPart()
            .Matches(
                Repeat()
                    .Replace(columns.Length > 1 ? columns[1..^1] : "", match =>
                        string.Concat(Enumerable.Repeat(match.Groups["what"].Value[1..^1], Count(match)))
                    )
            );

    private static int Count(Match match) => int.Parse(match.Groups["count"].Value, CultureInfo.InvariantCulture);

    private void AddRow(List<string> written, int start, RowKind kind)
    {
        Match lead = Lead().Match(written[0]);
        written[0] = written[0][lead.Length..];
        foreach (Capture heading in lead.Groups["heading"].Captures)
        {
            rows.Add(new GridRow(source.LineAt(start + heading.Index), [], RowKind.Heading));
        }

        // The first rule under some rows ends the header, unless they are data.
        if (lead.Groups["rule"].Success && !pastHead && rows.Exists(row => row.Filled > 1))
        {
            pastHead = true;
            if (!rows.Exists(row => HeaderRows.IsData(row.Cells)))
            {
                rows = rows.ConvertAll(row => row.Kind == RowKind.Plain ? row with { Kind = RowKind.Head } : row);
            }
        }

        GridRow spread = Spread(written, source.LineAt(start + lead.Length), kind);
        string[] cells = spread.Cells;
        if (Array.Exists(cells, cell => cell != ""))
        {
            bool isHeading =
                kind == RowKind.Plain && written.Count == 1 && Span().IsMatch(written[0]) && !HeaderRows.IsData(cells);
            rows.Add(isHeading ? spread with { Kind = RowKind.Heading } : spread);
        }
    }

    /// <summary>One plain cell for each column.</summary>
    private GridRow Spread(List<string> written, long line, RowKind kind)
    {
        var cells = new List<(string Text, bool IsAcross, bool IsDown)>();
        foreach (string cell in written.TakeWhile(_ => cells.Count <= Limits.Columns))
        {
            Match across = Span().Match(cell),
                down = RowSpan().Match(cell);
            string text = LatexText.Plain(Nested().Replace(RowSpan().Replace(Span().Replace(cell, ""), ""), ""));
            bool isDown =
                spanning.Remove(cells.Count, out (string Text, int Rows) above) && text == "" && above.Rows > 0;
            if (isDown)
            {
                (text, spanning[cells.Count]) = (above.Text, (above.Text, above.Rows - 1));
            }

            if (down.Success)
            {
                spanning[cells.Count] = (text, rows.Exists(row => row.Filled > 1) ? Count(down) - 1 : 0);
            }

            cells.Add((text, false, isDown));
            cells.AddRange(Enumerable.Repeat(("", true, false), across.Success ? Math.Max(0, Count(across) - 1) : 0));
        }

        // AASTeX's decimal column is two columns in the header, and one in the rows.
        if (kind == RowKind.Head && cells.Count == letters.Length + letters.Count(letter => letter == 'D'))
        {
            foreach ((int column, _) in letters.Index().Where(letter => letter.Item == 'D'))
            {
                cells.RemoveAt(column + 1);
            }
        }

        foreach ((int column, string joint) in joints.OrderByDescending(pair => pair.Key))
        {
            if (column > 0 && column < cells.Count)
            {
                string rest = cells[column].Text == "" ? "" : joint + cells[column].Text;
                cells[column - 1] = cells[column - 1] with { Text = cells[column - 1].Text + rest };
                cells.RemoveAt(column);
            }
        }

        return new GridRow(line, [.. cells.Select(cell => cell.Text)], kind)
        {
            Across = [.. Enumerable.Range(0, cells.Count).Where(column => cells[column].IsAcross)],
            Down = [.. Enumerable.Range(0, cells.Count).Where(column => cells[column].IsDown)],
        };
    }

    [GeneratedRegex(
        @"(?<end>\\\\\*?(\s*\[[-\d. ]*([\d.] ?[a-z]{2}|\\[a-z]+)\])?|\\(tabularnewline|cr|nl)\b)"
            + @"|(?<open>\{|\\begin\b)|(?<close>\}|\\end\b)|\\.|&"
    )]
    private static partial Regex Token();

    /// <summary>Rules, captions and the like, which stand before a row's first cell.</summary>
    [GeneratedRegex(
        @"\A(?>\s+|(?<rule>\\(hline|hdashline|tableline|(top|mid|bottom)rule))\b(\[[^\]]*\])?"
            + @"|\\(end(first)?head|end(last)?foot|addlinespace|tablebreak|newpage|pagebreak|(small|med|big)skip)\b"
            + @"(\[[^\]]*\])?"
            + @"|((?<heading>\\(cutinhead|sidehead))|\\(c(dash)?line|cmidrule|Xhline|hhline|noalign"
            + @"|caption\*?|label|tablevspace))"
            + @"(\[[^\]]*\])?(\(\w*\))?\s*"
            + LatexText.Argument
            + ")*"
    )]
    private static partial Regex Lead();

    [GeneratedRegex(@"\\multicolumn\s*\{?\s*(?<count>[0-9]{1,3})\s*\}?\s*(" + LatexText.Argument + "|[lcr])")]
    private static partial Regex Span();

    [GeneratedRegex(@"\\multirow\s*(\[\w\])?\{(?<count>[0-9]{1,3})\}\s*(\*|\{[^{}]*\})")]
    private static partial Regex RowSpan();

    [GeneratedRegex(@"\\begin\{tabular\}(\[\w\])?" + LatexText.Argument + @"|\\end\{tabular\}")]
    private static partial Regex Nested();

    [GeneratedRegex(@"\*\{(?<count>[0-9]{1,2})\}(?<what>" + LatexText.Argument + ")")]
    private static partial Regex Repeat();

    [GeneratedRegex(@"[A-Za-z]|\[[^\]]*\]|[@!]?" + LatexText.Argument)]
    private static partial Regex ColumnPart();
}
