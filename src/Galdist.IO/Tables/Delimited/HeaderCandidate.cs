namespace Galdist.IO.Tables.Delimited;

/// <summary>A line that could be the header of delimited text.</summary>
/// <param name="Index">Its first line, from 0.</param>
/// <param name="End">The line after its last; a quoted name may hold line breaks.</param>
/// <param name="Separator">What separates its names.</param>
/// <param name="Names">The names.</param>
/// <param name="Known">How many of them are known.</param>
internal sealed record HeaderCandidate(int Index, int End, char Separator, string[] Names, int Known)
{
    private const int LookAhead = 50;

    /// <summary>What separates the cells of the rows under it.</summary>
    public char RowSeparator { get; private init; } = Separator;

    public bool Commented { get; private init; }

    /// <summary>Whether it has known names, and the first row of data under it could belong to it.</summary>
    public bool Convinces => Known >= 2 && Fits;

    /// <summary>Whether the first row of data has just as many cells.</summary>
    public bool FitsExactly { get; private init; }

    private bool Fits { get; init; }

    // In order of weight: it convinces, is split like its rows, its known names, not a comment, not split at blanks,
    // its width.
    private long Rank =>
        (Convinces ? 1L << 40 : 0)
        + (Convinces && RowSeparator == Separator ? 1L << 39 : 0)
        + ((long)Known << 20)
        + (Commented ? 0 : 1 << 18)
        + (Separator == ' ' ? 0 : 1 << 17)
        + (Known == 0 ? Names.Length : 0);

    public static HeaderCandidate? At(
        IReadOnlyList<string> lines,
        int index,
        char separator,
        Func<Column, bool> isKnown,
        TableHints hints
    )
    {
        bool commented = TextHeader.IsComment(lines[index]);
        (string[] names, int end) = NamesAt(lines, index, separator);
        int known = names.Distinct().Count(name => isKnown(new Column(name)));
        bool isGiven = hints.HeaderLine is not null;
        if (
            names.Length < 2
            || TextHeader.IsEmpty(lines[index])
            || (separator == ' ' && names.Count(name => name is [.., ',' or ';' or '|']) > 1)
            || (!isGiven && known == 0 && (commented || index > LookAhead))
            || (!isGiven && known < 2 && !commented && Array.Exists(names, HeaderRows.IsValue))
        )
        {
            return null;
        }

        // A table with no rows yet has nothing to contradict its header, unless that could be a title or a comment.
        bool fits = separator != ' ' && !commented,
            exact = false;
        char ofRows = separator;
        for (int below = end; below < Math.Min(lines.Count, end + LookAhead); below++)
        {
            string row = lines[below];
            string[] cells = TextHeader.IsComment(row) ? [] : LineSplitter.CellsOf(row, separator);
            bool isData = HeaderRows.IsData(cells);
            exact =
                isData
                && (cells.Length == names.Length || (separator == ' ' && LinesUp(lines[index], lines[end], row)));
            if (
                (known >= 2 || isGiven)
                && (separator == ' ' ? !exact || cells[0] is [.., ',' or ';' or '|'] : cells.Length == 1)
                && RowShape.SeparatorOf(row, names.Count(name => name != ""), hints.Separator) is char other
            )
            {
                (ofRows, exact, isData) = (other, true, true);
            }

            if (isData)
            {
                fits = fits || exact || (separator != ' ' && cells.Length > 2);
                break;
            }
        }

        return new HeaderCandidate(index, end, separator, names, known)
        {
            RowSeparator = ofRows,
            Commented = commented,
            Fits = fits,
            FitsExactly = exact,
        };
    }

    /// <summary>Compares this with the best candidate so far, which is on the same line or above it.</summary>
    public bool Beats(HeaderCandidate? other) =>
        other switch
        {
            null => true,
            { Convinces: true, FitsExactly: true, Commented: false } when Commented && Index > other.Index => false,

            // A comment may list more known names than the header under it, in another order.
            { Commented: true }
                when Index > other.Index
                    && Convinces
                    && !HeaderRows.IsData(Names)
                    && !HeaderRows.IsUnits(Names)
                    && (!Commented || (FitsExactly && !other.FitsExactly && Separator == other.Separator)) => true,
            _ => Rank > other.Rank,
        };

    /// <summary>Whether a row with spaces inside its cells could still have one cell for each name.</summary>
    private static bool LinesUp(string header, string next, string row)
    {
        string names = header.TrimStart('#', ' ');
        int words = AlignedColumns.AtBlanks(names).Length;
        return (AlignedColumns.AtGaps(names).Length is > 1 and int count && count == AlignedColumns.AtGaps(row).Length)
            || words == AlignedColumns.AtBlanks(row).Length
            || (AlignedColumns.IsRule(next) && words == AlignedColumns.AtBlanks(next).Length);
    }

    private static (string[] Names, int End) NamesAt(IReadOnlyList<string> lines, int index, char separator)
    {
        string text = lines[index];
        int end = index + 1;
        if (text.Contains('"', StringComparison.Ordinal) && !TextHeader.IsComment(text))
        {
            var splitter = new LineSplitter(separator);
            int last = Math.Min(lines.Count, end + DelimitedReader.MostQuotedLines);
            while (
                end < last
                && text.Length <= Limits.LineLength
                && splitter.Split(text.ToCharArray()) == LineSplitter.Outcome.OpenQuote
            )
            {
                text += " " + lines[end++];
            }
        }

        return (text.Contains(separator, StringComparison.Ordinal) ? TextHeader.Uncommented(text, separator) : [], end);
    }
}
