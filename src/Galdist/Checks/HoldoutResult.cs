using Galdist.Support;

namespace Galdist.Checks;

/// <summary>The outcome of a <see cref="HoldoutCheck"/>. In each group of rows the consensus comes first.</summary>
public sealed class HoldoutResult
{
    internal HoldoutResult(IReadOnlyList<HoldoutRow> overall) => Overall = overall;

    /// <summary>A row for the consensus, and for each of the paper's error bars, over all the tests.</summary>
    public IReadOnlyList<HoldoutRow> Overall { get; }

    /// <summary>The same in each range of N that has tests.</summary>
    public IReadOnlyList<HoldoutRow> ByMeasurements { get; internal init; } = [];

    /// <summary>The same for each family that was held out, the most tested first.</summary>
    public IReadOnlyList<HoldoutRow> ByFamily { get; internal init; } = [];

    /// <summary>Reasons to doubt the result, such as a fit that did not converge.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>The consensus's row over all the tests.</summary>
    public HoldoutRow Consensus => Overall[0];

    /// <summary>A table of the overall rows.</summary>
    public override string ToString() =>
        Invariant($"{Consensus.TestCount:N0} tests, each predicting one family of a galaxy from its others.\n")
        + Text.Table([
            ["error", "within 1σ", "within 2σ", "beyond 3σ", "log density"],
            ["an honest one", "68%", "95%", "0.3%", ""],
            .. Overall.Select(row =>
                new[]
                {
                    IntervalName.Of(row.Kind),
                    Text.Percent(row.WithinOneSigma),
                    Text.Percent(row.WithinTwoSigma),
                    Invariant($"{100 * row.BeyondThreeSigma:F1}%"),
                    Invariant($"{row.LogDensity:F2}"),
                }
            ),
        ]);
}
