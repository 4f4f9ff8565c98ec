using Galdist.Consensus;
using Galdist.Consensus.Quadrature;
using Galdist.Flow.Steps;

namespace Galdist.Flow;

/// <summary>
/// One galaxy's best distance: the distribution of its modulus, given its measurements, its redshift and its
/// neighbours.
/// </summary>
/// <remarks>Immutable and thread-safe. It assumes the Hubble law, so it must never be used to measure H0.</remarks>
public sealed class FlowEstimate : ModulusDistribution
{
    internal FlowEstimate(ShiftedCurve curve)
        : base(curve) { }

    /// <summary>What its measurements say alone; null if it has none that counts.</summary>
    public ConsensusEstimate? Direct { get; internal init; }

    /// <summary>What its redshift and the other galaxies say alone; null if it has no redshift.</summary>
    public ModulusDistribution? Redshift { get; internal init; }

    /// <summary>What the distance rests on, and reasons to look before quoting it.</summary>
    public FlowFlags Flags { get; internal init; }

    /// <summary>
    /// The group that it is a member of; or, if it took no part in the fit, that it most likely lies in.
    /// </summary>
    public GalaxyGroup? Group { get; internal init; }

    /// <summary>The size in kpc of one arcsecond, at the median distance.</summary>
    public double KpcPerArcsecond { get; internal init; }

    /// <summary>The names, the position and the velocity that were used: those given, and then the catalog's.</summary>
    public GalaxyFacts Facts { get; internal init; } = GalaxyFacts.None;

    internal Cosmology? Cosmology { get; init; }

    internal RedshiftPrior? Prior { get; init; }

    private protected override IEnumerable<DistanceShare> FindShares() =>
        Direct is null ? base.FindShares()
        : Redshift is null ? Direct.Shares
        : Direct.MedianShares.WithRedshift(this);
}
