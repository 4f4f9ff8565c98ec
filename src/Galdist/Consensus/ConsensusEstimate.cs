using Galdist.Consensus.Quadrature;

namespace Galdist.Consensus;

/// <summary>
/// One galaxy's consensus: the distribution of its modulus in magnitudes, and the part that each measurement has in it.
/// </summary>
/// <remarks>Immutable and thread-safe. Everything but the samples is computed without random draws.</remarks>
public sealed class ConsensusEstimate : ModulusDistribution
{
    internal ConsensusEstimate(ShiftedCurve curve, MedianShares medianShares)
        : base(curve) => MedianShares = medianShares;

    /// <summary>Reasons to look at the measurements before quoting the distance.</summary>
    public ConsensusFlags Flags { get; internal init; }

    /// <summary>Every measurement, in the order given.</summary>
    public IReadOnlyList<ConsensusMeasurement> Measurements { get; internal init; } = [];

    /// <inheritdoc cref="ConsensusRow.MeasurementCount"/>
    public int MeasurementCount { get; internal init; }

    /// <inheritdoc cref="ConsensusRow.FamilyCount"/>
    public int FamilyCount { get; internal init; }

    internal MedianShares MedianShares { get; }

    private protected override IEnumerable<DistanceShare> FindShares() => MedianShares.Alone(this);
}
