using Galdist.Flow.Steps;
using Galdist.Support;
using static Galdist.Flow.Steps.Units;

namespace Galdist.Flow;

/// <summary>Two or more measured galaxies that lie together on the sky, in velocity and in distance. Immutable.</summary>
public sealed class GalaxyGroup
{
    internal GalaxyGroup(int number, FlowField field, int group, Member[] members, IReadOnlyList<Galaxy> galaxies)
    {
        Group own = field.Groups[group];
        Guess distance = own.Settle(field.Flows[group]).Distance;

        // Members by one method share its zero point, which no number of them averages away.
        double shared = members.Sum(one => one.Weight * one.ZeroPointError) / members.Sum(one => one.Weight),
            relative2 = distance.Variance / Square(distance.Mean) + Square(RedshiftPrior.ScaleError);
        Distance = new(
            DistanceModulus.FromMpc(distance.Mean / field.Cosmology.HubbleConstant),
            Math.Sqrt(Square(Mag) * relative2 + Square(shared))
        );
        Members = [.. members.OrderBy(one => one.Error).Select(one => galaxies[one.Galaxy])];
        (Number, Position) = (number, SkyPosition.Toward(own.Place.Direction));
        (CmbVelocity, VelocitySpread) = (own.Velocity, Math.Sqrt(own.Spread2));
    }

    /// <summary>Its number in its model, from 1 for the group with the most members.</summary>
    public int Number { get; }

    /// <summary>Its members, the best measured first.</summary>
    public IReadOnlyList<Galaxy> Members { get; }

    /// <summary>The mean of their positions.</summary>
    public SkyPosition Position { get; }

    /// <summary>The mean of their cz, in km/s in the CMB's frame.</summary>
    public double CmbVelocity { get; }

    /// <summary>The standard deviation of their cz in km/s, drawn toward 100 where they are few.</summary>
    public double VelocitySpread { get; }

    /// <summary>
    /// Its modulus, from its members and the flow. The error includes the zero points that the members share.
    /// </summary>
    public ModulusAndError Distance { get; }

    /// <summary>Its number, its best-measured member, its size and its distance.</summary>
    public override string ToString() =>
        Invariant($"group {Number} of {Members[0].Name}: {Text.Galaxies(Members.Count)}, {CmbVelocity:F0} km/s, {Distance}");
}
