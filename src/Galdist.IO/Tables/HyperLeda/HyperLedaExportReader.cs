using System.Text.RegularExpressions;
using Galdist.IO.Tables.Delimited;

namespace Galdist.IO.Tables.HyperLeda;

/// <summary>
/// The text that HyperLEDA's server writes. It is neither CSV (a reference may hold the separator, unquoted) nor fixed
/// width (a value may be wider than its column). Its names are whole only in the comments, and a trailer counts the
/// rows.
/// </summary>
internal sealed partial class HyperLedaExportReader : TextTableReader
{
    private const string ColumnList = "# Description of each column";

    private readonly char separator;
    private readonly int[] widths;
    private readonly int freeText;
    private readonly List<Range> cells = [];
    private bool finished;

    public HyperLedaExportReader(TableInput input)
        : base(input, 0)
    {
        while (Lines.Read() && !Lines.Line.AsSpan().StartsWith(ColumnList)) { }

        var columns = new List<Column>();
        while (Lines.Read() && Lines.Line is ['#', ' ', ..] && columns.Count <= Limits.Columns)
        {
            columns.Add(new Column(NameIn(Lines.Line[2..])));
        }

        Columns = columns;
        string rule = new string(Lines.Line).TrimEnd();
        separator = rule.TrimStart('#', '-') is [char first, ..] ? first : ',';
        widths = Array.ConvertAll(rule.Split(separator), dashes => dashes.Length);
        freeText = Find("bibref");
        if (!rule.StartsWith("#-", StringComparison.Ordinal) || widths.Length != columns.Count)
        {
            throw RowError(
                "HyperLEDA's list of columns is not followed by a rule of dashes that matches it.",
                skippable: false
            );
        }
    }

    public override int CellCount => cells.Count;

    public override ReadOnlySpan<char> this[int column] =>
        column < cells.Count ? Lines.Line.AsSpan()[cells[column]].Trim() : [];

    /// <summary>
    /// An export with a plain line of names is ordinary delimited text, unless it is of the distances, whose references
    /// may hold the separator.
    /// </summary>
    public static bool Recognises(string head) =>
        head.IndexOf(ColumnList, StringComparison.Ordinal) is >= 0 and int start
        && (Distances().IsMatch(head) || !HasPlainNames(head[start..]));

    protected override bool ReadRow()
    {
        while (Lines.Read())
        {
            ReadOnlySpan<char> line = Lines.Line;
            if (TextHeader.IsComment(line))
            {
                TakesCount(line);
            }
            else if (!line.IsWhiteSpace())
            {
                Split(line);
                if (!this[0].TrimStart('$').SequenceEqual(Columns[0].Header))
                {
                    return true;
                }
            }
        }

        bool lacksCount = !finished && Promised is null;
        finished = true;
        return lacksCount
            ? throw CutShort(Invariant($"it ends after {RowNumber - 1:N0} rows without HyperLEDA's closing row count"))
            : false;
    }

    private static bool HasPlainNames(string fromList)
    {
        string[] lines = fromList.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        string[] names =
        [
            .. lines.Skip(1).TakeWhile(line => line is ['#', ' ', ..]).Select(line => NameIn(line.AsSpan(2))),
        ];
        return Array.Find(lines, line => !TextHeader.IsComment(line)) is string first
            && names.Count(name => name.Length > 0 && first.Contains(name, StringComparison.Ordinal)) >= 2;
    }

    [GeneratedRegex(@"^#.*(\ba007\b|\bbibref\b)", RegexOptions.Multiline)]
    private static partial Regex Distances();

    /// <summary>
    /// "$objname: --- Name", "$field[modulus]: …" and "$link[method,method]: …" name objname, modulus and method.
    /// </summary>
    private static string NameIn(ReadOnlySpan<char> description)
    {
        ReadOnlySpan<char> name = description[(description.IndexOf(':') is > 0 and int colon ? ..colon : ..)]
            .TrimStart('$');
        name = name[(name.IndexOf('[') + 1)..];
        return name[(name.IndexOfAny(',', ']') is > 0 and int end ? ..end : ..)].ToString();
    }

    private void Split(ReadOnlySpan<char> line)
    {
        cells.Clear();
        int surplus = line.Count(separator) + 1 - widths.Length;
        for (int start = 0; start <= line.Length && cells.Count <= widths.Length;)
        {
            // Where blanks separate, a cell is at least as wide as its rule.
            int end = Next(line, separator == ' ' && cells.Count < widths.Length ? start + widths[cells.Count] : start);
            for (; separator != ' ' && cells.Count == freeText && surplus > 0; surplus--)
            {
                end = Next(line, end + 1);
            }

            cells.Add(start..end);
            start = end + 1;
        }

        // An editor may have trimmed the blank cells at the end.
        while (separator == ' ' && cells.Count > freeText && cells.Count < widths.Length)
        {
            cells.Add(..0);
        }
    }

    private int Next(ReadOnlySpan<char> line, int from) =>
        from < line.Length && line[from..].IndexOf(separator) is >= 0 and int offset ? from + offset : line.Length;
}
