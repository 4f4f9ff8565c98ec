using Galdist.Flow.Steps;
using static Galdist.Flow.Steps.Units;

namespace Galdist.Hubble;

/// <summary>The weight of a group's peculiar velocity in a sum.</summary>
internal readonly record struct Load(Group Group, double Weight)
{
    public SkyVector Vector => Weight * Group.Place.Direction;

    public SkyVector Position => Group.Place.Radius * Group.Place.Direction;
}

/// <summary>
/// The variance that the flow gives a weighted sum of peculiar velocities. The flow is that of <see cref="Kriging"/>,
/// with a motion of the whole volume added. Groups are binned in redshift space, so only bins are paired.
/// </summary>
internal static class FlowCovariance
{
    /// <summary>The rms of each component of that motion, in km/s.</summary>
    public const double VolumeSpeed = 150;

    /// <summary>A bin's size, as a share of its distance.</summary>
    private const double BinSize = 0.3;

    /// <summary>For velocities in the CMB's frame.</summary>
    public static double Of(Load[] loads) =>
        Square(Place.FlowSpeed) * Correlated(loads) + Square(VolumeSpeed * Total(loads, _ => 1).Length);

    /// <summary>For velocities less the part that follows the Local Group's known motion.</summary>
    public static double GivenOurMotion(Load[] loads) =>
        Square(Place.FlowSpeed) * Math.Max(Correlated(loads) - Square(Total(loads, at => at.TieToOrigin).Length), 0)
        + Square(VolumeSpeed * Total(loads, at => 1 - at.TieToOrigin).Length);

    private static SkyVector Total(Load[] loads, Func<Place, double> factor) =>
        loads.Aggregate(default(SkyVector), (sum, load) => sum + factor(load.Group.Place) * load.Vector);

    /// <summary>Σ w·w′ n·n′ exp(−|s − s′| / L), with each pair at its bins' rms distance.</summary>
    private static double Correlated(Load[] loads)
    {
        Bin[] bins = [.. loads.GroupBy(load => KeyOf(load.Group.Place)).Select(same => Bin.Of([.. same]))];
        double sum = 0;
        for (int a = 0; a < bins.Length; a++)
        {
            Bin one = bins[a];
            sum += one.Own + (one.Vector.Dot(one.Vector) - one.Own) * Correlation(2 * one.Spread2 * one.Distinct);
            for (int b = 0; b < a; b++)
            {
                SkyVector apart = one.Centre - bins[b].Centre;
                double distance2 = apart.Dot(apart) + one.Spread2 + bins[b].Spread2;
                sum += 2 * one.Vector.Dot(bins[b].Vector) * Correlation(distance2);
            }
        }

        return Math.Max(sum, 0);
    }

    private static double Correlation(double distance2) => Math.Exp(-Math.Sqrt(distance2) / Place.FlowLength);

    private static (int, int, int, int) KeyOf(Place place) =>
        (Step(Math.Log(1 + place.Radius)), Step(place.Direction.X), Step(place.Direction.Y), Step(place.Direction.Z));

    private static int Step(double value) => (int)Math.Round(value / BinSize);

    /// <summary>Own pairs each group with itself; Distinct makes up for leaving those pairs out.</summary>
    private readonly record struct Bin(SkyVector Vector, SkyVector Centre, double Spread2, double Own, double Distinct)
    {
        public static Bin Of(Load[] loads)
        {
            SkyVector centre =
                1.0 / loads.Length * loads.Aggregate(default(SkyVector), (sum, one) => sum + one.Position);
            return new(
                Total(loads, _ => 1),
                centre,
                loads.Average(one => Square((one.Position - centre).Length)),
                loads.Sum(one => Square(one.Weight)),
                loads.Length / Math.Max(loads.Length - 1.0, 1)
            );
        }
    }
}
