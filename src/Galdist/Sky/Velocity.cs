using System.Text.Json.Serialization;
using Galdist.Support;

namespace Galdist;

/// <summary>A galaxy's redshift as the velocity cz, in the frame that it was stated in.</summary>
public readonly record struct Velocity
{
    /// <summary>In km/s.</summary>
    internal const double SpeedOfLight = 299_792.458;

    /// <summary>No galaxy approaches at half of this, and none is known at z = 20.</summary>
    internal const double Least = -3000,
        Most = 20 * SpeedOfLight;

    /// <summary>The motions against the CMB in km/s, from Planck 2018.</summary>
    internal static readonly SkyVector SunMotion = 369.82 * SkyVector.TowardGalactic(264.021, 48.253),
        LocalGroupMotion = 620 * SkyVector.TowardGalactic(271.9, 29.6);

    private static readonly SkyVector SunInLocalSheet = SkyVector.Galactic(-26, 317, -8);

    /// <summary>Creates a velocity.</summary>
    /// <param name="kmPerSecond">cz, from −3,000 km/s to that of z = 20.</param>
    /// <param name="frame">Its frame.</param>
    /// <exception cref="ArgumentOutOfRangeException">Either is out of range.</exception>
    [JsonConstructor]
    public Velocity(double kmPerSecond, VelocityFrame frame)
    {
        KmPerSecond = Argument.InRange(kmPerSecond, Least, Most);
        Frame = Known(frame);
    }

    /// <summary>cz in km/s.</summary>
    [JsonRequired, JsonInclude]
    public double KmPerSecond { get; internal init; }

    /// <summary>What is at rest.</summary>
    [JsonRequired, JsonInclude]
    public VelocityFrame Frame { get; internal init; }

    /// <summary>z, in the same frame.</summary>
    public double Redshift => KmPerSecond / SpeedOfLight;

    /// <summary>cz in km/s, as seen from the Sun.</summary>
    public static Velocity Heliocentric(double kmPerSecond) => new(kmPerSecond, VelocityFrame.Heliocentric);

    /// <summary>cz in km/s, in the frame of the cosmic microwave background.</summary>
    public static Velocity Cmb(double kmPerSecond) => new(kmPerSecond, VelocityFrame.Cmb);

    /// <summary>The velocity cz of a redshift z.</summary>
    public static Velocity FromRedshift(double z, VelocityFrame frame) => new(z * SpeedOfLight, frame);

    /// <summary>The same velocity in another frame, for a galaxy at some position.</summary>
    /// <remarks>
    /// 1 + z_cmb = (1 + z_helio) / (1 − v·n / c), where v is the Sun's motion. The two local frames add the Sun's
    /// motion to cz instead, because that is how catalogs define them.
    /// </remarks>
    public Velocity In(VelocityFrame frame, SkyPosition position)
    {
        if (Known(frame) == Frame)
        {
            return this;
        }

        SkyVector n = position.ToVector();
        (double from, double to) = (SunAgainst(Frame).Dot(n), SunAgainst(frame).Dot(n));
        double seen = KmPerSecond - from * (Frame == VelocityFrame.Cmb ? 1 + Redshift : 1);
        return this with
        {
            KmPerSecond = (seen + to) / (frame == VelocityFrame.Cmb ? 1 - to / SpeedOfLight : 1),
            Frame = frame,
        };
    }

    /// <summary>Such as "1637 km/s (heliocentric)".</summary>
    public override string ToString() => Invariant($"{KmPerSecond:F0} km/s ({NameOf(Frame)})");

    internal static string NameOf(VelocityFrame frame) =>
        frame switch
        {
            VelocityFrame.Heliocentric => "heliocentric",
            VelocityFrame.Cmb => "CMB",
            VelocityFrame.LocalGroup => "Local Group",
            _ => "Local Sheet",
        };

    private static VelocityFrame Known(VelocityFrame frame) =>
        Enum.IsDefined(frame) ? frame : throw Argument.Outside(nameof(frame), frame, "a VelocityFrame");

    private static SkyVector SunAgainst(VelocityFrame frame) =>
        frame switch
        {
            VelocityFrame.Cmb => SunMotion,
            VelocityFrame.LocalGroup => SunMotion - LocalGroupMotion,
            VelocityFrame.LocalSheet => SunInLocalSheet,
            _ => default,
        };
}
