using System.Text.Json.Serialization;
using Galdist.Support;

namespace Galdist;

/// <summary>One measured distance modulus, with its 1σ error if one was reported.</summary>
public readonly record struct Measurement
{
    // Far beyond any real value, and such that every draw fits a float.
    private const double MinModulus = -30,
        MaxModulus = 90,
        MinError = 1e-9,
        MaxError = 10;

    // The published modulus is kept in steps of 1e-7 mag, counted so that 0 means none.
    private const double StepsPerMagnitude = 1e7,
        StepsAtZero = 1 - MinModulus * StepsPerMagnitude;

    // The last three share eight bytes: catalogs have these by the hundred thousand.
    private readonly double error;
    private readonly int published;
    private readonly short year,
        flags;

    /// <summary>Creates a measurement.</summary>
    /// <param name="modulus">The distance modulus in magnitudes, from −30 to 90.</param>
    /// <param name="error">Its 1σ error in magnitudes, from 1e-9 to 10. Null or zero means "not reported".</param>
    /// <exception cref="ArgumentOutOfRangeException">A value is not finite, or is out of range.</exception>
    [JsonConstructor]
    public Measurement(double modulus, double? error = null)
    {
        Modulus = Argument.InRange(modulus, MinModulus, MaxModulus);
        this.error = error is null or 0 ? 0 : Argument.InRange(error.Value, MinError, MaxError, nameof(error));
    }

    /// <summary>The distance modulus in magnitudes.</summary>
    [JsonRequired, JsonInclude]
    public double Modulus { get; internal init; }

    /// <summary>
    /// The modulus as its paper gave it, to 1e-7 mag, where <see cref="Modulus"/> is recalibrated, as HyperLEDA's
    /// are. Null where the two are the same. No estimate uses it.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? PublishedModulus
    {
        get => published == 0 || published == Steps(Modulus) ? null : (published - StepsAtZero) / StepsPerMagnitude;
        init =>
            published = value is double given
                ? Steps(Argument.InRange(given, MinModulus, MaxModulus, nameof(PublishedModulus)))
                : 0;
    }

    /// <summary>
    /// The 1σ error in magnitudes, or null where none was reported. Such a measurement enters the consensus, but
    /// none of the paper's estimates.
    /// </summary>
    public double? Error => HasError ? error : null;

    /// <summary>Whether an error was reported.</summary>
    public bool HasError => error > 0;

    /// <summary>The distance in Mpc at <see cref="Modulus"/>.</summary>
    public double DistanceMpc => DistanceModulus.ToMpc(Modulus);

    /// <summary>The distance indicator, as its catalog spells it, or null.</summary>
    public string? Method { get; init; }

    /// <summary>The publication that the measurement is from, or null.</summary>
    public string? Reference { get; init; }

    /// <summary>What its catalog says of it; none by default.</summary>
    public MeasurementFlags Flags
    {
        get => (MeasurementFlags)flags;
        init => flags = (short)value;
    }

    /// <summary>The catalog that it is from, once catalogs are merged; otherwise null.</summary>
    public string? Catalog { get; init; }

    /// <summary>
    /// The year of its publication. Unless one is given, it is that in <see cref="Reference"/>, such as a bibcode or
    /// "Tonry+2001"; or null.
    /// </summary>
    public int? Year
    {
        get => year > 0 ? year : PublicationYear.In(Reference);
        init => year = (short)(value is int given ? Argument.InRange(given, 1, 9999, nameof(Year)) : 0);
    }

    /// <summary>Whether two measurements are the same in every property.</summary>
    public bool Equals(Measurement other) =>
        (Modulus, error, Method, Reference, Flags, Catalog)
            == (other.Modulus, other.error, other.Method, other.Reference, other.Flags, other.Catalog)
        && (year == other.year || Year == other.Year)
        && PublishedModulus == other.PublishedModulus;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Modulus, error, Method, Reference);

    /// <summary>The modulus and its error, such as "31.42 ± 0.2 mag".</summary>
    public override string ToString() => HasError ? Invariant($"{Modulus} ± {error} mag") : Invariant($"{Modulus} mag");

    private static int Steps(double modulus) => (int)(Math.Round(modulus * StepsPerMagnitude) + StepsAtZero);
}
