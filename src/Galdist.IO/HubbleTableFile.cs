using Galdist.Hubble;
using Galdist.IO.Results;
using Galdist.IO.Tables;

namespace Galdist.IO;

/// <summary>Reads and writes tables of peculiar velocities.</summary>
public static class HubbleTableFile
{
    /// <summary>Reads the rows of a table in any format, recognised from the content.</summary>
    /// <exception cref="TableFormatException">The file is not such a table, or has a bad row.</exception>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    public static IReadOnlyList<HubbleRow> Read(string path)
    {
        using TableInput input = TableInput.FromPath(path);
        using TableReader table = TableOpener.Open(input, HubbleLayout.Knows);
        return HubbleLayout.Read(table);
    }

    /// <inheritdoc cref="FlowTableFile.Write(Flow.FlowTable, string)"/>
    public static void Write(HubbleResult result, string path) => HubbleLayout.ToOutput(result).Write(path);

    /// <summary>Writes a table to a stream, and leaves it open.</summary>
    public static void Write(HubbleResult result, Stream stream, TableFormat format = TableFormat.Csv) =>
        HubbleLayout.ToOutput(result).Write(stream, format);
}
