using Galdist.Consensus.Quadrature;

namespace Galdist.Consensus;

/// <summary>A galaxy's consensus, as the likelihood that a redshift is combined with.</summary>
/// <param name="Curve">Its distribution.</param>
/// <param name="Distance">Its percentiles.</param>
/// <param name="Flags">Its flags.</param>
/// <param name="ZeroPointError">The part of its error, in mag, that other galaxies by its methods share.</param>
internal sealed record DirectDistance(
    ShiftedCurve Curve,
    ConsensusDistance Distance,
    ConsensusFlags Flags,
    double ZeroPointError
);
