namespace Galdist;

/// <summary>What is at rest when a <see cref="Velocity"/> is stated.</summary>
public enum VelocityFrame
{
    /// <summary>The Sun. This is what a spectrum gives.</summary>
    Heliocentric,

    /// <summary>The cosmic microwave background.</summary>
    Cmb,

    /// <summary>The Local Group.</summary>
    LocalGroup,

    /// <summary>The Local Sheet of Tully et al. (2008), which Cosmicflows uses for its Vls.</summary>
    LocalSheet,
}
