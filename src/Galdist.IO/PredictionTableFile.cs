using Galdist.IO.Results;
using Galdist.IO.Tables;
using Galdist.Models;

namespace Galdist.IO;

/// <summary>Reads and writes tables of predicted errors.</summary>
public static class PredictionTableFile
{
    /// <summary>Reads a prediction table in any format, recognised from the content.</summary>
    /// <exception cref="TableFormatException">The file is not a prediction table, or has a bad row.</exception>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    public static PredictionTable Read(string path) => Read(TableInput.FromPath(path));

    /// <summary>
    /// Reads the rest of a stream, which messages call by <paramref name="name"/>, and leaves it open.
    /// </summary>
    /// <exception cref="TableFormatException">The content is not a prediction table, or has a bad row.</exception>
    public static PredictionTable Read(Stream stream, string name = "stream") =>
        Read(TableInput.FromStream(stream, name));

    /// <summary>
    /// Writes a table in the format that the extension names. An old file is replaced only once the new one is whole.
    /// </summary>
    /// <exception cref="ArgumentException">The extension names no format.</exception>
    public static void Write(PredictionTable table, string path) => PredictionLayout.ToOutput(table).Write(path);

    /// <summary>Writes a table to a stream, and leaves it open.</summary>
    public static void Write(PredictionTable table, Stream stream, TableFormat format = TableFormat.Csv) =>
        PredictionLayout.ToOutput(table).Write(stream, format);

    private static PredictionTable Read(TableInput input)
    {
        using TableInput opened = input;
        using TableReader table = TableOpener.Open(opened, ErrorColumns.Knows);
        return PredictionLayout.Read(table);
    }
}
