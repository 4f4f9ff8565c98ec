namespace Galdist.Estimation;

/// <summary>The paper's four estimates of a distance's error.</summary>
public enum ErrorKind
{
    /// <summary>
    /// The median, over bootstrap replicates, of half the range between the 16th and 84th percentiles.
    /// </summary>
    H,

    /// <summary>The median absolute deviation of the mixture, unscaled.</summary>
    M,

    /// <summary>The error of the weighted mean, propagated from the quoted errors alone.</summary>
    P,

    /// <summary>P and the weighted scatter of the measurements, added in quadrature.</summary>
    Q,
}
