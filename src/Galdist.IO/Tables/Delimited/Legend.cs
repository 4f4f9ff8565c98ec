using System.Text.RegularExpressions;

namespace Galdist.IO.Tables.Delimited;

/// <summary>Lines above the rows that list the columns, as in "# 2 dist [Mpc]" or "# (1) name (2) mu".</summary>
internal static partial class Legend
{
    /// <summary>The header that a numbered list gives, if the rows under it have a cell for each entry.</summary>
    /// <param name="lines">The start of the file.</param>
    /// <param name="separator">What separates the rows' cells, if the user said.</param>
    /// <param name="latest">The last line on which the list may start.</param>
    public static TextHeader? Numbered(IReadOnlyList<string> lines, char? separator, int latest)
    {
        var columns = new List<Column>();
        int first = 0,
            end = 0;
        for (int index = 0; index < lines.Count && (index <= latest || columns.Count > 0); index++)
        {
            string line = lines[index].TrimStart('#', ' ', '\t');
            bool isComment = TextHeader.IsComment(lines[index]);
            string[] parts = MarkedNumber().Split(line);
            parts = parts is ["", _, _, ..] || !isComment ? parts : BareNumber().Split(line);
            if (parts is ["", string number, _, ..] && (number == "1" || number == Invariant($"{columns.Count + 1}")))
            {
                (columns, first) = number == "1" ? ([], index) : (columns, first);
                for (int at = 1; at < parts.Length && parts[at] == Invariant($"{columns.Count + 1}"); at += 2)
                {
                    columns.Add(ColumnOf(parts[at + 1].Trim(' ', '\t', ',', ';', '|')));
                }

                end = index + 1;
            }
            else if (!isComment && RowShape.SeparatorOf(line, Math.Max(2, columns.Count), separator) is not null)
            {
                break;
            }
        }

        return columns.Count > 1 && RowShape.Under([.. columns], lines, end, separator) is TextHeader header
            ? header with { Index = first }
            : null;
    }

    /// <summary>Names that each head several cells, spelt out by comments such as "Modulus: dmod err+ err-".</summary>
    public static string[]? Expanded(string[] names, IEnumerable<string> comments, string[] rows)
    {
        string[][] notes = [.. comments.Where(line => TextHeader.IsComment(line)).Select(AlignedColumns.AtBlanks)];
        string[] all =
        [
            .. names.SelectMany(name => notes.Select(note => Group(name, note)).MaxBy(one => one.Length) ?? [name]),
        ];
        return all.Length > names.Length
            && rows.Length > 0
            && Array.TrueForAll(rows, row => AlignedColumns.AtBlanks(row).Length == all.Length)
            ? all
            : null;

        static string[] Group(string name, string[] note) =>
            [name, .. note.SkipWhile(word => word != name).Skip(1).TakeWhile(word => ErrorWord().IsMatch(word))];
    }

    /// <summary>A name ends only where something sets it apart: "distance from the centre" is no distance.</summary>
    private static Column ColumnOf(string entry)
    {
        Match? unit = Unit().Matches(entry).FirstOrDefault(match =>
            match.Value[0] == '[' || Column.IsKnownUnit(match.Groups["unit"].Value)
        );
        string text = (unit is null ? entry : entry.Remove(unit.Index, unit.Length)).Trim(),
            name = EndOfName().Split(text)[0];
        return new Column(name, unit?.Groups["unit"].Value) { Description = name == text ? null : text };
    }

    [GeneratedRegex(
        @"(?i)(?:^|(?<=[\s,;]))(?:col(?:umn|\.)?\s*\(?(\d+)\)?\s*[-:=.]?"
            + @"|[(\[](\d+)[)\]]\s*[-:=]?|(\d+)[:=.)](?!\d))"
    )]
    private static partial Regex MarkedNumber();

    [GeneratedRegex(@"^(\d+)\s+(?:[-:=]\s+)?(?=[^\d\s])")]
    private static partial Regex BareNumber();

    [GeneratedRegex(@"\[(?<unit>[^\[\]/]*(/s|/h)?)\]|\((?<unit>[^()]*)\)|\bin (?<unit>\S+)$")]
    private static partial Regex Unit();

    [GeneratedRegex(@"\s\s|\t|: | [-=] |(?<=^\S+_\S+) ")]
    private static partial Regex EndOfName();

    [GeneratedRegex(@"(?i)^[-+]?(err|sig|unc|e_)")]
    private static partial Regex ErrorWord();
}
