namespace Galdist.IO.Tables;

/// <summary>
/// How a table's start was split, for a refusal to show: the line or row of any header, and of the first row's cells.
/// </summary>
internal sealed record TableSample(string Place, long? Header, long Row, string[] Cells)
{
    /// <summary>Sentences on the options that would read this file in another way.</summary>
    public string Advice { get; init; } = "";

    public static string Show(IEnumerable<string> cells) =>
        string.Join(", ", cells.Take(12).Select(TableReader.Quote)) + (cells.Skip(12).Any() ? ", …" : "");

    /// <summary>Whether each column has its cell in the first row, so that naming a column could help.</summary>
    public bool Fits(int columns) =>
        Cells.Length == 0 || (Cells.Length >= columns && Cells.Skip(columns).All(cell => cell == ""));

    public string Describe(IReadOnlyList<Column> columns)
    {
        string names = Show(columns.Select(column => column.Header)),
            header = Header is null ? "" : Invariant($" The header was taken from {Place} {Header}: {names}."),
            row = Cells is [] ? "" : Invariant($" The first row, {Place} {Row}, was split into {Show(Cells)}."),
            naming = Cells.Length < 2 || (Header is not null && Fits(columns.Count))
                ? ""
                : Invariant($" To name these {Cells.Length} cells, use --column-names.");
        return header + row + naming + Advice;
    }
}
