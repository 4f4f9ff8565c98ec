using System.Text.Json.Serialization;
using Galdist.Analysis;
using Galdist.Checks;
using Galdist.Consensus;
using Galdist.Estimation;
using Galdist.Flow;
using Galdist.Models;
using Galdist.Support;

namespace Galdist.Plots.Reports;

/// <summary>How a <see cref="Report"/> runs its analysis.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record ReportOptions
{
    internal const string DefaultTitle = "Galdist report";

    /// <summary>The page's heading.</summary>
    public string Title { get; init; } = DefaultTitle;

    /// <summary>
    /// The methods to use. By default a catalog's errors use all of them, and its models use TF if it has that.
    /// </summary>
    public IReadOnlyList<string> Methods
    {
        get;
        init => field = ValueList.Of(value);
    } = [];

    /// <inheritdoc cref="FullAnalysis.Galaxies"/>
    public IReadOnlyList<string> Galaxies
    {
        get;
        init => field = ValueList.Of(value);
    } = [];

    /// <summary>The fit of the consensus.</summary>
    public ConsensusFitter Fitter { get; init; } = new();

    /// <inheritdoc cref="FullAnalysis.FlowFitter"/>
    public FlowFitter FlowFitter { get; init; } = new();

    /// <summary>The bootstrap.</summary>
    public BootstrapEstimator Estimator { get; init; } = new();

    /// <summary>The model that is fitted to H and to M; the linear one by default.</summary>
    public ErrorModel Model { get; init; } = ErrorModel.Linear;

    /// <summary>How the model is fitted and checked at each threshold.</summary>
    public ThresholdScan Scan { get; init; } = new();

    /// <summary>Lines to add to the record of the run, such as the command that made it.</summary>
    public IReadOnlyList<string> Remarks
    {
        get;
        init => field = ValueList.Of(value);
    } = [];

    internal FullAnalysis Analysis =>
        new()
        {
            Methods = Methods,
            Galaxies = Galaxies,
            Fitter = Fitter,
            FlowFitter = FlowFitter,
            Estimator = Estimator,
            Model = Model,
            Scan = Scan,
        };

    /// <summary>The settings.</summary>
    public override string ToString() =>
        $"ReportOptions {{ Title = {Title}, Methods = [{string.Join(", ", Methods)}], Estimator = {Estimator}, "
        + $"Galaxies = [{string.Join(", ", Galaxies)}], FlowFitter = {FlowFitter}, "
        + $"Fitter = {Fitter}, Model = {Model}, Scan = {Scan}, Remarks = [{string.Join("; ", Remarks)}] }}";
}
