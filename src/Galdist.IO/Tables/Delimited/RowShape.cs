namespace Galdist.IO.Tables.Delimited;

/// <summary>Tells from the rows alone how they are split, where no header above them shows it.</summary>
internal static class RowShape
{
    /// <summary>Those that are least often part of a cell come first.</summary>
    private const string Separators = "\t;|, ";

    private const int RowsCompared = 200;

    /// <summary>The indices of the lines, from one on, that are neither comments nor empty.</summary>
    public static IEnumerable<int> Rows(IReadOnlyList<string> lines, int from) =>
        Enumerable
            .Range(from, Math.Max(0, lines.Count - from))
            .Where(index => !TextHeader.IsComment(lines[index]) && !TextHeader.IsEmpty(lines[index]));

    /// <summary>The separator that makes a line a row of data with so many cells.</summary>
    public static char? SeparatorOf(string line, int count, char? given) =>
        Choices(given).Cast<char?>().FirstOrDefault(separator => Fits(line, separator!.Value, count));

    /// <summary>The header of rows whose columns are known from elsewhere; null if no row has so many cells.</summary>
    public static TextHeader? Under(Column[] columns, IReadOnlyList<string> lines, int from, char? given)
    {
        int[] rows = [.. Rows(lines, from).Take(RowsCompared)];
        (char separator, int[] fitting) = Choices(given)
            .Select(one => (one, Rows: Array.FindAll(rows, row => Fits(lines[row], one, columns.Length))))
            .MaxBy(choice => choice.Rows.Length);
        if (fitting is not [int first, ..])
        {
            return null;
        }

        // A line with numbers may be a row that is damaged, and must not pass for a title.
        first = Array.Find(rows, row => row == first || HasDecimals(lines[row], separator));
        string[] titles = [.. rows.Where(row => row < first).Select(row => lines[row])];
        return new TextHeader(separator, columns, titles is [] ? from : first)
        {
            Doubt = titles is [] ? null : $"above the first row, these were left out: {TableSample.Show(titles)}.",
        };
    }

    /// <summary>The first row of a file, by the separator that was chosen or else the likeliest.</summary>
    public static TableSample Sample(IReadOnlyList<string> lines, int start, int skipped, char? given)
    {
        IEnumerable<TableSample> samples =
            from row in Rows(lines, start).Take(RowsCompared)
            from separator in Choices(given)
            select new TableSample("line", null, skipped + row + 1, LineSplitter.CellsOf(lines[row], separator));
        return samples.FirstOrDefault(sample => sample.Cells.Length > 1 && HeaderRows.IsData(sample.Cells))
            ?? samples.FirstOrDefault()
            ?? new("line", null, 0, []);
    }

    /// <summary>Whether tabs are doubled to line cells up: all rows fit, but only without empty cells.</summary>
    public static bool HasRunsOfTabs(string[] names, string[] rows)
    {
        string[][] cells = Array.ConvertAll(rows, row => LineSplitter.CellsOf(row.TrimEnd(), '\t'));
        int width = Array.FindLastIndex(names, name => name != "") + 1;
        return Array.Exists(cells, row => row.Length != width)
            && Array.TrueForAll(cells, row => row.Count(cell => cell != "") == names.Count(name => name != ""));
    }

    private static string Choices(char? given) => given is char only ? $"{only}" : Separators;

    private static bool HasDecimals(string line, char separator) =>
        Array.Exists(LineSplitter.CellsOf(line, separator), cell =>
            HeaderRows.IsValue(cell) && cell.Trim('.').Contains('.', StringComparison.Ordinal)
        );

    private static bool Fits(string line, char separator, int count) =>
        TextHeader.IsData(line, separator)
        && (
            LineSplitter.CellsOf(line, separator).Length == count
            || (separator == ' ' && AlignedColumns.Regrouped(line, count) is not null)
        );
}
