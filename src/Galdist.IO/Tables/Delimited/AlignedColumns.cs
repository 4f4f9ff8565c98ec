using System.Text.RegularExpressions;

namespace Galdist.IO.Tables.Delimited;

/// <summary>
/// Columns that are lined up with spaces, so that a cell may hold a space or be blank. They are the stretches between
/// the places that every line leaves empty.
/// </summary>
/// <param name="starts">Where each column starts; the place before it is empty.</param>
/// <param name="isRuled">Whether a rule under the header marks the columns, which leaves no doubt.</param>
internal sealed partial class AlignedColumns(int[] starts, bool isRuled)
{
    public bool IsRuled => isRuled;

    /// <summary>A rule with one dash or more under each column.</summary>
    public static bool IsRule(string line) => line.AsSpan().Trim("-= ").IsEmpty && Word().Count(line) > 1;

    /// <summary>The cells between gaps wider than a space.</summary>
    public static string[] AtGaps(string line) => Gap().Split(line.Trim());

    /// <summary>The words of a line, with a value and its "± error" as one.</summary>
    public static string[] AtBlanks(string line) => [.. WordOrValue().Matches(line).Select(match => match.Value)];

    /// <summary>The cells of a line by either of those rules, if one gives so many.</summary>
    public static string[]? Regrouped(string line, int count) =>
        Array.Find([AtGaps(line), AtBlanks(line)], found => found.Length == count);

    /// <summary>The header's names, and the columns' places unless splitting at blanks does as well.</summary>
    public static (string[] Names, AlignedColumns? Places) Find(
        string header,
        string? rule,
        string[] rows,
        Func<Column, bool> isKnown
    )
    {
        string[] words = TextHeader.Uncommented(header, ' ');
        header = WithoutHash(header);
        if (
            header.Contains('"', StringComparison.Ordinal)
            || Array.Exists(rows, row => row.Contains('"', StringComparison.Ordinal))
        )
        {
            return (words, null);
        }

        if (
            rule is not null
            && new AlignedColumns([0, .. Word().Matches(rule).Skip(1).Select(dashes => dashes.Index)], true)
                is var ruled
            && ruled.Cut(header) is string[] ruledNames
        )
        {
            return (ruledNames, ruled);
        }

        bool wordsFit = Array.TrueForAll(rows, row =>
            Word().Count(row) == words.Length || AtBlanks(row).Length == words.Length
        );
        AlignedColumns places = Survey(header, rows);
        string[]?[] cut = Array.ConvertAll(rows, places.Cut);
        if (
            places.Cut(header) is [_, _, ..] names
            && Array.TrueForAll(cut, cells => cells is not null)
            && Explains(names, cut!)
            && (!wordsFit || names.Length < words.Length || cut.Any(cells => cells!.Contains("")))
        )
        {
            return (names, places);
        }

        names = AtGaps(header);
        string[][] gapped = Array.ConvertAll(rows, AtGaps);
        return (
            names.Length > 1
            && Array.TrueForAll(gapped, cells => cells.Length == names.Length)
            && Explains(names, gapped)
                ? names
                : words,
            null
        );

        // Lines that are not meant to line up may do so by chance. Then numbers run together, or a column stays empty.
        bool Explains(string[] names, string[][] cells) =>
            Enumerable
                .Range(0, names.Length)
                .All(column =>
                    names[column].Contains(' ', StringComparison.Ordinal)
                        ? (!wordsFit || isKnown(new Column(names[column])) || names[column][^1] is ')' or ']')
                            && !Array.Exists(cells, row => RunTogether().IsMatch(row[column]))
                        : !wordsFit || Array.Exists(cells, row => row[column] != "")
                );
    }

    /// <summary>The words of a line such as "(mag) (Mpc)", each given to the name that it stands under.</summary>
    public static string[] Under(string header, string[] names, string line)
    {
        string[] cells = [.. names.Select(_ => "")];
        var places = new List<(int Start, int End)>();
        foreach (string name in names)
        {
            int from = places.Count == 0 ? 0 : places[^1].End,
                start = Math.Max(from, header.IndexOf(name, from, StringComparison.Ordinal));
            places.Add((start, Math.Min(header.Length, start + name.Length)));
        }

        foreach (Match word in WordOrBracket().Matches(WithoutHash(line)))
        {
            int column = places.FindIndex(place => place.Start < word.Index + word.Length && word.Index < place.End);
            if (column < 0 || cells[column] != "")
            {
                return [];
            }

            cells[column] = word.Value;
        }

        return cells;
    }

    /// <summary>The cells of a line, or null if it is out of line.</summary>
    public string[]? Cut(string line)
    {
        if (line.Contains('\t', StringComparison.Ordinal))
        {
            return null;
        }

        string[] cells = new string[starts.Length];
        for (int column = 0; column < cells.Length; column++)
        {
            int start = Math.Min(starts[column], line.Length),
                end = column + 1 < cells.Length ? Math.Min(starts[column + 1], line.Length) : line.Length;
            if (column > 0 && starts[column] <= line.Length && line[start - 1] != ' ')
            {
                return null;
            }

            cells[column] = line[start..end].Trim();
        }

        return cells;
    }

    private static string WithoutHash(string line) =>
        TextHeader.IsComment(line) ? line.TrimStart().TrimStart('#').PadLeft(line.Length) : line;

    private static AlignedColumns Survey(string header, string[] rows)
    {
        char[] inRows = new string(' ', rows.Append(header).Max(line => line.Length)).ToCharArray();
        foreach (string row in rows)
        {
            Overlay(row, inRows);
        }

        char[] inAll = [.. inRows];
        Overlay(header, inAll);
        header = header.PadRight(inAll.Length);

        // A stretch starts a column if it has a name. One without, like the 31 of "M 31", joins the nearer neighbour.
        var starts = new List<int>();
        int end = 0,
            widest = 0,
            afterWidest = 0;
        foreach (Match stretch in Word().Matches(new string(inAll)))
        {
            int gap = stretch.Index - end;
            (widest, afterWidest) = gap >= widest ? (gap, stretch.Index) : (widest, afterWidest);
            if (!header.AsSpan(stretch.Index, stretch.Length).IsWhiteSpace())
            {
                bool continuesName =
                    gap == 1
                    && end > 0
                    && header[end - 1] != ' '
                    && inRows.AsSpan(stretch.Index, stretch.Length).IsWhiteSpace();
                if (starts.Count == 0 || !continuesName)
                {
                    starts.Add(starts.Count == 0 ? 0 : afterWidest);
                }

                widest = 0;
            }

            end = stretch.Index + stretch.Length;
        }

        return new AlignedColumns([.. starts], false);
    }

    private static void Overlay(string line, char[] sheet)
    {
        for (int at = 0; at < line.Length; at++)
        {
            sheet[at] = line[at] == ' ' ? sheet[at] : 'x';
        }
    }

    [GeneratedRegex(@"[^ \t]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\([^()]*\)|\S+")]
    private static partial Regex WordOrBracket();

    [GeneratedRegex(@"\S+(\s+(±|\+/?-|\+or-)\s+\S+)*")]
    private static partial Regex WordOrValue();

    [GeneratedRegex(@"(?<![ \t]|±|\+/?-)(?>[ \t]{2,}|\t)(?!±|\+/?-)")]
    private static partial Regex Gap();

    /// <summary>A decimal number beside another word, with no ± between them.</summary>
    [GeneratedRegex(@"[\w.] +\d+\.\d+( |$)|^\d+\.\d+ +\w")]
    private static partial Regex RunTogether();
}
