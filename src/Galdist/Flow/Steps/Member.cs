namespace Galdist.Flow.Steps;

/// <summary>A galaxy that has a position, a velocity and a consensus.</summary>
/// <param name="Galaxy">Its place in the catalog.</param>
/// <param name="Direction">n, the unit vector to it.</param>
/// <param name="Velocity">v, its cz in the CMB's frame.</param>
/// <param name="Modulus">Its consensus, in mag.</param>
/// <param name="Error">The 1σ error of that.</param>
/// <param name="ZeroPointError">The part of the error that others by its methods share.</param>
internal readonly record struct Member(
    int Galaxy,
    SkyVector Direction,
    double Velocity,
    double Modulus,
    double Error,
    double ZeroPointError
)
{
    public double LocalVelocity => Place.InLocalGroup(Direction, Velocity);

    public double Weight => 1 / (Error * Error);
}

/// <summary>The model holds a distance as d = H0·D, in km/s.</summary>
internal static class Units
{
    /// <summary>The model's lengths are Mpc at H0 = 75, so that it does not depend on a catalog's scale.</summary>
    public const double Mpc = FriendsOfFriends.Mpc;

    /// <summary>The change in a modulus for one in ln D.</summary>
    public const double Mag = 1 / DistanceModulus.LnPerMagnitude;

    public static double Square(double value) => value * value;
}
