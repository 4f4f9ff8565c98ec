using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using Galdist.IO.Tables.Delimited;
using Galdist.IO.Tables.Grids;

namespace Galdist.IO.Tables.Workbook;

/// <summary>The sheets of an Excel workbook (.xlsx), with each cell's value and not the way that it is shown.</summary>
internal sealed class WorkbookSheets
{
    private const int MostSheets = 100;
    private const int MostRows = 1 << 20;

    private readonly string fileName;
    private readonly ArraySegment<byte> bytes;

    private WorkbookSheets(TableInput input) => (fileName, bytes) = (input.Name, input.ReadBytes());

    public static List<Grid> Read(TableInput input)
    {
        var book = new WorkbookSheets(input);
        return book.Guarded(book.Sheets);
    }

    // Excel keeps 15 digits; any beyond them are the noise of a formula's arithmetic.
    private static string TextOf(object? value) =>
        value switch
        {
            double number => number.ToString("G15", CultureInfo.InvariantCulture),
            DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!.ReplaceLineEndings(" ").Trim(),
        };

    /// <summary>A failed formula is not a missing value.</summary>
    private static string[] CellsOf(IExcelDataReader reader) =>
        [
            .. Enumerable
                .Range(0, reader.FieldCount)
                .Select(column =>
                    reader.GetCellError(column) switch
                    {
                        null => TextOf(reader.GetValue(column)),
                        CellError.NA => "#N/A",
                        CellError.DIV0 => "#DIV/0!",
                        CellError error => $"#{error}!",
                    }
                ),
        ];

    private List<Grid> Sheets()
    {
        CheckArchive();
        using IExcelDataReader reader = Open();
        if (reader.ResultsCount > MostSheets)
        {
            throw new TableFormatException(
                fileName,
                Invariant($"it has more than {MostSheets} sheets, which is the limit.")
            );
        }

        var sheets = new List<Grid>();
        for (bool more = reader.ResultsCount > 0; more; more = reader.NextResult())
        {
            sheets.Add(new Grid($"sheet {TableReader.Quote(reader.Name ?? "")}", Rows(sheets.Count)));
        }

        return sheets;
    }

    /// <summary>An entry unpacks to no more than the size that it states.</summary>
    private void CheckArchive()
    {
        using var archive = new ZipArchive(Content());
        if (!archive.Entries.Any(entry => entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase)))
        {
            throw new TableFormatException(
                fileName,
                archive.GetEntry("content.xml") is null
                    ? "it is a zip archive, but not an Excel workbook. Unpack it, or save the sheet as CSV or .xlsx."
                    : "it is an OpenDocument file (.ods), which is not read. Save the sheet as CSV or .xlsx."
            );
        }

        if (archive.Entries.Sum(entry => (double)(ulong)entry.Length) > Limits.Bytes)
        {
            throw new TableFormatException(
                fileName,
                Invariant($"it unpacks to more than {Limits.Bytes >> 20:N0} MiB, which is the limit.")
            );
        }
    }

    private IEnumerable<GridRow> Rows(int sheet)
    {
        using IExcelDataReader reader = Guarded(Open);
        for (int before = 0; before < sheet; before++)
        {
            Guarded(reader.NextResult);
        }

        if (reader.FieldCount > Limits.Columns)
        {
            throw new TableFormatException(
                fileName,
                Invariant($"it has more than {Limits.Columns:N0} columns, which is the limit.")
            );
        }

        // A name in cells that are merged downward holds for each of their rows.
        ILookup<int, CellRange> merged = (reader.MergeCells ?? []).ToLookup(range => range.FromRow);
        var open = new List<(CellRange Range, string Text)>();
        for (int row = 0; Guarded(reader.Read); row++)
        {
            if (row == MostRows)
            {
                throw new TableFormatException(
                    fileName,
                    Invariant($"a sheet has more than {MostRows:N0} rows, which is Excel's limit.")
                );
            }

            string[] cells = Guarded(() => CellsOf(reader));
            open.RemoveAll(span => span.Range.ToRow < row);
            open.ForEach(span => cells[span.Range.FromColumn] = span.Text);
            open.AddRange(
                merged[row]
                    .Where(range =>
                        range.FromColumn >= 0
                        && range.FromColumn < cells.Length
                        && !HeaderRows.IsValue(cells[range.FromColumn])
                    )
                    .Select(range => (range, cells[range.FromColumn]))
            );
            if (Array.Exists(cells, cell => cell != ""))
            {
                yield return new GridRow(row + 1, cells);
            }
        }
    }

    private MemoryStream Content() => new(bytes.Array!, bytes.Offset, bytes.Count, writable: false);

    private IExcelDataReader Open()
    {
        // The library asks for Windows-1252 by its number, even where it has no use for it.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        return ExcelReaderFactory.CreateOpenXmlReader(Content());
    }

    /// <summary>The library has no one exception for a damaged file.</summary>
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception exception) when (exception is not (TableFormatException or OutOfMemoryException))
        {
            throw new TableFormatException(
                fileName,
                $"it is a workbook or a zip archive that is damaged or cut short. {exception.Message}",
                exception
            );
        }
    }
}
