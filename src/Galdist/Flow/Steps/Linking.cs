using static Galdist.Flow.Steps.Units;

namespace Galdist.Flow.Steps;

/// <summary>Step 2: galaxies that lie close on the sky, in velocity and in modulus form a group.</summary>
internal static class Linking
{
    private const double Length = 0.25 * Mpc,
        MostVelocity = 1000,
        MostSigmas = 2.5;

    /// <summary>As a chord. It keeps the Milky Way's satellites from linking across the sky.</summary>
    private const double MostAngle = 0.3;

    /// <summary>Each member's group, numbered from 0 in the order of the members.</summary>
    public static int[] GroupsOf(Member[] members, Cosmology cosmology, CancellationToken cancellationToken)
    {
        double[] rough = Array.ConvertAll(members, one => RoughDistance(one, cosmology));
        var sky = new SkyReach(members.Zip(rough, (one, d) => (one.Direction, Math.Min(Length / d, MostAngle))));
        int[] parents = [.. Enumerable.Range(0, members.Length)];
        List<(int, float)> near = [];
        for (int i = 0; i < members.Length; i++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            sky.Covering(members[i].Direction, near);

            // The farther of a pair has the smaller disc, and that one decides.
            foreach ((int j, _) in near)
            {
                if (rough[j] >= rough[i] && j != i && AreLinked(members[i], members[j], rough[j]))
                {
                    (int a, int b) = (Root(i), Root(j));
                    parents[Math.Max(a, b)] = Math.Min(a, b);
                }
            }
        }

        (int[] groups, int count) = (new int[members.Length], 0);
        for (int i = 0; i < groups.Length; i++)
        {
            groups[i] = Root(i) == i ? count++ : groups[Root(i)];
        }

        return groups;

        int Root(int i)
        {
            while (parents[i] != i)
            {
                i = parents[i] = parents[parents[i]];
            }

            return i;
        }
    }

    private static bool AreLinked(in Member a, in Member b, double distance) =>
        Math.Abs(a.LocalVelocity - b.LocalVelocity) < MostVelocity
        && Square((a.Modulus - b.Modulus) / MostSigmas)
            < Square(a.Error) + Square(b.Error) + Square(Mag * Length / distance);

    /// <summary>The measured distance, drawn toward the redshift's beyond 1,500 km/s, which is good to 400.</summary>
    private static double RoughDistance(Member one, Cosmology cosmology)
    {
        double v = one.LocalVelocity,
            measured = cosmology.HubbleConstant * DistanceModulus.ToMpc(one.Modulus),
            pull = Square(v / (Mag * 400));
        return v > 1500 ? measured * Math.Pow(cosmology.Hubble(v) / measured, pull / (pull + one.Weight)) : measured;
    }
}
