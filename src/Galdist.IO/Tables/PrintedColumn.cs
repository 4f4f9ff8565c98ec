namespace Galdist.IO.Tables;

/// <summary>A column of a table for print: rounded, in a format's markup, and padded to one width.</summary>
/// <param name="Header">Its name and unit.</param>
/// <param name="Cells">A cell for each row.</param>
/// <param name="IsNumber">Whether it is aligned to the right.</param>
internal sealed record PrintedColumn(string Header, string[] Cells, bool IsNumber)
{
    /// <summary>What Markdown's rule needs for a colon and some dashes.</summary>
    private const int LeastWidth = 3;

    /// <summary>The columns of a table, given the format's markup for words, numbers and values with errors.</summary>
    public static PrintedColumn[] Of(
        OutputTable table,
        Func<string, string> words,
        Func<string, string> number,
        Func<string, string, string, string> withSides
    ) => [.. table.Columns.Select(column => Of(column, table.RowCount, words, number, withSides))];

    /// <summary>A value with its errors, with no markup.</summary>
    public static string Plain(string value, string below, string above) =>
        below == above ? $"{value} ± {above}" : $"{value} +{above} −{below}";

    private static PrintedColumn Of(
        OutputColumn column,
        int rows,
        Func<string, string> words,
        Func<string, string> number,
        Func<string, string, string, string> withSides
    )
    {
        bool isNumber = column.Type is CellType.Whole or CellType.Real;
        string name = column.Heading ?? column.Name,
            header = words(column.Unit is null ? name : $"{name} ({column.Unit})");
        string[] cells = [.. Enumerable.Range(0, rows).Select(Cell)];
        int width = cells.Append(header).Max(cell => Math.Max(LeastWidth, cell.Length));
        return new PrintedColumn(Padded(header), Array.ConvertAll(cells, Padded), isNumber);

        string Cell(int row)
        {
            if (column.Sides?.Invoke(row) is not var (below, above) || column.ValueAt(row) is not double value)
            {
                return (isNumber ? number : words)(Rounded(row));
            }

            double least = Math.Min(below, above);
            return withSides(Rounding.Text(value, least), Rounding.Text(below, least), Rounding.Text(above, least));
        }

        string Rounded(int row) =>
            column.ValueAt(row) is double value
                ? Rounding.Text(value, column.Uncertainty?.Invoke(row))
                : column.TextAt(row);

        string Padded(string cell) => isNumber ? cell.PadLeft(width) : cell.PadRight(width);
    }
}
