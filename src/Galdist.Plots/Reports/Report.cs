using System.Text;
using Galdist.Analysis;
using Galdist.Estimation;
using Galdist.Shared;
using Galdist.Support;

namespace Galdist.Plots.Reports;

/// <summary>
/// The whole analysis as one self-contained HTML page. Where the data do not allow a step, it says why and goes on.
/// </summary>
public sealed class Report
{
    private Report(string html) => Html = html;

    /// <summary>The page, with its figures embedded.</summary>
    public string Html { get; }

    /// <summary>Runs a <see cref="FullAnalysis"/>, and shows it.</summary>
    /// <exception cref="ArgumentException">A method in the options is not in the catalog.</exception>
    public static Report Create(
        Catalog catalog,
        ReportOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) =>
        Create(
            options,
            (analysis, part) => analysis.Run(catalog, part, cancellationToken),
            progress,
            cancellationToken
        );

    /// <summary>
    /// Scans, fits and checks. An error table has no measurements, so nothing is estimated or predicted.
    /// </summary>
    public static Report Create(
        ErrorTable table,
        ReportOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) => Create(options, (analysis, part) => analysis.Run(table, part, cancellationToken), progress, cancellationToken);

    /// <summary>Shows an analysis that has been run. The page records the settings that it was run with.</summary>
    /// <param name="result">The outcome of <see cref="FullAnalysis"/>.</param>
    /// <param name="title">The page's heading; "Galdist report" by default.</param>
    /// <param name="remarks">Lines to add to the record of the run, such as the command that made it.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static Report Create(
        AnalysisResult result,
        string? title = null,
        IEnumerable<string>? remarks = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(result);
        return new(ReportWriter.Write(result, title ?? ReportOptions.DefaultTitle, remarks ?? [], cancellationToken));
    }

    /// <summary>Writes the page. An old file is replaced only once the new one is whole.</summary>
    public void Save(string path) => AtomicFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(Html)));

    /// <summary>The page's length. The page itself is <see cref="Html"/>.</summary>
    public override string ToString() => Invariant($"Report of {Html.Length:N0} characters of HTML");

    private static Report Create(
        ReportOptions? options,
        Func<FullAnalysis, IProgress<double>?, AnalysisResult> analyse,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        options ??= new();
        AnalysisResult result = analyse(options.Analysis, PartOfProgress.Of(progress, 0, 0.9));
        Report report = Create(result, options.Title, options.Remarks, cancellationToken);
        progress?.Report(1);
        return report;
    }
}
