using System.Text.Json.Serialization;
using Galdist.Consensus;

namespace Galdist.Hubble;

/// <summary>The mean motion of some galaxies in the CMB's frame, in km/s along the Galactic axes.</summary>
/// <remarks>The errors are those of measurement and of random motion. They do not include cosmic variance.</remarks>
/// <param name="X">Toward l = 0°, b = 0°.</param>
/// <param name="Y">Toward l = 90°, b = 0°.</param>
/// <param name="Z">Toward b = 90°.</param>
public sealed record BulkFlow(
    [property: JsonRequired] Uncertain X,
    [property: JsonRequired] Uncertain Y,
    [property: JsonRequired] Uncertain Z
)
{
    /// <summary>The length of the vector, which noise makes too large on average.</summary>
    public double Speed => SkyVector.Galactic(X.Mean, Y.Mean, Z.Mean).Length;

    private double Longitude => (double.RadiansToDegrees(Math.Atan2(Y.Mean, X.Mean)) + 360) % 360;

    private double Latitude => double.RadiansToDegrees(Math.Atan2(Z.Mean, double.Hypot(X.Mean, Y.Mean)));

    /// <summary>The components, the speed and the direction.</summary>
    public override string ToString() =>
        $"Bulk flow: Galactic x, y, z = {X.ToString(0)}, {Y.ToString(0)}, {Z.ToString(0)} km/s, or "
        + Invariant($"{Speed:F0} km/s toward l = {Longitude:F0}°, b = {Latitude:F0}°. ")
        + "The errors do not include cosmic variance.";
}
