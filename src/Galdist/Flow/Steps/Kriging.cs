using System.Numerics;
using System.Runtime.CompilerServices;
using Galdist.Numerics;

namespace Galdist.Flow.Steps;

/// <summary>
/// Step 3: the flow at a place, from the groups that say most about it. The flow is a Gaussian process with the
/// covariance 300² (exp(−|s − s′| / 3000) − f·f′) n·n′, where f is a place's tie to the origin. Immutable.
/// </summary>
/// <remarks>Lengths are in units of 3,000 km/s here, and velocities of 300.</remarks>
internal sealed class Kriging
{
    public const int Neighbours = 32;

    /// <summary>The groups in a run of <see cref="AtGroups"/>.</summary>
    public const int Run = 64;

    private readonly KdTree tree;
    private readonly KrigingPoints points;

    /// <summary>Where each group is among the points.</summary>
    private readonly int[] slots;

    public Kriging(Group[] groups, Guess[] evidence)
    {
        // A group's worth is c² / total. With ln √total as its fourth coordinate, −ln √worth is at least that plus r.
        var corners = new Vector4[groups.Length];
        for (int i = 0; i < corners.Length; i++)
        {
            corners[i] = new(KrigingPoint.Of(groups[i].Place).Position, (float)Math.Log(Total(i)) / 2);
        }

        (tree, points, slots) = (new KdTree(corners), new KrigingPoints(groups.Length), new int[groups.Length]);
        for (int slot = 0; slot < slots.Length; slot++)
        {
            int i = tree.Order[slot];
            points.Set(
                slot,
                KrigingPoint.Of(groups[i].Place),
                (float)(evidence[i].Mean / Place.FlowSpeed),
                (float)Total(i)
            );
            (slots[i], points.Costs[slot]) = (slot, tree.Points[slot].W);
        }

        double Total(int i) => (groups[i].Place.FlowVariance + evidence[i].Variance) / Units.Square(Place.FlowSpeed);
    }

    /// <summary>The correction to a place's expected distance.</summary>
    /// <param name="place">The place.</param>
    /// <param name="without">A group that must not inform it, or −1.</param>
    /// <param name="system">This thread's workspace.</param>
    public Guess At(Place place, int without, KrigingSystem system) => At(place, without, system, least: 0).Flow;

    /// <summary>The flow at each of a run of groups, from the others. Runs follow the tree, and are fixed.</summary>
    public void AtGroups(int run, Group[] groups, Guess[] flows, KrigingSystem system)
    {
        // Much of a search goes into learning what worth to ask for, and the group before has learnt nearly that.
        float least = 0;
        foreach (int group in tree.Order.AsSpan((run * Run)..Math.Min((run + 1) * Run, groups.Length)))
        {
            (flows[group], least) = At(groups[group].Place, group, system, 0.7f * least);
        }
    }

    /// <summary>Whether so many groups, besides one, lie within some km/s of a place.</summary>
    public bool HasNear(Place place, int without, int count, double radius)
    {
        var near = new Near(tree, KrigingPoint.Of(place).Position, (float)(radius / Place.FlowLength), without)
        {
            Missing = count,
        };
        tree.Search(ref near);
        return near.Missing <= 0;
    }

    private (Guess Flow, float Least) At(Place place, int without, KrigingSystem system, float least)
    {
        KrigingPoint target = KrigingPoint.Of(place);
        int skipped = without < 0 ? -1 : slots[without];
        var search = new KrigingSearch(points, target, skipped, least, stackalloc int[KrigingSearch.Room]);
        if (target.Tie < 1)
        {
            tree.Search(ref search);
        }

        ReadOnlySpan<int> best = search.Finish();
        if (best.Length < Neighbours && least > 0)
        {
            return At(place, without, system, least > 1e-6f ? least / 3 : 0);
        }

        (float mean, float explained) = system.Solve(points, best, target);
        double variance = Math.Max(place.FlowVariance - Units.Square(Place.FlowSpeed) * explained, 0);
        return (new(Place.FlowSpeed * mean, variance), search.Least);
    }

    private struct Near(KdTree tree, Vector3 place, float radius, int without) : KdTree.ISearch
    {
        public int Missing { get; set; }

        public readonly float Limit => Missing > 0 ? radius : -1;

        [MethodImpl(Simd.Inline)]
        public readonly float Bound(in KdTree.Node box) => box.DistanceTo(place);

        [MethodImpl(Simd.Inline)]
        public void Visit(int start, int end)
        {
            for (int i = start; i < end; i++)
            {
                Missing -=
                    Vector3.Distance(tree.Points[i].AsVector3(), place) <= radius && tree.Order[i] != without ? 1 : 0;
            }
        }
    }
}
