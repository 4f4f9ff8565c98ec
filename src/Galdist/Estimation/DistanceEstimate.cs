namespace Galdist.Estimation;

/// <summary>A galaxy's distance and errors, all in Mpc and all positive.</summary>
/// <remarks>
/// One measurement has no scatter to bootstrap. For N = 1, D, Dmin and Dmax are the percentiles of its lognormal, H is
/// half of their range, Q equals P, and sigmaH and sigmaM are null.
/// </remarks>
public sealed record DistanceEstimate
{
    /// <summary>N, the number of measurements that have an error.</summary>
    public required int MeasurementCount { get; init; }

    /// <summary>The distance: the median over replicates of a replicate's median.</summary>
    public required double D { get; init; }

    /// <summary>The median over replicates of a replicate's 16th percentile.</summary>
    public required double Dmin { get; init; }

    /// <summary>The median over replicates of a replicate's 84th percentile.</summary>
    public required double Dmax { get; init; }

    /// <inheritdoc cref="ErrorKind.H"/>
    public required double H { get; init; }

    /// <inheritdoc cref="ErrorKind.M"/>
    public required double M { get; init; }

    /// <inheritdoc cref="ErrorKind.P"/>
    public required double P { get; init; }

    /// <inheritdoc cref="ErrorKind.Q"/>
    public required double Q { get; init; }

    /// <summary>The distance of the weighted mean modulus, to which P and Q belong.</summary>
    public required double Dw { get; init; }

    /// <summary>The spread of H over replicates, if <see cref="BootstrapEstimator.IncludeSigmas"/> is set.</summary>
    public double? SigmaH { get; init; }

    /// <summary>
    /// The spread of a replicate's own MAD, if <see cref="BootstrapEstimator.IncludeSigmas"/> is set.
    /// </summary>
    public double? SigmaM { get; init; }

    /// <summary>
    /// The mixture's exact percentiles, if <see cref="BootstrapEstimator.IncludePercentiles"/> is set.
    /// </summary>
    public Percentiles? Percentiles { get; init; }

    /// <summary>The random-effects estimate, if <see cref="BootstrapEstimator.IncludeRandomEffects"/> is set.</summary>
    public RandomEffects? RandomEffects { get; init; }

    /// <summary>The distance and the four errors, to four digits.</summary>
    public override string ToString() =>
        Invariant($"D = {D:G4} Mpc ({Dmin:G4} to {Dmax:G4}), H = {H:G4}, ")
        + Invariant($"M = {M:G4}, P = {P:G4}, Q = {Q:G4}, N = {MeasurementCount}");
}
