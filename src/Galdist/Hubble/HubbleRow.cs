using Galdist.Consensus;
using Galdist.Flow;
using Galdist.Support;

namespace Galdist.Hubble;

/// <summary>One galaxy in a <see cref="HubbleResult"/>. Velocities are in km/s, in the CMB's frame.</summary>
public sealed record HubbleRow
{
    /// <inheritdoc cref="FlowRow.Keys"/>
    public required IReadOnlyList<string> Keys
    {
        get;
        init => field = ValueList.Of(value);
    }

    /// <inheritdoc cref="ConsensusRow.Name"/>
    public string Name => Keys[0];

    /// <summary>Its peculiar velocity along the line of sight, with the error that its distance gives.</summary>
    public required Uncertain PeculiarVelocity { get; init; }

    /// <summary>The peculiar velocity that the flow predicts for its group, from the other groups.</summary>
    public required Uncertain FlowVelocity { get; init; }

    /// <summary>The consensus of its measurements.</summary>
    public required ModulusAndError Direct { get; init; }

    /// <summary>Its modulus less the Hubble law's at its own velocity, in mag; null unless that is positive.</summary>
    public double? Residual { get; init; }

    /// <summary>The family with the most weight in its distance.</summary>
    public required string Family { get; init; }

    /// <summary>A number that the members of its group share; null if it is alone.</summary>
    public int? Group { get; init; }

    /// <summary>Whether it entered H0 and the bulk flow.</summary>
    public bool IsInRange { get; init; }

    /// <inheritdoc cref="Galaxy.Facts"/>
    public GalaxyFacts Facts { get; init; } = GalaxyFacts.None;

    /// <summary>The name and the peculiar velocity.</summary>
    public override string ToString() => $"{Name}: {PeculiarVelocity.ToString(0)} km/s";
}
