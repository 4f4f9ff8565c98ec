using Galdist.Support;

namespace Galdist.Checks;

/// <summary>How well one kind of error bar predicts the held-out measurements of some tests.</summary>
/// <remarks>A test is one galaxy and one of its families. It weighs the same however many rows it has.</remarks>
public sealed record HoldoutRow
{
    /// <summary>Which of the paper's error bars this is; null for the consensus.</summary>
    public required IntervalKind? Kind { get; init; }

    /// <summary>The family that was held out; null for all of them.</summary>
    public string? Family { get; init; }

    /// <summary>The least N: the number of measurements that the prediction was made from.</summary>
    public int MinMeasurements { get; init; } = 1;

    /// <summary>The greatest N, or null for no limit.</summary>
    public int? MaxMeasurements { get; init; }

    /// <summary>The number of tests.</summary>
    public required int TestCount { get; init; }

    /// <summary>The share within 1σ. An honest error holds 0.683.</summary>
    public required double WithinOneSigma { get; init; }

    /// <summary>The share within 2σ. An honest error holds 0.954.</summary>
    public required double WithinTwoSigma { get; init; }

    /// <summary>The share beyond 3σ. An honest error leaves 0.003.</summary>
    public required double BeyondThreeSigma { get; init; }

    /// <summary>The mean log density of the held-out moduli, for each magnitude. Higher is better.</summary>
    public required double LogDensity { get; init; }

    /// <summary>The error bar's name: "consensus", or that of <see cref="Kind"/>.</summary>
    public string Name => Kind?.ToString() ?? "consensus";

    /// <summary>The name and the four figures.</summary>
    public override string ToString() =>
        Invariant($"{IntervalName.Of(Kind)}: of {TestCount:N0} tests {Text.Percent(WithinOneSigma)} within 1σ, ")
        + Invariant($"{Text.Percent(WithinTwoSigma)} within 2σ, {100 * BeyondThreeSigma:F1}% beyond 3σ; ")
        + Invariant($"log density {LogDensity:F2}");
}
