using System.Net;
using System.Text.RegularExpressions;
using Galdist.IO.Tables.Delimited;
using Galdist.IO.Tables.Grids;
using Galdist.IO.Tables.Latex;

namespace Galdist.IO.Tables.Markdown;

/// <summary>The pipe tables of a Markdown document.</summary>
internal static partial class MarkdownTables
{
    /// <summary>Takes a rule with no outer pipe, colon or space, as in "---|---", for VizieR's or EDD's.</summary>
    public static bool Recognises(string head)
    {
        string[] lines = head.Split(
            ['\r', '\n'],
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
        );
        int rule = Array.FindIndex(lines, IsRule);
        return rule > 0
            && (lines[rule][0] == '|' || lines[rule].AsSpan().ContainsAny(':', ' '))
            && lines[rule - 1][0] != '#'
            && lines[rule - 1].Contains('|', StringComparison.Ordinal)
            && !head.Contains("#RESOURCE=", StringComparison.Ordinal);
    }

    public static List<Grid> Read(TableInput input)
    {
        var grids = new List<Grid>();
        List<GridRow> block = [];
        List<GridRow>? table = null;
        bool inTable = false,
            inComment = false;
        string first = "";
        using var lines = new LineReader(input);
        while (lines.Read())
        {
            string written = (inComment ? "<!--" : "") + new string(lines.Line),
                line = Comment().Replace(written, "").Trim();
            inComment = Comment().Matches(written) is [.., var last] && !last.Groups["end"].Success;
            if (line.StartsWith('#') || (line == "" && !string.IsNullOrWhiteSpace(written)))
            {
                if (written.Contains('|', StringComparison.Ordinal))
                {
                    table?.Add(new GridRow(lines.Number, [], RowKind.Comment));
                }
            }
            else if (IsRule(line))
            {
                if (!inTable && block.Count > 0)
                {
                    (table, block, inTable) = (block, [], true);
                    grids.Add(new Grid(Invariant($"the table at line {table[0].Number}"), table));
                }
            }
            else if (line.Contains('|', StringComparison.Ordinal))
            {
                first = inTable || block.Count > 0 ? first : line;
                string[] cells = CellsOf(line, first);
                bool isShort = inTable && line[^1] == '|' && cells.Length < table![0].Cells.Length;
                (inTable ? table! : block).Add(new GridRow(lines.Number, cells) { IsShort = isShort });
            }
            else if (inTable && line.Any(char.IsLetterOrDigit))
            {
                table!.Add(new GridRow(lines.Number, [], RowKind.Heading));
            }
            else if (!inTable || line.Length == 0)
            {
                EndBlock();
            }
        }

        EndBlock();
        return grids;

        // Rows that a blank line has cut off from their table still belong to it, but prose with a pipe does not.
        void EndBlock()
        {
            table?.AddRange(
                block.Select(row => HeaderRows.IsData(row.Cells) ? row : row with { Kind = RowKind.Heading })
            );
            (block, inTable) = ([], false);
        }
    }

    private static bool IsRule(string line) =>
        line.AsSpan().Trim("|:- \t").IsEmpty
        && line.Contains('|', StringComparison.Ordinal)
        && Rule().IsMatch(line.Trim());

    /// <summary>A pipe at either end is a border if the first line has one, and otherwise marks a blank.</summary>
    private static string[] CellsOf(string line, string first)
    {
        string[] cells = Pipe().Split(line);
        int left = first[0] == '|' && cells[0] == "" ? 1 : 0,
            right = first[^1] == '|' && cells.Length > 1 && cells[^1] == "" ? 1 : 0;
        return Array.ConvertAll(cells[left..^right], Plain);
    }

    private static string Plain(string cell)
    {
        cell = Escape().Replace(cell.Trim(), escape => Literals.Hide(escape.Value[1]));
        cell = Mathematics().Replace(cell, match => LatexText.Plain(match.Value));
        cell = Emphasis().Replace(Link().Replace(NoteMark().Replace(cell, ""), "$1"), "$2");
        cell = Tag()
            .Replace(cell, tag => tag.Groups["gap"].Success ? " "
                : tag.Value == "<sub>" ? "_"
                : "");
        return Literals.Restore(WebUtility.HtmlDecode(cell)).Replace('\u00A0', ' ').Trim();
    }

    [GeneratedRegex(@"^\|?\s*:?-+:?\s*(\|\s*:?-+:?\s*)+\|?$", RegexOptions.NonBacktracking)]
    private static partial Regex Rule();

    [GeneratedRegex(@"(?<!\\)<!--.*?(?:(?<end>-->)|$)")]
    private static partial Regex Comment();

    [GeneratedRegex(@"(?<!\\)\|")]
    private static partial Regex Pipe();

    [GeneratedRegex(@"\$[^$]+\$")]
    private static partial Regex Mathematics();

    [GeneratedRegex(@"\[\^\w+\]|<sup>[\w*†,]{1,3}</sup>")]
    private static partial Regex NoteMark();

    [GeneratedRegex(@"\[([^\[\]]*)\](?:\((?:[^()]|\([^()]*\))*\)|\[[^\[\]]*\])")]
    private static partial Regex Link();

    [GeneratedRegex(@"(?<![\w\\])(\*{1,3}|_{1,3}|`)([^*`]{1,200}?)\1(?!\w)")]
    private static partial Regex Emphasis();

    [GeneratedRegex(
        @"(?<gap><br ?/?>|<su[bp]>(?=[-+−]))|</?(a|b|i|u|em|strong|sub|span|code|font|mark|small)( [^<>]*)?>|</sup>"
    )]
    private static partial Regex Tag();

    [GeneratedRegex(@"\\#|\\" + MarkdownWriter.Signs)]
    private static partial Regex Escape();
}
