namespace Galdist.IO.Tables.Grids;

/// <summary>One of the tables of a document or a workbook, as plain cells, before its header is known.</summary>
/// <param name="Name">What a message calls it: "the table at line 7".</param>
/// <param name="Rows">Its rows, which can be walked more than once.</param>
internal sealed record Grid(string Name, IEnumerable<GridRow> Rows)
{
    public bool IsHidden { get; init; }

    /// <summary>The name in quotes, if it has one.</summary>
    public string? Title => Name.Split('"', 2) is [_, [.. var title, '"']] ? title : null;

    /// <summary>Why it cannot be read, which matters only if it is the one chosen.</summary>
    public TableFormatException? Fault { get; init; }
}

/// <summary>A row of a <see cref="Grid"/>.</summary>
/// <param name="Number">Its line in a document, or its row in a sheet.</param>
/// <param name="Cells">Its cells, without padding or markup.</param>
/// <param name="Kind">What the format says that it is.</param>
internal sealed record GridRow(long Number, string[] Cells, RowKind Kind = RowKind.Plain)
{
    /// <summary>The columns that the cell to their left spans. They are blank.</summary>
    public int[] Across { get; init; } = [];

    /// <summary>The columns that the cell above spans. They repeat its text.</summary>
    public int[] Down { get; init; } = [];

    /// <summary>Whether it ends early in a format that shows the missing cells as blank.</summary>
    public bool IsShort { get; init; }

    public int Filled => Cells.Count(cell => cell.Length > 0);

    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    /// <summary>The text that stands over a column, which may be that of a cell further left.</summary>
    public string Over(int column)
    {
        while (column > 0 && Across.Contains(column))
        {
            column--;
        }

        return this[column];
    }
}

internal enum RowKind
{
    Plain,

    /// <summary>Part of the header, however little it looks like one.</summary>
    Head,

    /// <summary>A heading or a note across the columns.</summary>
    Heading,

    /// <summary>A row that was commented out.</summary>
    Comment,
}
