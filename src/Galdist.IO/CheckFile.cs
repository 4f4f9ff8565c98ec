using Galdist.Checks;
using Galdist.IO.Results;
using Galdist.IO.Tables;

namespace Galdist.IO;

/// <summary>
/// Writes the outcomes of checks as tables. A path's extension chooses the format; a stream is left open.
/// </summary>
public static class CheckFile
{
    /// <summary>Writes a row for each threshold of a scan.</summary>
    public static void Write(ScanResult scan, string path) => CheckColumns.ToOutput(scan).Write(path);

    /// <summary>Writes a row for each threshold of a scan.</summary>
    public static void Write(ScanResult scan, Stream stream, TableFormat format = TableFormat.Csv) =>
        CheckColumns.ToOutput(scan).Write(stream, format);

    /// <summary>Writes a row for each kind of error bar, overall and then in each range of N.</summary>
    public static void Write(CoverageResult coverage, string path) => CheckColumns.ToOutput(coverage).Write(path);

    /// <summary>Writes a row for each kind of error bar, overall and then in each range of N.</summary>
    public static void Write(CoverageResult coverage, Stream stream, TableFormat format = TableFormat.Csv) =>
        CheckColumns.ToOutput(coverage).Write(stream, format);

    /// <summary>Writes a row for each kind of error bar: overall, in each range of N, and for each family.</summary>
    public static void Write(HoldoutResult holdout, string path) => CheckColumns.ToOutput(holdout).Write(path);

    /// <summary>Writes a row for each kind of error bar: overall, in each range of N, and for each family.</summary>
    public static void Write(HoldoutResult holdout, Stream stream, TableFormat format = TableFormat.Csv) =>
        CheckColumns.ToOutput(holdout).Write(stream, format);

    /// <summary>Writes a row for each predictor, overall and then in each range of velocity.</summary>
    public static void Write(RedshiftCheckResult redshifts, string path) =>
        CheckColumns.ToOutput(redshifts).Write(path);

    /// <summary>Writes a row for each predictor, overall and then in each range of velocity.</summary>
    public static void Write(RedshiftCheckResult redshifts, Stream stream, TableFormat format = TableFormat.Csv) =>
        CheckColumns.ToOutput(redshifts).Write(stream, format);

    /// <summary>Writes a row for each model of a cross-validation.</summary>
    public static void Write(IReadOnlyList<ModelScore> scores, string path) =>
        CheckColumns.ToOutput(scores).Write(path);

    /// <summary>Writes a row for each model of a cross-validation.</summary>
    public static void Write(IReadOnlyList<ModelScore> scores, Stream stream, TableFormat format = TableFormat.Csv) =>
        CheckColumns.ToOutput(scores).Write(stream, format);
}
