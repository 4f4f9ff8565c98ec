using Galdist.Flow.Steps;
using Galdist.Support;
using static Galdist.Flow.Steps.Units;

namespace Galdist.Flow;

/// <summary>
/// Two or more measured galaxies that lie together on the sky, in velocity and in distance. Immutable.
/// </summary>
public sealed class GalaxyGroup
{
    internal GalaxyGroup(int number, FlowField field, int group, Member[] members, IReadOnlyList<Galaxy> galaxies)
    {
        Group own = field.Groups[group];
        Guess distance = own.Settle(field.Flows[group]).Distance;

        double modulus = DistanceModulus.FromMpc(distance.Mean / field.Cosmology.HubbleConstant),
            weight = members.Sum(one => one.Weight);

        // Members by one method share its zero point, which no number of them averages away. And links can chain
        // galaxies at different distances, whose mean is less sure than their errors say.
        double shared = members.Sum(one => one.Weight * one.ZeroPointError) / weight,
            excess2 = Math.Max(members.Sum(one => one.Weight * Square(one.Modulus - modulus) - 1) / weight, 0),
            ofDepth2 = excess2 * members.Sum(one => Square(one.Weight / weight)),
            relative2 = distance.Variance / Square(distance.Mean) + Square(RedshiftPrior.ScaleError);
        Distance = new(modulus, Math.Sqrt(Square(Mag) * relative2 + Square(shared) + ofDepth2));
        Members =
        [
            .. members
                .OrderBy(one => double.Hypot(one.Error, one.Modulus - modulus))
                .Select(one => galaxies[one.Galaxy]),
        ];
        (Number, Position) = (number, SkyPosition.Toward(own.Place.Direction));
        (CmbVelocity, VelocitySpread) = (own.Velocity, Math.Sqrt(own.Spread2));
    }

    /// <summary>Its number in its model, from 1 for the group with the most members.</summary>
    public int Number { get; }

    /// <summary>Its members, first those that are measured most surely to be at its distance.</summary>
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

    /// <summary>Its number, its first member, its size and its distance.</summary>
    public override string ToString() =>
        Invariant(
            $"group {Number} of {Members[0].Name}: {Text.Galaxies(Members.Count)}, {CmbVelocity:F0} km/s, {Distance}"
        );
}
