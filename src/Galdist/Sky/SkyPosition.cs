using System.Text.Json.Serialization;
using Galdist.Support;

namespace Galdist;

/// <summary>A direction on the sky, in the equatorial coordinates of J2000.</summary>
public readonly record struct SkyPosition
{
    internal const double ArcsecondsPerRadian = 180 * 3600 / Math.PI;

    /// <summary>Creates a position.</summary>
    /// <param name="raDegrees">The right ascension, from 0 to 360.</param>
    /// <param name="decDegrees">The declination, from −90 to 90.</param>
    /// <exception cref="ArgumentOutOfRangeException">An angle is out of range.</exception>
    [JsonConstructor]
    public SkyPosition(double raDegrees, double decDegrees) =>
        (RaDegrees, DecDegrees) = (Argument.InRange(raDegrees, 0, 360), Argument.InRange(decDegrees, -90, 90));

    /// <summary>The right ascension in degrees.</summary>
    [JsonRequired, JsonInclude]
    public double RaDegrees { get; internal init; }

    /// <summary>The declination in degrees.</summary>
    [JsonRequired, JsonInclude]
    public double DecDegrees { get; internal init; }

    /// <summary>The angle to another position, in arcseconds.</summary>
    public double ArcsecondsTo(SkyPosition other)
    {
        ((double x, double y, double z), (double u, double v, double w)) = (ToVector(), other.ToVector());
        double chord = double.Hypot(double.Hypot(x - u, y - v), z - w);
        return 2 * Math.Asin(Math.Min(chord / 2, 1)) * ArcsecondsPerRadian;
    }

    /// <summary>Both angles in degrees, such as "10.68458 +41.26889".</summary>
    public override string ToString() => Invariant($"{RaDegrees:F5} {DecDegrees:+0.00000;-0.00000}");

    internal static SkyPosition Toward(SkyVector vector) =>
        new(
            (double.RadiansToDegrees(Math.Atan2(vector.Y, vector.X)) + 360) % 360,
            double.RadiansToDegrees(Math.Atan2(vector.Z, double.Hypot(vector.X, vector.Y)))
        );

    internal SkyVector ToVector()
    {
        (double sinRa, double cosRa) = double.SinCosPi(RaDegrees / 180);
        (double sinDec, double cosDec) = double.SinCosPi(DecDegrees / 180);
        return new(cosDec * cosRa, cosDec * sinRa, sinDec);
    }
}
