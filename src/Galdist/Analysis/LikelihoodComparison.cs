using Galdist.Checks;
using Galdist.Estimation;
using Galdist.Support;

namespace Galdist.Analysis;

/// <summary>The normal and the log-t likelihood, cross-validated on the same galaxies.</summary>
public sealed class LikelihoodComparison
{
    internal LikelihoodComparison(ErrorKind kind, int minMeasurements, int folds, IReadOnlyList<ModelScore> scores) =>
        (Kind, MinMeasurements, Folds, Scores) = (kind, minMeasurements, folds, scores);

    /// <summary>H or M.</summary>
    public ErrorKind Kind { get; }

    /// <summary>The least N of the galaxies.</summary>
    public int MinMeasurements { get; }

    /// <summary>The number of folds.</summary>
    public int Folds { get; }

    /// <summary>The normal likelihood's score, then log-t's.</summary>
    public IReadOnlyList<ModelScore> Scores { get; }

    /// <summary>The error and the threshold.</summary>
    public override string ToString() => $"{Kind}, {Text.Range(MinMeasurements)}";
}
