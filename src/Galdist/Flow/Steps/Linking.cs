using static Galdist.Flow.Steps.Units;

namespace Galdist.Flow.Steps;

/// <summary>Step 2: galaxies that lie close on the sky, in velocity and in modulus form a group.</summary>
internal static class Linking
{
    private const double MostSigmas = 2.5;

    /// <summary>Each member's group, numbered from 0 in the order of the members.</summary>
    public static int[] GroupsOf(Member[] members, Cosmology cosmology, CancellationToken cancellationToken)
    {
        double[] rough = Array.ConvertAll(members, one => RoughDistance(one, cosmology));
        return FriendsOfFriends.GroupsOf(
            [.. members.Zip(rough, (one, distance) => (one.Direction, one.LocalVelocity, distance))],
            (nearer, farther) => Agree(members[nearer], members[farther], rough[farther]),
            cancellationToken
        );
    }

    private static bool Agree(in Member a, in Member b, double distance) =>
        Square((a.Modulus - b.Modulus) / MostSigmas)
        < Square(a.Error) + Square(b.Error) + Square(Mag * FriendsOfFriends.Length / distance);

    /// <summary>The measured distance, drawn toward the redshift's beyond 1,500 km/s, which is good to 400.</summary>
    private static double RoughDistance(Member one, Cosmology cosmology)
    {
        double v = one.LocalVelocity,
            measured = cosmology.HubbleConstant * DistanceModulus.ToMpc(one.Modulus),
            pull = Square(v / (Mag * 400));
        return v > 1500 ? measured * Math.Pow(cosmology.Hubble(v) / measured, pull / (pull + one.Weight)) : measured;
    }
}
