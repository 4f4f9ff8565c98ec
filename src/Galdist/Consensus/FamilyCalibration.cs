namespace Galdist.Consensus;

/// <summary>What a catalog shows of one family of methods. Errors, scales and zero points are in magnitudes.</summary>
/// <remarks>
/// The error that a galaxy's measurements share has the scale √(τ² + (ρ·ε)²), where ε is the weighted mean of their
/// quoted errors. Each one's own has √(0.02² + (k·ε)² + s²). Where no error is quoted, τ₀ and √(0.02² + s₀²) stand in.
/// </remarks>
public sealed record FamilyCalibration
{
    internal FamilyCalibration(string name, Uncertain[] scales)
    {
        Name = name;
        (Tau, Rho, Tau0, K, S, S0) = (scales[0], scales[1], scales[2], scales[3], scales[4], scales[5]);
    }

    /// <summary>The family's name.</summary>
    public string Name { get; internal init; }

    /// <summary>
    /// The measurements in the fit: those of galaxies that have several. With none, the scales are the priors, and
    /// estimates use their medians.
    /// </summary>
    public int MeasurementCount { get; internal init; }

    /// <summary>The galaxies that another family measures too. Only they show the shared error.</summary>
    public int SharedGalaxyCount { get; internal init; }

    /// <summary>How much too large the family's moduli are, on average. Estimates subtract it.</summary>
    public Uncertain ZeroPoint { get; internal init; }

    /// <summary>The median of the quoted errors, or null if there is none.</summary>
    public double? QuotedError { get; internal init; }

    /// <summary>
    /// The 1σ error that one measurement really has if it quotes <see cref="QuotedError"/>, without that of the zero
    /// point. Null where the data do not constrain it.
    /// </summary>
    public Uncertain? RealError { get; internal init; }

    /// <summary>The same for a measurement that quotes no error.</summary>
    public Uncertain? RealErrorUnquoted { get; internal init; }

    /// <summary>Whether the data constrain either real error. If not, the family rests on the priors.</summary>
    public bool IsConstrained => (RealError ?? RealErrorUnquoted) is not null;

    /// <summary>τ, the shared error that does not grow with the quoted one.</summary>
    public Uncertain Tau { get; }

    /// <summary>ρ, the share of the quoted error that is shared.</summary>
    public Uncertain Rho { get; }

    /// <summary>τ₀, the shared error where none is quoted.</summary>
    public Uncertain Tau0 { get; }

    /// <summary>k, the share of the quoted error that is a measurement's own.</summary>
    public Uncertain K { get; }

    /// <summary>s, the own error that does not grow with the quoted one.</summary>
    public Uncertain S { get; }

    /// <summary>s₀, the own error where none is quoted.</summary>
    public Uncertain S0 { get; }

    /// <summary>The least error that a measurement can claim: a low percentile of the family's, or zero.</summary>
    internal double ErrorFloor { get; init; }

    /// <summary>The offset from <see cref="ZeroPoint"/> of the sources that have none of their own.</summary>
    internal Uncertain OtherSources { get; init; }

    internal Uncertain[] AllScales => [Tau, Rho, Tau0, K, S, S0];

    /// <summary>The name, the zero point and the real error.</summary>
    public override string ToString() =>
        $"{Name}: zero point {ZeroPoint} mag, "
        + (
            RealError is Uncertain real ? Invariant($"real error {real} mag for a quoted {QuotedError:0.00#}")
            : RealErrorUnquoted is Uncertain unquoted ? $"real error {unquoted} mag where none is quoted"
            : "rests on the priors"
        );
}
