namespace Galdist.IO.Tables;

/// <summary>
/// The one shape that every file format is read into: named columns, then rows of text cells, one row at a time.
/// </summary>
internal abstract class TableReader(string fileName) : IDisposable
{
    private readonly HashSet<string> said = [];

    public string FileName { get; } = fileName;

    public IReadOnlyList<Column> Columns
    {
        get;
        protected set => field = value.Count <= Limits.Columns ? value : throw TooManyColumns();
    } = [];

    /// <summary>The table's keywords, where the format has them.</summary>
    public Dictionary<string, string> Metadata { get; } = new(StringComparer.OrdinalIgnoreCase);

    public List<string> Warnings { get; } = [];

    /// <summary>Warnings go into reports and stored models, so they name the file without its folder.</summary>
    public string[] WithoutFolder(IEnumerable<string> warnings) =>
        Path.GetFileName(FileName) is { Length: > 0 } name
            ? [.. warnings.Select(warning => warning.Replace(FileName, name, StringComparison.Ordinal))]
            : [.. warnings];

    /// <summary>The number of cells in the current row.</summary>
    public virtual int CellCount => Columns.Count;

    /// <summary>About how many rows the file really holds, for sizing lists; 0 if that is not known.</summary>
    public int LikelyRows { get; protected init; }

    /// <summary>How the header and the first row were split, where that was a choice.</summary>
    public TableSample? Sample { get; set; }

    /// <summary>The number of the current row, from 1. Bad rows count too.</summary>
    public int RowNumber { get; private set; }

    /// <summary>The file's own count of its rows, and what gives it: "its header".</summary>
    protected (long Rows, string Source)? Promised { get; set; }

    protected NotedLines Noted { get; } = new();

    /// <summary>Whether the file ends in the current row, with no line end.</summary>
    protected virtual bool MayBeCut => false;

    /// <summary>The current line of a text format, or row of another, from 1.</summary>
    protected virtual (string Kind, long Number) Place => ("row", RowNumber);

    /// <summary>
    /// A cell of the current row, without padding; empty for a null. Valid until the next row is read.
    /// </summary>
    public abstract ReadOnlySpan<char> this[int column] { get; }

    /// <summary>Whether a cell of the current row is merged with the one above it, whose text it repeats.</summary>
    public virtual bool IsMergedDown(int column) => false;

    /// <summary>Moves to the next row, if there is one.</summary>
    public bool Read()
    {
        RowNumber++;
        if (ReadRow())
        {
            Limits.Check(RowNumber, Limits.Rows, FileName, "it has", "rows");
            return true;
        }

        Noted.Warn(this);
        (var promised, Promised) = (Promised, null);
        return promised is (long rows, string source) && rows != RowNumber - 1
            ? throw CutShort(Invariant($"it has {RowNumber - 1:N0} rows where {source} counts {rows:N0}"))
            : false;
    }

    /// <summary>Refuses a row whose cells do not line up with the columns. Empty cells at its end do no harm.</summary>
    public void CheckCellCount()
    {
        int expected = Columns.Count,
            found = CellCount;
        while (found > expected && this[found - 1].IsEmpty)
        {
            found--;
        }

        if (found != expected)
        {
            throw RowError(
                Invariant($"the row has {found} cells where {expected} are expected. ")
                    + (
                        found > expected ? "Does a value hold the separator? Put it in double quotes."
                        : MayBeCut ? "Is the file cut short, or a missing value left out? Mark one with NaN or --."
                        : "Is a missing value left out? Mark one with NaN or --."
                    )
            );
        }
    }

    /// <summary>Reads the table. A refusal that comes before its second row shows how it was split.</summary>
    public T Explaining<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (TableFormatException refusal) when (Sample is not null && RowNumber <= 1)
        {
            throw new TableFormatException(refusal, Sample.Describe(Columns));
        }
    }

    /// <summary>The index of the first column with a key, or −1.</summary>
    public int Find(string key) => FindAll([key]) is [int first, ..] ? first : -1;

    public List<int> FindAll(string[] keys)
    {
        var found = new List<int>();
        for (int column = 0; column < Columns.Count; column++)
        {
            if (Array.IndexOf(keys, Columns[column].Key) >= 0)
            {
                found.Add(column);
            }
        }

        return found;
    }

    /// <summary>Some columns' names, for a message.</summary>
    public string ListColumns(IEnumerable<int>? columns = null)
    {
        string[] names =
        [
            .. (columns ?? Enumerable.Range(0, Columns.Count)).Select(column => Quote(Columns[column].Header)),
        ];
        return string.Join(", ", names.Take(60)) + (names.Length > 60 ? ", …" : "");
    }

    public TableFormatException FileError(string problem, Exception? inner = null) => new(FileName, problem, inner);

    public TableFormatException RowError(string problem, bool skippable = true) =>
        new(FileName, Place.Kind, Place.Number, null, problem) { IsSkippable = skippable };

    /// <summary>
    /// The error for a cell; <paramref name="problem"/> continues a sentence that starts with its text.
    /// </summary>
    public TableFormatException CellError(int column, string problem)
    {
        string text = this[column].ToString();
        return new(FileName, Place.Kind, Place.Number, Columns[column].Header, $"{Quote(text)} {problem}")
        {
            Text = text,
            IsSkippable = true,
        };
    }

    /// <summary>Gives a layout that knows the header to be wrong the last word on it.</summary>
    public void ReplaceColumns(IReadOnlyList<Column> columns) => Columns = columns;

    /// <summary>Warns of what may be met many times.</summary>
    public void WarnOnce(string ofFile) => Warnings.AddRange(said.Add(ofFile) ? [$"{FileName} {ofFile}"] : []);

    /// <summary>A server's notice, in whichever format, that it sent only the first rows.</summary>
    public void WarnOfOverflow() =>
        WarnOnce(
            "is cut short: the server stopped at its row limit (OVERFLOW). "
                + "Download it again with the limit set to unlimited."
        );

    public virtual void Dispose() { }

    /// <summary>A file's text in quotes, made safe and short enough for a message.</summary>
    internal static string Quote(string text)
    {
        string shown = string.Concat(text.Take(80).Select(letter => char.IsControl(letter) ? '\uFFFD' : letter));
        return text.Length > shown.Length ? $"\"{shown}…\"" : $"\"{shown}\"";
    }

    protected abstract bool ReadRow();

    /// <summary>The rows do not match the file's own count. Whoever skips bad rows gets this as a warning.</summary>
    protected TableFormatException CutShort(string evidence) =>
        new(FileName, $"{evidence}, so it is cut short or was edited.") { IsSkippable = true };

    protected TableFormatException NotOneValue(int column) =>
        FileError($"column {ListColumns([column])} holds arrays or complex numbers, not one value in each row.");

    protected internal TableFormatException TooManyColumns() =>
        FileError(Invariant($"it has more than {Limits.Columns:N0} columns, which is the limit."));
}
