namespace Galdist.Consensus;

/// <summary>What became of a measurement in its galaxy's consensus.</summary>
public enum MeasurementRole
{
    /// <summary>It counts.</summary>
    Used,

    /// <summary>
    /// It counts, but the others make it improbable (beyond 3σ), and the heavy tails give it little weight.
    /// </summary>
    Outlier,

    /// <summary>It repeats another, exactly or after rounding or a shift, and that counts in its place.</summary>
    Copy,

    /// <summary>It is the catalog's average of other rows, which count in its place.</summary>
    Average,

    /// <summary>It is a limit, and does not count.</summary>
    Limit,

    /// <summary>It is inferred from the galaxy's redshift, group or looks, and does not count.</summary>
    Indirect,

    /// <summary>
    /// It has no method, or an unknown one that repeats others. So it may rest on the galaxy's other measurements,
    /// which count in its place.
    /// </summary>
    NoMethod,

    /// <summary>It quotes over 3 mag, a factor of four in distance, and the galaxy has a better one.</summary>
    TooRough,
}
