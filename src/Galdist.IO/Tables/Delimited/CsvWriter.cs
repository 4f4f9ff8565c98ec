using System.Buffers;

namespace Galdist.IO.Tables.Delimited;

/// <summary>Writes RFC 4180 CSV in UTF-8, with units in the header and nothing above it.</summary>
internal static class CsvWriter
{
    // Besides the comma and the quote: what a reader may take for another separator, or for a comment.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",\";|#");

    public static void Write(OutputTable table, Stream stream)
    {
        using var text = new StreamWriter(stream, bufferSize: 1 << 15, leaveOpen: true);
        text.Write(string.Join(',', table.Columns.Select(column => Escape(column.CsvHeader))));
        Span<char> digits = stackalloc char[ShortestDigits.MostLength];
        for (int row = 0; row < table.RowCount; row++)
        {
            for (int index = 0; index < table.Columns.Count; index++)
            {
                OutputColumn column = table.Columns[index];
                text.Write(index == 0 ? '\n' : ',');
                text.Write(column.Type == CellType.Text ? Escape(column.TextAt(row)) : column.TextAt(row, digits));
            }
        }

        text.Write('\n');
    }

    public static string InQuotes(string text) => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static string Escape(string text)
    {
        text = SpreadsheetText.Guard(text);
        return text.AsSpan().ContainsAny(NeedQuotes) ? InQuotes(text) : text;
    }
}
