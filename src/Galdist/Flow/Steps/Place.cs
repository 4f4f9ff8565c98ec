namespace Galdist.Flow.Steps;

/// <summary>A point in redshift space, and what is expected there before any neighbour is asked. All in km/s.</summary>
/// <param name="Direction">n.</param>
/// <param name="Radius">s: the velocity in the Local Group's frame, and at least 0.</param>
/// <param name="Expected">
/// The distance by the Hubble law, in a frame that blends the Local Group's into the CMB's.
/// </param>
internal readonly record struct Place(SkyVector Direction, double Radius, double Expected)
{
    /// <summary>The flow's rms, and the length over which it is correlated.</summary>
    public const double FlowSpeed = 300,
        FlowLength = 3000;

    /// <summary>The variance of random motion: 40 km/s at the origin, rising to 170 at s = 1,500.</summary>
    public double RandomVariance => Units.Square(40 + 130 * Math.Min(Radius / 1500, 1));

    /// <summary>The flow's correlation with that at the origin, where it is known.</summary>
    public double TieToOrigin => Math.Exp(-Radius / FlowLength);

    public double FlowVariance => FlowSpeed * FlowSpeed * (1 - Units.Square(TieToOrigin));

    public static double InLocalGroup(SkyVector direction, double velocity) =>
        velocity - direction.Dot(Velocity.LocalGroupMotion);

    public static Place Of(SkyVector direction, double velocity, Cosmology cosmology)
    {
        double ours = direction.Dot(Velocity.LocalGroupMotion),
            radius = Math.Max(velocity - ours, 0);
        return new(direction, radius, cosmology.Hubble(velocity - Math.Exp(-radius / FlowLength) * ours));
    }
}
