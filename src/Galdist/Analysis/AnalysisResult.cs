using Galdist.Checks;
using Galdist.Consensus;
using Galdist.Estimation;
using Galdist.Flow;
using Galdist.Hubble;
using Galdist.Models;

namespace Galdist.Analysis;

/// <summary>
/// The outcome of a <see cref="FullAnalysis"/>. Where a part is null or empty, one of <see cref="Caveats"/> says why.
/// </summary>
public sealed class AnalysisResult
{
    internal AnalysisResult(FullAnalysis settings, ErrorTable errors) =>
        (Settings, Errors, ModelledErrors) = (settings, errors, errors);

    /// <summary>The chosen galaxies and methods. Null where a table was analysed.</summary>
    public Catalog? Catalog { get; internal set; }

    /// <summary>Each method's real error and zero point.</summary>
    public ConsensusModel? ConsensusModel { get; internal set; }

    /// <summary>Each galaxy's distance from its measurements alone.</summary>
    public ConsensusTable? Consensus { get; internal set; }

    /// <summary>H0, the groups and the flow. Null, with no caveat, where no galaxy has a redshift.</summary>
    public FlowModel? FlowModel { get; internal set; }

    /// <summary>Each galaxy's best distance, where there is a <see cref="FlowModel"/>.</summary>
    public FlowTable? Distances { get; internal set; }

    /// <summary>H0 and peculiar velocities. Null, with no caveat, where no galaxy has a redshift.</summary>
    public HubbleResult? Hubble { get; internal set; }

    /// <summary>How often the consensus holds a method that it has not seen.</summary>
    public HoldoutResult? Holdout { get; internal set; }

    /// <summary>The paper's errors.</summary>
    public ErrorTable Errors { get; }

    /// <summary>How often those hold a reference distance.</summary>
    public CoverageResult? Coverage { get; internal set; }

    /// <summary>The errors that the models were fitted to.</summary>
    public ErrorTable ModelledErrors { get; internal set; }

    /// <summary>The scans of H and of M.</summary>
    public IReadOnlyList<ScanResult> Scans { get; internal set; } = [];

    /// <summary>The fit at each scan's chosen threshold.</summary>
    public IReadOnlyList<ErrorModelFit> Fits => [.. Scans.Select(scan => scan.Chosen?.Fit).OfType<ErrorModelFit>()];

    /// <summary>
    /// The likelihoods at each chosen threshold, and at N &gt; 5, where a model would be of more use.
    /// </summary>
    public IReadOnlyList<LikelihoodComparison> Comparisons { get; internal set; } = [];

    /// <summary>Errors for the galaxies that report none.</summary>
    public PredictionTable? Predictions { get; internal set; }

    /// <summary>Whether one of <see cref="PaperModels"/> stood in for a fit there, and so should be cited.</summary>
    public bool UsesPaperModels { get; internal set; }

    /// <summary>Every reason to doubt a part, and why any was left out.</summary>
    public IReadOnlyList<Caveat> Caveats { get; internal set; } = [];

    internal FullAnalysis Settings { get; }

    /// <summary>The rows of both tables of distances, galaxy by galaxy.</summary>
    internal IReadOnlyList<GalaxyResult> Galaxies { get; set; } = [];

    /// <summary>The year of the newest dated measurement in the catalog, among the galaxies not chosen too.</summary>
    internal int? NewestYear { get; set; }

    /// <summary>Whether there are distances, though the catalog has no measurement at all.</summary>
    internal bool HasOnlyRedshifts { get; set; }

    /// <summary>The input, and how much was found.</summary>
    public override string ToString() =>
        Invariant($"Analysis of {Errors.Source.Name}. Distances: {Consensus?.Rows.Count ?? 0:N0}; ")
        + Invariant($"accepted models: {Fits.Count}; caveats: {Caveats.Count:N0}");
}
