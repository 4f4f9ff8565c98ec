namespace Galdist;

/// <summary>Links galaxies that lie close on the sky and in velocity. A group is a connected set.</summary>
internal static class FriendsOfFriends
{
    /// <summary>Lengths are held as H0·D in km/s, and stated in Mpc at H0 = 75.</summary>
    public const double Mpc = 75;

    /// <summary>The longest link across the line of sight.</summary>
    public const double Length = 0.25 * Mpc;

    private const double MostVelocity = 1000;

    /// <summary>As a chord. It keeps the Milky Way's satellites from linking across the sky.</summary>
    private const double MostAngle = 0.3;

    /// <summary>The scale of the members' distances about their group's, in km/s.</summary>
    public static double Depth(int members) => 0.1 * Mpc * Math.Cbrt(members);

    /// <summary>Each point's group, numbered from 0 in the order of the points.</summary>
    /// <param name="points">Each galaxy's direction, velocity and rough distance.</param>
    /// <param name="mayLink">A further condition on two points' numbers, the nearer first.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static int[] GroupsOf(
        (SkyVector Direction, double Velocity, double Distance)[] points,
        Func<int, int, bool>? mayLink,
        CancellationToken cancellationToken
    )
    {
        var sky = new SkyReach(points.Length, i =>
            (points[i].Direction, Math.Min(Length / points[i].Distance, MostAngle))
        );
        int[] parents = [.. Enumerable.Range(0, points.Length)];
        List<(int, float)> near = [];
        for (int i = 0; i < points.Length; i++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            sky.Covering(points[i].Direction, near);

            // The farther of a pair has the smaller disc, and that one decides.
            foreach ((int j, _) in near)
            {
                if (
                    points[j].Distance >= points[i].Distance
                    && j != i
                    && Math.Abs(points[i].Velocity - points[j].Velocity) < MostVelocity
                    && mayLink?.Invoke(i, j) != false
                )
                {
                    (int a, int b) = (Root(i), Root(j));
                    parents[Math.Max(a, b)] = Math.Min(a, b);
                }
            }
        }

        (int[] groups, int count) = (new int[points.Length], 0);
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
}
