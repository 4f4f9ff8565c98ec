namespace Galdist.Checks;

/// <summary>What a hidden modulus is predicted from, in a <see cref="RedshiftCheck"/>.</summary>
public enum RedshiftPredictor
{
    /// <summary>The flow model, from the galaxy's position and redshift.</summary>
    Flow,

    /// <summary>The Hubble law ± 250 km/s, in the Local Group's frame below 3,000 km/s: the baseline of Flow.</summary>
    HubbleLaw,

    /// <summary>The flow model, with the galaxy's own Tully-Fisher or fundamental-plane measurements.</summary>
    FlowAndOwn,

    /// <summary>Those measurements alone: the baseline of FlowAndOwn.</summary>
    OwnAlone,
}
