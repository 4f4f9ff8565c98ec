namespace Galdist.Checks;

/// <summary>The outcome of a <see cref="RedshiftCheck"/>. Immutable.</summary>
public sealed class RedshiftCheckResult
{
    internal RedshiftCheckResult(RedshiftCheckRow[] overall) => Overall = overall;

    /// <summary>A row for each predictor that could be tested, the flow model's first.</summary>
    public IReadOnlyList<RedshiftCheckRow> Overall { get; }

    /// <summary>The same below 600 km/s, from there to 3,000, and beyond.</summary>
    public IReadOnlyList<RedshiftCheckRow> ByVelocity { get; internal init; } = [];

    /// <summary>Reasons to doubt the test, or the distances.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>The overall rows, one to a line.</summary>
    public override string ToString() => string.Join('\n', Overall);
}
