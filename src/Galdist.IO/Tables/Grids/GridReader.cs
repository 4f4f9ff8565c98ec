using Galdist.IO.Tables.Delimited;

namespace Galdist.IO.Tables.Grids;

/// <summary>Reads the table of a document or a workbook whose header is best recognised.</summary>
internal sealed class GridReader : TableReader
{
    private const string Heading = "left out as a heading or a note across the columns.",
        Comment = "left out as a comment, although it looks like a row.";

    private readonly string place;
    private readonly GridHeader header;
    private readonly IEnumerator<GridRow> rows;
    private readonly RepeatedHeader repeats;

    /// <summary><paramref name="place"/> is what the rows' numbers count: "line" or "row".</summary>
    public GridReader(TableInput input, string place, IEnumerable<Grid> grids, Func<Column, bool> isKnown)
        : base(input.Name)
    {
        this.place = place;
        var headed = new List<(Grid Grid, GridHeader Header)>();
        TableHints hints = input.Hints;
        Grid[] all = [.. grids],
            allowed = [.. all.Where((grid, i) => hints.Allows(i + 1, grid.Title))];
        string?[] titles = Array.ConvertAll(all, grid => grid.Title ?? grid.Name);
        if (allowed is [] && hints.Table is not null)
        {
            throw hints.NoSuchTable(FileName, titles);
        }

        string choice = all.Length > 1 ? $" To read another table, use --table: {TableHints.List(titles)}." : "";
        foreach (Grid grid in allowed)
        {
            if (GridHeader.Find(grid, isKnown, hints) is GridHeader found)
            {
                headed.Add((grid, found));
            }
        }

        (Grid chosen, header) =
            headed.Count > 0
                ? headed.MaxBy(table =>
                    (
                        table.Header.Known >= 2 && table.Grid.Rows.Skip(table.Header.Skipped).Any(),
                        !table.Grid.IsHidden,
                        table.Header.Known
                    )
                )
                : throw FileError(
                    "no table in it has a header of two or more names "
                        + (
                            hints.HeaderLine is int line
                                ? Invariant($"on {place} {line}.")
                                : Invariant($"after at most {Limits.HeadLines:N0} rows.")
                        )
                        + SampleOf(allowed.Take(1).SelectMany(grid => grid.Rows), null, choice).Describe([])
                );
        string[] others =
        [
            .. headed
                .Where(table => table.Header.Known >= 2 && !ReferenceEquals(table.Grid, chosen))
                .Select(table => table.Grid.Name),
        ];
        if (others.Length > 0)
        {
            Warnings.Add(
                $"{FileName} holds several tables with known columns. Only {chosen.Name} was read, and not "
                    + $"{string.Join(" or ", others.Take(10))}.{choice}"
            );
        }

        if (chosen.IsHidden)
        {
            Warnings.Add($"{FileName}: {chosen.Name} was read, although it is hidden.");
        }

        Columns = chosen.Fault is null ? header.Columns : throw chosen.Fault;
        long? named = Array.Find(header.Rows, row => row.Cells == header.Names)?.Number;
        Sample = SampleOf(chosen.Rows.Skip(header.Skipped), named, choice);
        Array.ForEach(hints.ColumnNames is null ? [] : header.Rows, row => Noted.Add(row.Number, Heading));
        repeats = new RepeatedHeader(this, header.Names);
        rows = chosen.Rows.Skip(header.Skipped).GetEnumerator();
    }

    public override int CellCount => Row.IsShort ? Columns.Count : Row.Cells.Length;

    protected override (string Kind, long Number) Place => (place, Row.Number);

    private GridRow Row { get; set; } = new(0, []);

    public override ReadOnlySpan<char> this[int column] => Row[column];

    public override bool IsMergedDown(int column) => Row.Down.Contains(column);

    public override void Dispose()
    {
        rows.Dispose();
        base.Dispose();
    }

    protected override bool ReadRow()
    {
        while (rows.MoveNext())
        {
            Row = rows.Current;
            if (Row.Kind is RowKind.Heading or RowKind.Comment)
            {
                Noted.Add(Row.Number, Row.Kind == RowKind.Heading ? Heading : Comment);
            }
            else if (
                Row.Filled > 0
                && !repeats.Takes(Row.Cells)
                && !Array.Exists(header.Rows, row => row.Cells.SequenceEqual(Row.Cells))
            )
            {
                if (Row.IsShort)
                {
                    Noted.Add(Row.Number, "the row has too few cells, and the last columns were taken as blank.");
                }

                Row = WithErrorsJoined(Row);
                return true;
            }
        }

        return false;
    }

    private TableSample SampleOf(IEnumerable<GridRow> below, long? named, string advice)
    {
        GridRow? first = below.FirstOrDefault(row => row is { Kind: RowKind.Plain, Filled: > 1 });
        return new(place, named, first?.Number ?? 0, first?.Cells ?? []) { Advice = advice };
    }

    /// <summary>"31.2", "±" and "0.1" under one name are one cell.</summary>
    private GridRow WithErrorsJoined(GridRow row)
    {
        string[] cells = [.. row.Cells];
        for (int i = Math.Min(cells.Length, Columns.Count) - 1; i > 0; i--)
        {
            if (Columns[i].Header == "" && (cells[i] is ['±', _, ..] || cells[i - 1].EndsWith('±')))
            {
                (cells[i - 1], cells[i]) = ($"{cells[i - 1]} {cells[i]}".Trim(), "");
            }
        }

        return row with { Cells = cells };
    }
}
