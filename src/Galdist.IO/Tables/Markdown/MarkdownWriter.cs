using System.Text.RegularExpressions;

namespace Galdist.IO.Tables.Markdown;

/// <summary>Writes a pipe table whose columns line up in the text too.</summary>
internal static partial class MarkdownWriter
{
    /// <summary>
    /// The signs that are escaped, as a pattern. Many sites take $ for mathematics, and ~ to strike out.
    /// </summary>
    public const string Signs = @"[\\|*_\[\]<>&`$~]";

    public static void Write(OutputTable table, Stream stream)
    {
        PrintedColumn[] columns = PrintedColumn.Of(table, Escape, number => number, PrintedColumn.Plain);
        using var text = new StreamWriter(stream, bufferSize: 1 << 15, leaveOpen: true) { NewLine = "\n" };
        WriteRow(column => column.Header);
        WriteRow(column => (column.IsNumber ? ":" : "").PadLeft(column.Header.Length, '-'));
        for (int row = 0; row < table.RowCount; row++)
        {
            WriteRow(column => column.Cells[row]);
        }

        foreach (string footnote in table.Footnotes)
        {
            text.WriteLine($"\n{Escape(footnote)}");
        }

        if (table.Credit is string credit)
        {
            text.WriteLine(
                $"\n<!-- {NotForComments().Replace(credit, sign => Invariant($"&#{(int)sign.Value[0]};"))} -->"
            );
        }

        void WriteRow(Func<PrintedColumn, string> cell) =>
            text.WriteLine($"| {string.Join(" | ", columns.Select(cell))} |");
    }

    private static string Escape(string words) => Sign().Replace(words.ReplaceLineEndings(" "), @"\$0");

    [GeneratedRegex(Signs)]
    private static partial Regex Sign();

    /// <summary>What could end a comment, or make it look like a row.</summary>
    [GeneratedRegex("[>|]")]
    private static partial Regex NotForComments();
}
