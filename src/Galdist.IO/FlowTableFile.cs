using Galdist.Flow;
using Galdist.IO.Results;
using Galdist.IO.Tables;

namespace Galdist.IO;

/// <summary>Reads and writes tables of best distances.</summary>
public static class FlowTableFile
{
    /// <summary>Reads a flow table in any format, recognised from the content.</summary>
    /// <exception cref="TableFormatException">The file is not a flow table, or has a bad row.</exception>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    public static FlowTable Read(string path) => Read(TableInput.FromPath(path));

    /// <summary>
    /// Reads the rest of a stream, which messages call by <paramref name="name"/>, and leaves it open.
    /// </summary>
    /// <exception cref="TableFormatException">The content is not a flow table, or has a bad row.</exception>
    public static FlowTable Read(Stream stream, string name = "stream") =>
        Read(TableInput.FromStream(stream, name));

    /// <summary>
    /// Writes a table with every digit, in the format that the extension names. An old file is replaced only once the
    /// new one is whole.
    /// </summary>
    /// <exception cref="ArgumentException">The extension names no format.</exception>
    public static void Write(FlowTable table, string path) => FlowLayout.ToOutput(table).Write(path);

    /// <summary>Writes a table to a stream, and leaves it open.</summary>
    public static void Write(FlowTable table, Stream stream, TableFormat format = TableFormat.Csv) =>
        FlowLayout.ToOutput(table).Write(stream, format);

    /// <summary>
    /// Writes a row for each of a model's groups: its members, distance, position and velocity. The extension chooses
    /// the format.
    /// </summary>
    /// <exception cref="ArgumentException">The extension names no format.</exception>
    public static void WriteGroups(FlowModel model, string path) => GroupLayout.ToOutput(model).Write(path);

    /// <summary>Writes a row for each of a model's groups to a stream, and leaves it open.</summary>
    public static void WriteGroups(FlowModel model, Stream stream, TableFormat format = TableFormat.Csv) =>
        GroupLayout.ToOutput(model).Write(stream, format);

    private static FlowTable Read(TableInput input)
    {
        using TableInput opened = input;
        using TableReader table = TableOpener.Open(opened, FlowLayout.Knows);
        return FlowLayout.Read(table);
    }
}
