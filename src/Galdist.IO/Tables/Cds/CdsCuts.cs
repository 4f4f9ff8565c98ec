namespace Galdist.IO.Tables.Cds;

/// <summary>Finds where a description's byte ranges cut through a row's numbers and words.</summary>
internal sealed class CdsCuts(CdsField[] fields)
{
    private const int RowsSampled = 200;

    /// <summary>The bytes just outside each field that belong to no other, or −1.</summary>
    private readonly (int Before, int After)[] gaps = Array.ConvertAll(fields, field =>
        (Gap(fields, field.Start - 1), Gap(fields, field.End))
    );

    public static string[] Words(ReadOnlySpan<char> line) =>
        line.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The first field that holds only a part of a number or a word, if there is one.</summary>
    public CdsField? In(ReadOnlySpan<char> line)
    {
        for (int i = 0; i < fields.Length; i++)
        {
            CdsField field = fields[i];
            if (
                RunsInto(line, gaps[i].Before, field.Start, field.IsNumber)
                || RunsInto(line, gaps[i].After, field.End - 1, field.IsNumber)
                || (field.IsNumber && field.In(line) is [>= '.' and <= '9', ..] cell && cell.Contains(' '))
            )
            {
                return field;
            }
        }

        return null;
    }

    /// <summary>Whether there is a word for each field, and a number wherever one belongs.</summary>
    public bool Fit(string[] words) =>
        words.Length == fields.Length
        && fields.Zip(words).All(pair =>
            !pair.First.IsNumber || Cells.IsMissing(pair.Second) || Cells.TryParse(pair.Second, out _)
        );

    /// <summary>Whether the ranges cut most of the first rows, although blanks split each of them cleanly.</summary>
    public bool AreAllOff(TableInput input, int linesAbove)
    {
        using var lines = new LineReader(input);
        (int rows, int cut) = (0, 0);
        while (rows < RowsSampled && lines.Read() && !(rows > 0 && CdsLines.IsBreak(lines.Line)))
        {
            if (lines.Number > linesAbove && Words(lines.Line) is [_, ..] words)
            {
                if (!Fit(words))
                {
                    return false;
                }

                (rows, cut) = (rows + 1, cut + (In(lines.Line) is null ? 0 : 1));
            }
        }

        return 2 * cut > rows;
    }

    private static int Gap(CdsField[] fields, int at) =>
        Array.Exists(fields, field => at >= field.Start && at < field.End) ? -1 : at;

    /// <summary>A gap may hold a separator, as in "12:18" or "12h18", but no digit and no number's sign.</summary>
    private static bool RunsInto(ReadOnlySpan<char> line, int gap, int edge, bool isNumber) =>
        gap >= 0
        && Math.Max(gap, edge) < line.Length
        && line[gap] != ' '
        && line[edge] != ' '
        && (
            line[gap] is (>= '0' and <= '9') or '.'
            || (line[gap] is '-' or '+' && (!isNumber || (gap < edge && line[..gap] is [] or [.., ' '])))
            || (!isNumber && char.IsLetter(line[gap]))
        );
}
