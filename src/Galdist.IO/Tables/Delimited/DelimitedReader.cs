using System.Text;

namespace Galdist.IO.Tables.Delimited;

/// <summary>Delimited text as people, spreadsheets, EDD and VizieR save it.</summary>
internal class DelimitedReader : TextTableReader
{
    /// <summary>The lines that a quoted cell may run on for, after its first.</summary>
    public const int MostQuotedLines = 100;

    private const string CommentedRow =
        "left out as a comment, although it looks like a row. If # starts a name, put the name in double quotes.";
    private const string HashName =
        "read as a row whose name starts with #. If it is a comment, put a space after the #.";

    private readonly TextHeader header;
    private readonly LineSplitter splitter;
    private readonly RepeatedHeader repeats;
    private readonly bool isChosen;
    private bool isOver;

    public DelimitedReader(TableInput input, TextHeader header)
        : base(input, header.Lines)
    {
        (this.header, isChosen) = (header, input.Hints is not { HeaderLine: null, Table: null });
        splitter = new LineSplitter(header.Separator, header.TabIsText);
        Columns = header.Columns;
        repeats = new RepeatedHeader(this, Array.ConvertAll(header.Columns, column => column.Header));
        if (header.Doubt is not null)
        {
            Warnings.Add($"{FileName}: {header.Doubt}");
        }
    }

    public override int CellCount => splitter.Count;

    public override ReadOnlySpan<char> this[int column] => SpreadsheetText.Unguard(RawCell(column));

    public static bool IsOverflow(ReadOnlySpan<char> line) =>
        line is ['#', ..]
        && (
            line.Contains("OVERFLOW", StringComparison.Ordinal)
            || line.Contains("truncated result", StringComparison.Ordinal)
        );

    public virtual string[] CellsOf(string line) => LineSplitter.CellsOf(line, header.Separator, header.TabIsText);

    protected ReadOnlySpan<char> RawCell(int column) => column < splitter.Count ? splitter[column] : [];

    protected override bool ReadRow()
    {
        while (!isOver && Lines.Read())
        {
            ReadOnlySpan<char> line = Lines.Line;
            bool isComment = TextHeader.IsComment(line),
                mayBeRow = !isComment && !TextHeader.IsEmpty(line);
            string[]? words = mayBeRow && repeats.MayBe(line) ? CellsOf(line.ToString()) : null;
            if (isComment ? line.StartsWith(TextOpener.TableMark) : words is not null && repeats.IsAnother(words))
            {
                EndAtNextTable(isVizier: isComment);
            }
            else if (isComment ? IsRowAfterAll(line.ToString()) : mayBeRow && (words is null || !repeats.Takes(words)))
            {
                SplitRow();
                return true;
            }
        }

        return false;
    }

    protected virtual void SplitRow()
    {
        LineSplitter.Outcome outcome = splitter.Split(Lines.Line);
        if (outcome == LineSplitter.Outcome.OpenQuote)
        {
            SplitAcrossLines();
        }
        else if (outcome == LineSplitter.Outcome.TextAfterQuote)
        {
            throw RowError("text follows a closing quote. Write a quote inside a quoted value twice.");
        }
    }

    /// <summary>Only a table that the user chose may end before its file does.</summary>
    private void EndAtNextTable(bool isVizier)
    {
        isOver = true;
        string what = isVizier ? "VizieR table" : "header gives other columns than the first, so another table",
            option = isVizier ? "--table" : "--header-line";
        TableFormatException next = RowError($"a second {what} starts here. Choose with {option}.", skippable: false);
        string warning = isChosen ? $"Not read: {next.Message}" : throw next;
        Warnings.AddRange(isVizier ? [] : [warning]);
    }

    /// <summary>Reads a line that starts with #. One shaped like a row is noted, whatever it is taken for.</summary>
    private bool IsRowAfterAll(string line)
    {
        string comment = line.TrimStart();
        if (IsOverflow(comment))
        {
            WarnOfOverflow();
            return false;
        }

        if (TakesCount(comment))
        {
            return false;
        }

        string[] cells = CellsOf(line);
        bool isName = header.StartsWithWords && cells is [['#', _, ..] first, ..] && first[1..].All(char.IsAsciiDigit);
        if (isName && cells.Length == header.Columns.Length)
        {
            Noted.Add(Lines.Number, HashName);
            return true;
        }

        string[] uncommented = CellsOf(comment.TrimStart('#'));
        if (LooksLikeRow(cells) || LooksLikeRow(uncommented))
        {
            Noted.Add(Lines.Number, CommentedRow);
        }
        else if (RowNumber > 1 && uncommented.Order().SequenceEqual(header.Columns.Select(one => one.Header).Order()))
        {
            _ = repeats.Takes(uncommented);
        }

        return false;
    }

    // Between blanks any sentence has cells, so a whole number such as a year is no sign of a row there.
    private bool LooksLikeRow(string[] cells) =>
        cells.Length >= header.Columns.Length
        && HeaderRows.IsData(cells)
        && (
            header.Separator != ' '
            || (
                cells.Length <= header.Columns.Length + 1
                && Array.Exists(cells, cell => HeaderRows.IsValue(cell) && cell.AsSpan().ContainsAny('.', ','))
            )
        );

    /// <summary>
    /// A quoted cell may hold line breaks. If it never closes, rows may be inside it, so it cannot be skipped.
    /// </summary>
    private void SplitAcrossLines()
    {
        long opened = Lines.Number;
        StringBuilder joined = new StringBuilder().Append(Lines.Line.AsSpan());
        LineSplitter.Outcome outcome = LineSplitter.Outcome.OpenQuote;
        while (outcome != LineSplitter.Outcome.Complete)
        {
            if (outcome != LineSplitter.Outcome.OpenQuote || !Lines.Read())
            {
                throw Unclosed(MayBeCut ? ". Is the file cut short?" : ".");
            }

            if (Lines.Number - opened > MostQuotedLines)
            {
                throw Unclosed(Invariant($" in the next {MostQuotedLines} lines, which is the limit."));
            }

            if (joined.Append('\n').Append(Lines.Line.AsSpan()).Length > Limits.LineLength)
            {
                throw Unclosed(Invariant($" in a row of {Limits.LineLength:N0} characters, which is the limit."));
            }

            outcome = splitter.Split(joined.ToString().ToCharArray());
        }

        TableFormatException Unclosed(string ending) =>
            new(FileName, "line", opened, null, "a quote opens here and is not closed" + ending);
    }
}
