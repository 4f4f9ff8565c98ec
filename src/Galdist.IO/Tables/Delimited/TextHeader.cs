using System.Buffers;

namespace Galdist.IO.Tables.Delimited;

/// <summary>
/// The header of delimited text, found among titles and comments, with the rows of units that may follow it.
/// </summary>
/// <param name="Separator">What separates cells; a space stands for runs of blanks.</param>
/// <param name="Columns">The columns.</param>
/// <param name="Lines">The number of lines before the data.</param>
internal sealed record TextHeader(char Separator, Column[] Columns, int Lines)
{
    private const string Separators = ",;\t| ";

    private static readonly SearchValues<char> Filling = SearchValues.Create(" \t,;|-=+\"\u00A0\u001A");

    /// <summary>Where the columns lie, if cells must be told apart by their places.</summary>
    public AlignedColumns? Aligned { get; init; }

    /// <summary>Whether the first column holds words, so that "#1" there is a name and not a commented-out 1.</summary>
    public bool StartsWithWords { get; init; }

    /// <summary>Whether a tab is part of a cell even where spaces separate.</summary>
    public bool TabIsText { get; init; }

    /// <summary>The index of the line with the names, or the first of a legend; null if the user gave them.</summary>
    public int? Index { get; init; }

    /// <summary>Whether it has known names, and could belong to the rows.</summary>
    public bool Convinces { get; private init; }

    /// <summary>A warning, if another line could as well be the header, or could be a row.</summary>
    public string? Doubt { get; init; }

    /// <summary>
    /// Picks the line and the separator that give the most known column names. The search ends at the first row of data
    /// under a convincing header, so that a later copy of the header cannot hide the rows above it.
    /// </summary>
    public static TextHeader? Find(IReadOnlyList<string> lines, Func<Column, bool> isKnown, TableHints hints)
    {
        int searched = Math.Min(lines.Count, hints.HeaderLine is null ? Limits.HeadLines + 1 : 1);
        HeaderCandidate? best = null,
            rival = null;
        for (int index = 0; index < searched; index++)
        {
            if (best is { Convinces: true } && index < best.End)
            {
                continue;
            }

            if (
                best is { Convinces: true }
                && (IsData(lines[index], best.RowSeparator) || IsFormats(Uncommented(lines[index], best.Separator)))
            )
            {
                break;
            }

            foreach (char separator in $"{hints.Separator}{Separators}".Distinct())
            {
                HeaderCandidate? candidate = HeaderCandidate.At(lines, index, separator, isKnown, hints);
                if (candidate is null || candidate.RowSeparator != (hints.Separator ?? candidate.RowSeparator))
                {
                    continue;
                }

                if (candidate.Beats(best))
                {
                    (best, rival) = (candidate, best);
                }
                else if (candidate is { Convinces: true, FitsExactly: true })
                {
                    rival = candidate;
                }
            }
        }

        bool onlyTitles =
            best is { Convinces: false }
            && lines.Count > Limits.HeadLines
            && !lines.Take(Limits.HeadLines + 1).Any(line => IsData(line, best.Separator));
        return best is null || onlyTitles
            ? null
            : WithUnits(lines, best, isKnown) with
            {
                Doubt = DoubtOf(best, rival),
            };
    }

    public static bool IsComment(ReadOnlySpan<char> line) => line.TrimStart() is ['#', ..];

    /// <summary>Whether a line holds only separators, or is a rule such as "---;---" or a fence of code.</summary>
    public static bool IsEmpty(ReadOnlySpan<char> line) =>
        line.IndexOfAnyExcept(Filling) is not (>= 0 and int at)
        || line[at..] is ['`', '`', '`', ..] or ['~', '~', '~', ..];

    public static bool IsData(string line, char separator) =>
        !IsComment(line) && HeaderRows.IsData(LineSplitter.CellsOf(line, separator));

    public static string[] Uncommented(string line, char separator) =>
        LineSplitter.CellsOf(line.TrimStart(' ').TrimStart('#'), separator);

    private static bool IsFormats(string[] cells) =>
        cells.Length > 0 && Array.TrueForAll(cells, cell => cell.StartsWith('%'));

    private static string? DoubtOf(HeaderCandidate best, HeaderCandidate? rival) =>
        best.Commented
        && rival is { Commented: true, Convinces: true, FitsExactly: true }
        && rival.Index != best.Index
        && rival.RowSeparator == best.RowSeparator
        && !rival.Names.SequenceEqual(best.Names)
            ? Invariant($"the comments on lines {best.Index + 1} and {rival.Index + 1} could both be the header. ")
                + Invariant($"Line {best.Index + 1} was taken; remove the # from the right one.")
            : null;

    private static TextHeader WithUnits(IReadOnlyList<string> lines, HeaderCandidate header, Func<Column, bool> isKnown)
    {
        char separator = header.Separator;
        (int next, string unitLine) = Below(lines, header);
        string[] rows = [.. lines.Skip(next).Where(line => !IsComment(line) && !IsEmpty(line))],
            names = header.Names,
            units = Uncommented(unitLine, separator);
        AlignedColumns? aligned = null;
        bool isSplitAlike = separator == header.RowSeparator;
        if (separator == ' ' && Legend.Expanded(names, lines.Take(header.Index), rows) is string[] spelt)
        {
            (names, units) = (spelt, []);
        }
        else if (separator == ' ' && isSplitAlike && header.End == header.Index + 1)
        {
            string? rule = lines.Take(next + 1).Skip(header.End).FirstOrDefault(AlignedColumns.IsRule);
            (names, aligned) = AlignedColumns.Find(RowLabels.Named(lines[header.Index], rows), rule, rows, isKnown);
        }

        if (separator == ' ' && units.Length != names.Length)
        {
            units = AlignedColumns.Under(lines[header.Index], names, unitLine);
        }

        var columns = new Column[names.Length];
        for (int i = 0; i < columns.Length; i++)
        {
            columns[i] = new Column(names[i], units.Length <= columns.Length ? HeaderRows.Unit(units, i) : null);
        }

        // Among doubled tabs, nothing shows which name a unit stands under.
        bool hasRuns =
            separator == '\t' && (unitLine == "" || !names.Contains("")) && RowShape.HasRunsOfTabs(names, rows);
        columns = isSplitAlike && !hasRuns ? columns : Array.FindAll(columns, column => column.Header != "");
        return new TextHeader(hasRuns ? ' ' : header.RowSeparator, columns, next)
        {
            Index = header.Index,
            Convinces = header.Convinces,
            Aligned = aligned,
            StartsWithWords =
                names[0] != ""
                && !rows.Take(50)
                    .Any(row =>
                        LineSplitter.CellsOf(row, header.RowSeparator) is [string first, ..]
                        && HeaderRows.IsValue(first)
                    ),
        };
    }

    /// <summary>
    /// Passes the rest of the header. EDD puts formats, units and descriptions under the names, VizieR units and
    /// dashes, and journals units and column numbers.
    /// </summary>
    private static (int Next, string Units) Below(IReadOnlyList<string> lines, HeaderCandidate header)
    {
        int next = header.End;
        string units = "";
        if (IsFormats(Words(next)))
        {
            // Any of EDD's rows may be commented out or deleted; none of them holds a number.
            for (next++; next < header.End + 3 && Words(next) is [_, ..] words; next++)
            {
                units = Array.Exists(words, Column.IsKnownUnit) ? lines[next] : units;
            }

            return (next, units);
        }

        for (int index = next; index < lines.Count; index++)
        {
            string[] words = Words(index);
            if (HeaderRows.IsColumnNumbers(words) || HeaderRows.IsRdbTypes(words))
            {
                next = index + 1;
            }
            else if (!IsEmpty(lines[index]))
            {
                bool first = index == header.End;
                if (
                    units != ""
                    || words.Length == 0
                    || (IsComment(lines[index]) && !first)
                    || !(HeaderRows.IsUnits(words) || (first && IsVizierRule(index + 1)))
                )
                {
                    break;
                }

                (units, next) = (lines[index], index + 1);
            }
        }

        return (next, units);

        string[] Words(int index) =>
            index < lines.Count && Uncommented(lines[index], header.Separator) is var words && !HeaderRows.IsData(words)
                ? words
                : [];

        bool IsVizierRule(int index) =>
            index < lines.Count && IsEmpty(lines[index]) && lines[index].Contains("--", StringComparison.Ordinal);
    }
}
