using System.Numerics;

namespace Galdist;

/// <summary>A vector in the equatorial axes of J2000: a direction, or a motion or a place along one.</summary>
internal readonly record struct SkyVector(double X, double Y, double Z)
{
    /// <summary>The directions to the Galactic centre, to l = 90° and to the north Galactic pole.</summary>
    private static readonly SkyVector Centre = new(-0.0548755604, -0.8734370902, -0.4838350155),
        Rotation = new(0.4941094279, -0.4448296300, 0.7469822445),
        Pole = new(-0.8676661490, -0.1980763734, 0.4559837762);

    public double Length => Math.Sqrt(Dot(this));

    public static SkyVector operator +(SkyVector a, SkyVector b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static SkyVector operator -(SkyVector a, SkyVector b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static SkyVector operator *(double k, SkyVector a) => new(k * a.X, k * a.Y, k * a.Z);

    /// <summary>From components along the Galactic axes.</summary>
    public static SkyVector Galactic(double x, double y, double z) => x * Centre + y * Rotation + z * Pole;

    /// <summary>The unit vector toward a Galactic longitude and latitude, in degrees.</summary>
    public static SkyVector TowardGalactic(double l, double b)
    {
        (double sinL, double cosL) = double.SinCosPi(l / 180);
        (double sinB, double cosB) = double.SinCosPi(b / 180);
        return Galactic(cosB * cosL, cosB * sinL, sinB);
    }

    public double Dot(SkyVector other) => X * other.X + Y * other.Y + Z * other.Z;

    public Vector3 Single() => new((float)X, (float)Y, (float)Z);
}
