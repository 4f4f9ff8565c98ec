using Galdist.Checks;
using Galdist.IO.Results;
using Galdist.IO.Tables;

namespace Galdist.IO;

/// <summary>Writes the outcomes of checks as tables. A path's extension chooses the format; a stream is left open.</summary>
public static class CheckFile
{
    /// <summary>Writes a row for each threshold of a scan.</summary>
    public static void Write(ScanResult scan, string path) => CheckColumns.ToOutput(scan).Write(path);

    /// <summary>Writes a row for each threshold of a scan.</summary>
    public static void Write(ScanResult scan, Stream stream, TableFormat format = TableFormat.Csv) => CheckColumns.ToOutput(scan).Write(stream, format);
}
