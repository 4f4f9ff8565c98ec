namespace Galdist.IO.Tables.Delimited;

/// <summary>Text whose cells are set apart by blanks, although a cell may hold a space or be blank itself.</summary>
internal sealed class AlignedReader(TableInput input, TextHeader header) : DelimitedReader(input, header)
{
    private const string TwoWays =
        "a blank cell and a cell with a space were told by their places under the header. "
        + "If the columns are not meant to line up, separate them with commas.";

    private readonly AlignedColumns? places = header.Aligned;
    private string[]? cells;

    public override int CellCount => cells?.Length ?? base.CellCount;

    public override ReadOnlySpan<char> this[int column] =>
        cells is null ? base[column]
        : column < cells.Length ? cells[column]
        : [];

    public override string[] CellsOf(string line) => places?.Cut(line) ?? Regrouped(line) ?? base.CellsOf(line);

    protected override void SplitRow()
    {
        cells = null;
        base.SplitRow();
        bool wordsFit = base.CellCount == Columns.Count;
        if ((wordsFit && places is null) || Lines.Line.AsSpan().Contains('"'))
        {
            return;
        }

        string line = new(Lines.Line);
        cells = places?.Cut(line) ?? Regrouped(line);
        if (wordsFit && places is { IsRuled: false } && cells is not null && cells.Contains(""))
        {
            Noted.Add(Lines.Number, TwoWays);
        }
    }

    private string[]? Regrouped(string line) => AlignedColumns.Regrouped(line, Columns.Count);
}
