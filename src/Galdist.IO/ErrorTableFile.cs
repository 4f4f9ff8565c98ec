using Galdist.Estimation;
using Galdist.IO.Results;
using Galdist.IO.Tables;

namespace Galdist.IO;

/// <summary>Reads and writes error tables. The paper's published tables read as they are.</summary>
public static class ErrorTableFile
{
    /// <summary>Reads an error table in any format, recognised from the content.</summary>
    /// <exception cref="TableFormatException">The file is not an error table, or has a bad row.</exception>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    public static ErrorTable Read(string path) => Read(TableInput.FromPath(path));

    /// <summary>
    /// Reads the rest of a stream, which messages call by <paramref name="name"/>, and leaves it open.
    /// </summary>
    /// <exception cref="TableFormatException">The content is not an error table, or has a bad row.</exception>
    public static ErrorTable Read(Stream stream, string name = "stream") => Read(TableInput.FromStream(stream, name));

    /// <summary>
    /// Writes a table with every digit, in the format that the extension names. An old file is replaced only once the
    /// new one is whole.
    /// </summary>
    /// <exception cref="ArgumentException">The extension names no format.</exception>
    public static void Write(ErrorTable table, string path) => ErrorColumns.ToOutput(table).Write(path);

    /// <summary>Writes a table to a stream, and leaves it open.</summary>
    public static void Write(ErrorTable table, Stream stream, TableFormat format = TableFormat.Csv) =>
        ErrorColumns.ToOutput(table).Write(stream, format);

    private static ErrorTable Read(TableInput input)
    {
        using TableInput opened = input;
        using TableReader table = TableOpener.Open(opened, ErrorColumns.Knows);
        return ErrorTableLayout.Read(table, skipBadRows: false);
    }
}
