namespace Galdist.Estimation;

/// <summary>
/// One galaxy of an <see cref="ErrorTable"/>, in Mpc. A value is null where the table lacks it: published tables omit
/// some columns, and a predicted row has only H and M.
/// </summary>
public sealed record ErrorRow
{
    private readonly KeyList keys;

    /// <summary>The galaxy's values in <see cref="ErrorTable.KeyColumns"/>.</summary>
    public required IReadOnlyList<string> Keys
    {
        get => keys.Values;
        init => keys = keys with { Values = value };
    }

    /// <summary>The galaxy's name: its first key.</summary>
    public string Name => Keys[0];

    /// <summary>
    /// The galaxy's other names, position and velocity. They are no column, and rows are equal without them.
    /// </summary>
    public GalaxyFacts Facts
    {
        get => keys.Facts ?? GalaxyFacts.None;
        init => keys = keys with { Facts = value };
    }

    /// <inheritdoc cref="DistanceEstimate.MeasurementCount"/>
    public required int MeasurementCount { get; init; }

    /// <inheritdoc cref="DistanceEstimate.D"/>
    public required double D { get; init; }

    /// <inheritdoc cref="DistanceEstimate.Dmin"/>
    public double? Dmin { get; init; }

    /// <inheritdoc cref="DistanceEstimate.Dmax"/>
    public double? Dmax { get; init; }

    /// <inheritdoc cref="ErrorKind.H"/>
    public double? H { get; init; }

    /// <inheritdoc cref="ErrorKind.M"/>
    public double? M { get; init; }

    /// <inheritdoc cref="ErrorKind.P"/>
    public double? P { get; init; }

    /// <inheritdoc cref="ErrorKind.Q"/>
    public double? Q { get; init; }

    /// <summary>The centre of P and Q, if <see cref="BootstrapEstimator.IncludeWeightedMean"/> was set.</summary>
    public double? Dw { get; init; }

    /// <inheritdoc cref="DistanceEstimate.SigmaH"/>
    public double? SigmaH { get; init; }

    /// <inheritdoc cref="DistanceEstimate.SigmaM"/>
    public double? SigmaM { get; init; }

    /// <inheritdoc cref="DistanceEstimate.Percentiles"/>
    public Percentiles? Percentiles { get; init; }

    /// <inheritdoc cref="DistanceEstimate.RandomEffects"/>
    public RandomEffects? RandomEffects { get; init; }

    /// <summary>Where the errors come from, in a completed table; otherwise null.</summary>
    public ErrorSource? Source { get; init; }

    /// <summary>The error of one kind, in Mpc.</summary>
    public double? ErrorOf(ErrorKind kind) =>
        kind switch
        {
            ErrorKind.H => H,
            ErrorKind.M => M,
            ErrorKind.P => P,
            ErrorKind.Q => Q,
            _ => throw new ArgumentOutOfRangeException(nameof(kind), kind, "The kind must be H, M, P or Q."),
        };

    /// <summary>The name, the distance and the H and M errors, to four digits.</summary>
    public override string ToString() =>
        Invariant($"{Name}: D = {D:G4} Mpc, H = {(object?)H ?? "none":G4}, ")
        + Invariant($"M = {(object?)M ?? "none":G4}, N = {MeasurementCount}");

    internal static ErrorRow Of(Galaxy galaxy, DistanceEstimate estimate, bool withWeightedMean) =>
        new()
        {
            Keys = galaxy.Keys,
            Facts = galaxy.Facts,
            MeasurementCount = estimate.MeasurementCount,
            D = estimate.D,
            Dmin = estimate.Dmin,
            Dmax = estimate.Dmax,
            H = estimate.H,
            M = estimate.M,
            P = estimate.P,
            Q = estimate.Q,
            Dw = withWeightedMean ? estimate.Dw : null,
            SigmaH = estimate.SigmaH,
            SigmaM = estimate.SigmaM,
            Percentiles = estimate.Percentiles,
            RandomEffects = estimate.RandomEffects,
        };

    /// <summary>Compares keys by value, so that the record's own equality serves and covers every column.</summary>
    private readonly record struct KeyList(IReadOnlyList<string> Values, GalaxyFacts? Facts)
    {
        public bool Equals(KeyList other) => Values.SequenceEqual(other.Values);

        public override int GetHashCode() =>
            Values is [string name, ..] ? name.GetHashCode(StringComparison.Ordinal) : 0;
    }
}
