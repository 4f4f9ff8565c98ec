using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;
using Galdist.IO.Tables.Grids;

namespace Galdist.IO.Tables.Workbook;

/// <summary>The sheets of an Excel workbook (.xlsx), with each cell as its author sees it, but not rounded.</summary>
internal static partial class WorkbookSheets
{
    private const int MostSheets = 100;
    private const int MostRows = 1 << 20;

    public static List<Grid> Read(TableInput input)
    {
        ArraySegment<byte> bytes = input.ReadBytes();
        try
        {
            return Sheets(bytes, input.Name);
        }
        catch (Exception exception) when (exception is not (TableFormatException or OutOfMemoryException))
        {
            // The library has no one exception for a damaged file.
            throw new TableFormatException(
                input.Name,
                $"it is a workbook or a zip archive that is damaged or cut short. {exception.Message}",
                exception
            );
        }
    }

    /// <summary>A failed formula is not a missing value.</summary>
    private static string TextOf(IExcelDataReader reader, int column)
    {
        string format = reader.GetNumberFormatString(column) ?? "",
            codes = FormatText().Replace(format, "");
        return (reader.GetCellError(column) ?? reader.GetValue(column)) switch
        {
            CellError.NA => "#N/A",
            CellError.DIV0 => "#DIV/0!",
            CellError error => $"#{error}!",

            // Excel keeps 15 digits; any beyond them are the noise of a formula's arithmetic.
            double number when codes.Contains('%', StringComparison.Ordinal) => Invariant($"{100 * number:G15}%"),
            double number => Invariant($"{number:G15}{(format.Contains('%', StringComparison.Ordinal) ? "%" : "")}"),
            TimeSpan time => Clock(time),
            DateTime date when codes.AsSpan().ContainsAny("ydYD") => Invariant($"{date:yyyy-MM-dd}"),
            DateTime time => Clock(time.Year > 1900 ? time.TimeOfDay : time - new DateTime(1899, 12, 31)),
            var value => Convert.ToString(value, CultureInfo.InvariantCulture)!.ReplaceLineEndings(" ").Trim(),
        };
    }

    /// <summary>Excel takes an angle such as 47:18:14 for a time.</summary>
    private static string Clock(TimeSpan time) =>
        Invariant($@"{(time.Ticks < 0 ? "-" : "")}{(long)time.Duration().TotalHours}:{time:mm\:ss\.fff}");

    /// <summary>Gives the rows a cell for each of some columns, and follows the merged ones.</summary>
    private static IEnumerable<GridRow> Spread(
        List<(int Row, Dictionary<int, string> Cells)> rows,
        int[] columns,
        CellRange[] merged
    )
    {
        ILookup<int, CellRange> starting = merged.ToLookup(range => range.FromRow);
        var open = new Dictionary<int, (int LastRow, string Text)>();
        foreach ((int row, Dictionary<int, string> own) in rows)
        {
            string[] cells = Array.ConvertAll(columns, column => own.GetValueOrDefault(column, ""));
            int[] down = [.. open.Keys.Where(place => open[place].LastRow >= row)];
            Array.ForEach(down, place => cells[place] = open[place].Text);
            var across = new List<int>();
            foreach (CellRange range in starting[row].Where(range => own.ContainsKey(range.FromColumn)))
            {
                int place = Array.BinarySearch(columns, range.FromColumn);
                open[place] = (range.ToRow, cells[place]);
                while (++place < columns.Length && columns[place] <= range.ToColumn)
                {
                    across.Add(place);
                }
            }

            yield return new GridRow(row + 1, cells) { Across = [.. across], Down = down };
        }
    }

    /// <summary>What a number format prints as it is, and its colours and conditions.</summary>
    [GeneratedRegex(@"""[^""]*""|[\\_].|\[[^\]]*\]")]
    private static partial Regex FormatText();

    private static List<Grid> Sheets(ArraySegment<byte> bytes, string fileName)
    {
        MemoryStream Content() => new(bytes.Array!, bytes.Offset, bytes.Count, writable: false);
        using var archive = new ZipArchive(Content());
        Check(archive, fileName);

        // The library asks for Windows-1252 by its number, even where it has no use for it.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using IExcelDataReader reader = ExcelReaderFactory.CreateOpenXmlReader(Content());
        Limits.Check(reader.ResultsCount, MostSheets, fileName, "it has", "sheets");
        var sheets = new List<Grid>();
        foreach (ILookup<int, (int, bool)> filled in SheetCells.In(archive).Take(reader.ResultsCount))
        {
            sheets.Add(Sheet(reader, filled, fileName));
            reader.NextResult();
        }

        return sheets;
    }

    /// <summary>An entry unpacks to no more than the size that it states.</summary>
    private static void Check(ZipArchive archive, string fileName)
    {
        if (!archive.Entries.Any(entry => entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase)))
        {
            throw new TableFormatException(
                fileName,
                archive.GetEntry("content.xml") is null
                    ? "it is a zip archive, but not an Excel workbook. Unpack it, or save the sheet as CSV or .xlsx."
                    : "it is an OpenDocument file (.ods), which is not read. Save the sheet as CSV or .xlsx."
            );
        }

        double bytes = archive.Entries.Sum(entry => (double)(ulong)entry.Length);
        Limits.Check(bytes / (1 << 20), Limits.Bytes >> 20, fileName, "it unpacks to", "MiB");
    }

    /// <summary>Visits only the cells that hold something, and leaves out the columns that have none.</summary>
    private static Grid Sheet(IExcelDataReader reader, ILookup<int, (int Column, bool HasValue)> filled, string file)
    {
        int last = filled.Select(row => row.Key).DefaultIfEmpty(-1).Max();
        Limits.Check(reader.FieldCount, Limits.Columns, file, "it has", "columns");
        Limits.Check(last + 1.0, MostRows, file, "a sheet has", "rows");
        var rows = new List<(int Row, Dictionary<int, string> Cells)>();
        for (int row = 0; row <= last && reader.Read(); row++)
        {
            var cells = filled[row]
                .Select(cell =>
                    (cell.Column, Text: cell.HasValue ? TextOf(reader, cell.Column) : "#formula never calculated")
                )
                .Where(cell => cell.Text != "")
                .ToDictionary();
            if (cells.Count > 0)
            {
                rows.Add((row, cells));
            }
        }

        int[] columns = [.. rows.SelectMany(row => row.Cells.Keys).Distinct().Order()];
        return new Grid($"sheet {TableReader.Quote(reader.Name ?? "")}", Spread(rows, columns, reader.MergeCells ?? []))
        {
            IsHidden = reader.VisibleState is "hidden" or "veryhidden",
        };
    }
}
