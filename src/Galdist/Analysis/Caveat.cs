using System.Text.Json.Serialization;

namespace Galdist.Analysis;

/// <summary>A part of a <see cref="FullAnalysis"/>.</summary>
public enum AnalysisStep
{
    /// <summary>Reading the catalog or the table.</summary>
    Input,

    /// <summary>The consensus distances.</summary>
    Consensus,

    /// <summary>The held-out test of the consensus.</summary>
    Holdout,

    /// <summary>The bootstrap's errors.</summary>
    Errors,

    /// <summary>The coverage of those errors.</summary>
    Coverage,

    /// <summary>The threshold scans, and the fits that they choose.</summary>
    Scan,

    /// <summary>The comparison of likelihoods.</summary>
    Comparison,

    /// <summary>The predictions of missing errors.</summary>
    Predictions,

    /// <summary>The flow model, and the best distances.</summary>
    Flow,

    /// <summary>H0, the peculiar velocities, and the test against redshifts.</summary>
    Hubble,
}

/// <summary>A reason to doubt a step's result, or the reason that the step was left out.</summary>
/// <param name="Step">The step.</param>
/// <param name="Text">The reason, in whole sentences.</param>
public sealed record Caveat([property: JsonRequired] AnalysisStep Step, [property: JsonRequired] string Text)
{
    /// <inheritdoc cref="Text"/>
    public override string ToString() => Text;
}
