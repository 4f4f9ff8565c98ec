namespace Galdist.Checks;

/// <summary>The error bars that a <see cref="CoverageCheck"/> judges.</summary>
public enum IntervalKind
{
    /// <summary>D ± H.</summary>
    H,

    /// <summary>D ± M. M is unscaled: for a normal distribution ± M would hold 50%, not 68%.</summary>
    M,

    /// <summary>Dw ± P.</summary>
    P,

    /// <summary>Dw ± Q.</summary>
    Q,

    /// <summary>The mixture's 16th to 84th percentile; for 2σ, its 2.3rd to 97.7th.</summary>
    Mixture,

    /// <summary>The random-effects mean modulus ± its error.</summary>
    RandomEffects,
}
