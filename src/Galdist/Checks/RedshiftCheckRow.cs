using Galdist.Support;

namespace Galdist.Checks;

/// <summary>How well one predictor did on the hidden galaxies in a range of velocity.</summary>
public sealed record RedshiftCheckRow
{
    /// <summary>What the predictions were made from.</summary>
    public required RedshiftPredictor Predictor { get; init; }

    /// <summary>The range's lower end, in km/s in the Local Group's frame; null for no limit.</summary>
    public double? MinVelocity { get; init; }

    /// <summary>Its upper end; null for no limit.</summary>
    public double? MaxVelocity { get; init; }

    /// <summary>The number of hidden galaxies.</summary>
    public required int TestCount { get; init; }

    /// <inheritdoc cref="HoldoutRow.WithinOneSigma"/>
    public required double WithinOneSigma { get; init; }

    /// <inheritdoc cref="HoldoutRow.WithinTwoSigma"/>
    public required double WithinTwoSigma { get; init; }

    /// <inheritdoc cref="HoldoutRow.BeyondThreeSigma"/>
    public required double BeyondThreeSigma { get; init; }

    /// <inheritdoc cref="HoldoutRow.LogDensity"/>
    public required double LogDensity { get; init; }

    /// <summary>The median distance in mag between a prediction and its hidden modulus.</summary>
    public required double MedianMiss { get; init; }

    /// <summary>The median error of the predictions, in mag.</summary>
    public required double MedianError { get; init; }

    /// <summary>The predictor and its figures.</summary>
    public override string ToString() =>
        Invariant($"{Predictor}: of {TestCount:N0} tests {Text.Percent(WithinOneSigma)} within 1σ, ")
        + Invariant($"{Text.Percent(WithinTwoSigma)} within 2σ, {100 * BeyondThreeSigma:F1}% beyond 3σ; ")
        + Invariant($"log density {LogDensity:F2}, median miss {MedianMiss:F2} mag");
}
