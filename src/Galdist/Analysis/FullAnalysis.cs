using System.Text.Json.Serialization;
using Galdist.Checks;
using Galdist.Consensus;
using Galdist.Estimation;
using Galdist.Flow;
using Galdist.Models;
using Galdist.Support;

namespace Galdist.Analysis;

/// <summary>
/// Everything that Galdist can say of a catalog: the consensus and its test, then the paper's errors, models and
/// predictions. A step that the data do not allow is left out, with a caveat. Immutable and thread-safe.
/// </summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record FullAnalysis
{
    /// <summary>
    /// The methods to use. By default distances and errors use all, and models use TF if there is any.
    /// </summary>
    public IReadOnlyList<string> Methods
    {
        get;
        init => field = ValueList.Of(value);
    } = [];

    /// <summary>
    /// The names of the galaxies to analyse; by default all. The consensus is still fitted and tested on the whole
    /// catalog.
    /// </summary>
    public IReadOnlyList<string> Galaxies
    {
        get;
        init => field = ValueList.Of(value);
    } = [];

    /// <summary>The fit of the consensus.</summary>
    public ConsensusFitter Fitter { get; init; } = new();

    /// <summary>The fit of the flow, with its H0 and Ωm. It uses no more threads than <see cref="Fitter"/>.</summary>
    public FlowFitter FlowFitter { get; init; } = new();

    /// <summary>The bootstrap.</summary>
    public BootstrapEstimator Estimator { get; init; } = new();

    /// <summary>The model that is fitted to H and to M; the linear one by default.</summary>
    public ErrorModel Model { get; init; } = ErrorModel.Linear;

    /// <summary>How the model is fitted and checked at each threshold.</summary>
    public ThresholdScan Scan { get; init; } = new();

    /// <summary>Runs every step.</summary>
    /// <exception cref="ArgumentException">
    /// One of <see cref="Methods"/>, or the anchors or a family of <see cref="Fitter"/>, is not in the catalog.
    /// </exception>
    public AnalysisResult Run(
        Catalog catalog,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) =>
        new AnalysisRun(this, progress, cancellationToken).Of(
            catalog ?? throw new ArgumentNullException(nameof(catalog))
        );

    /// <summary>Runs the steps that need no measurements: the scans, their fits and the comparison.</summary>
    public AnalysisResult Run(
        ErrorTable table,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) => new AnalysisRun(this, progress, cancellationToken).Of(table ?? throw new ArgumentNullException(nameof(table)));

    /// <summary>The settings.</summary>
    public override string ToString() =>
        $"FullAnalysis {{ Methods = [{string.Join(", ", Methods)}], Galaxies = [{string.Join(", ", Galaxies)}], "
        + $"Fitter = {Fitter}, FlowFitter = {FlowFitter}, Estimator = {Estimator}, Model = {Model}, Scan = {Scan} }}";
}
