using Galdist.Support;

namespace Galdist.IO.Tables.Delimited;

/// <summary>
/// Finds the header again among the rows, where files were joined or pages were copied. It may be passed over only if
/// it says the same as the first, since the rows under it are read by the first.
/// </summary>
internal sealed class RepeatedHeader(TableReader table, string[] names)
{
    private readonly string[] keys = Keys(names);
    private readonly string firstName = Array.Find(names, name => name.Length > 0) ?? "";
    private bool justSeen;

    /// <summary>A test that is cheap enough for every line, and that hardly any row of data passes.</summary>
    public bool MayBe(ReadOnlySpan<char> line) =>
        justSeen || !line.ContainsAny(Characters.Digits) || WithoutLead(line).StartsWith(firstName);

    /// <summary>Whether a row is the header again, or the units or column numbers under that.</summary>
    public bool Takes(string[] cells)
    {
        if (justSeen && HeaderRows.IsUnits(cells))
        {
            CheckUnits(cells);
            return true;
        }

        string[] found = Keys(cells);
        justSeen =
            (keys.Length > 0 && found.AsSpan().SequenceEqual(keys))
            || (justSeen && (HeaderRows.IsColumnNumbers(cells) || HeaderRows.IsRdbTypes(cells)));
        return !justSeen && IsAnother(cells) ? throw Differs("columns") : justSeen;
    }

    /// <summary>Whether a row is a header with some of the first one's names, but not just those.</summary>
    public bool IsAnother(string[] cells) =>
        !HeaderRows.IsData(cells)
        && Keys(cells) is var found
        && !found.AsSpan().SequenceEqual(keys)
        && found.Where(key => key != "").Intersect(keys).Count() >= 2;

    private static ReadOnlySpan<char> WithoutLead(ReadOnlySpan<char> line)
    {
        // Joined files may each bring a byte-order mark.
        while (line is ['\uFEFF' or '"' or '#' or ',' or ';' or '|' or ' ' or '\t', ..])
        {
            line = line[1..];
        }

        return line;
    }

    private static string[] Keys(string[] cells) =>
        Array.ConvertAll(cells[..(Array.FindLastIndex(cells, cell => cell.Length > 0) + 1)], Column.KeyOf);

    private void CheckUnits(string[] units)
    {
        for (int column = 0; units.Length == table.Columns.Count && column < units.Length; column++)
        {
            if (units[column] != "" && Column.KeyOf(units[column]) != Column.KeyOf(table.Columns[column].Unit ?? ""))
            {
                throw Differs("units");
            }
        }
    }

    private TableFormatException Differs(string what) =>
        table.RowError(
            $"a second header gives other {what} than the first. Put one table in a file.",
            skippable: false
        );
}
