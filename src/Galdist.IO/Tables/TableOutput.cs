using Galdist.Shared;

namespace Galdist.IO.Tables;

/// <summary>Sends a table to the writer of a format.</summary>
internal static class TableOutput
{
    public static void Write(this OutputTable table, string path) => AtomicFile.Write(path, stream => table.Write(stream, TableFormat.Csv));

    public static void Write(this OutputTable table, Stream stream, TableFormat format)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual((int)format, (int)TableFormat.Csv);
        CsvWriter.Write(table, stream);
    }
}
