namespace Galdist.IO.Tables;

/// <summary>Recognises a file's format from its content.</summary>
internal static class TableFormats
{
    /// <summary>Opens a table. <paramref name="isKnown"/> tells the header of plain text from the titles above it.</summary>
    public static TableReader Open(TableInput input, Func<Column, bool> isKnown)
    {
        string head = input.Head().TrimStart();
        if (head.Length == 0)
        {
            throw new TableFormatException(input.Name, "it is empty.");
        }

        return HyperLedaExportReader.Recognises(head) ? new HyperLedaExportReader(input) : DelimitedReader.Open(input, isKnown);
    }
}
