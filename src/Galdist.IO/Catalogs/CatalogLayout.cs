using Galdist.IO.Tables;

namespace Galdist.IO.Catalogs;

/// <summary>What the columns and rows of one kind of catalog mean. A layout reads one table, in any format.</summary>
internal abstract class CatalogLayout(TableReader table, CatalogReadOptions options, FactReader facts)
{
    /// <summary>A modulus of 60 is 300 times the size of the observable universe.</summary>
    private const double MostModulus = 60;

    /// <summary>Catalogs write 9, 9.9 or 9.99 for "unknown".</summary>
    private const double MostError = 9;

    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> labels = new HashSet<string>(
        StringComparer.Ordinal
    ).GetAlternateLookup<ReadOnlySpan<char>>();
    private readonly (int Row, string? Label)[] above = new (int, string?)[table.Columns.Count];

    protected TableReader Table { get; } = table;

    protected CatalogReadOptions Options { get; } = options;

    protected CatalogBuilder Builder { get; } = new(table, facts, options.AssumedMethod);

    public abstract CatalogSource Source { get; }

    protected abstract string[] KeyColumns { get; }

    public Catalog Read()
    {
        Builder.Bad = Table.ForEachRow(Options.SkipBadRows, ReadRow);
        Finish();
        return Builder.Build(Source, KeyColumns);
    }

    /// <summary>
    /// Adds the current row to <see cref="Builder"/>, or counts why not. A row that throws must have added nothing.
    /// </summary>
    protected abstract void ReadRow();

    /// <summary>Checks what only the whole table can show.</summary>
    protected virtual void Finish() { }

    protected Measurement ToMeasurement(int modulusColumn, double modulus, int errorColumn, double? error)
    {
        if (modulus is <= 0 or >= MostModulus)
        {
            throw Table.CellError(
                modulusColumn,
                "is not a distance modulus, which lies between 0 and 60 mag. "
                    + "Is it a sentinel for a missing value, or a distance in Mpc?"
            );
        }

        CheckError(errorColumn, error);
        return new Measurement(modulus, error);
    }

    /// <summary>A published modulus, checked as any other is. Zero means none.</summary>
    protected double? ToPublished(int column, double? modulus) =>
        modulus is double given and not 0 ? ToMeasurement(column, given, column, null).Modulus : null;

    protected void CheckError(int column, double? magnitudes, bool isOfDistance = false)
    {
        if (magnitudes is < 0 or >= MostError or > 0 and < 1e-9)
        {
            throw Table.CellError(
                column,
                isOfDistance
                    ? "is not the error of this distance, which lies between 0 and four times the distance and is "
                        + "never negative. If it is a sentinel for a missing error, leave the cell blank."
                    : "is not the error of a modulus, which lies between 0 and 9 mag and is never "
                        + "negative. If it is a sentinel for a missing error, "
                        + "leave the cell blank; if it is in Mpc, say so with --error-unit."
            );
        }
    }

    /// <summary>Describes a table with one modulus a row. Any column after the error may be absent (−1).</summary>
    protected ColumnMapping Mapping(int name, int modulus, int error, int method, int reference, int flag, int unused)
    {
        string? HeaderOf(int column) => column < 0 ? null : Table.Columns[column].Header;
        MeasurementColumns value = new(HeaderOf(modulus)!, "mag", [HeaderOf(error)!])
        {
            Method = HeaderOf(method),
            Reference = HeaderOf(reference),
            Flag = HeaderOf(flag),
        };
        return new(HeaderOf(name)!, [value], unused < 0 ? [] : [HeaderOf(unused)!]);
    }

    /// <summary>
    /// A method or a reference. Rows share one string for each, which saves most of a catalog's memory.
    /// A mark for a missing value is none, and a ditto mark is the label above it.
    /// </summary>
    protected string? Label(int column)
    {
        if (column < 0)
        {
            return null;
        }

        ReadOnlySpan<char> text = Table[column];
        string? label = above[column].Label;
        if (!text.SequenceEqual(label) && !labels.TryGetValue(text, out label) && !Cells.IsMissing(text))
        {
            label = Cells.IsDitto(text) ? LabelAbove(column) : Table.Key(column, required: false).ToString();
            labels.Set.UnionWith(label is null ? [] : [label]);
        }

        above[column] = (Table.RowNumber, label);
        return label;
    }

    protected int Require(string header) =>
        Table.Find(new Column(header).Key) is >= 0 and int column
            ? column
            : throw Table.FileError(
                $"it looks like {Source.Name}, but has no column \"{header}\". Its columns are {Table.ListColumns()}."
            );

    private string? LabelAbove(int column)
    {
        Table.WarnOnce($"has ditto marks in {Table.ListColumns([column])}, which took the cell above.");
        return above[column].Row >= Math.Max(1, Table.RowNumber - 1)
            ? above[column].Label
            : throw Table.CellError(column, "repeats a cell that was not read. Write it out.");
    }
}
