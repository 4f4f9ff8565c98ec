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
            slots[i] = slot;
        }

        double Total(int i) => (groups[i].Place.FlowVariance + evidence[i].Variance) / Units.Square(Place.FlowSpeed);
    }

    /// <summary>The correction to a place's expected distance.</summary>
    /// <param name="place">The place.</param>
    /// <param name="without">A group that must not inform it, or −1.</param>
    /// <param name="system">This thread's workspace.</param>
    public Guess At(Place place, int without, KrigingSystem system)
    {
        KrigingPoint target = KrigingPoint.Of(place);
        var best = new Best(
            points,
            target,
            without < 0 ? -1 : slots[without],
            stackalloc int[Neighbours],
            stackalloc float[Neighbours]
        );
        if (target.Tie < 1)
        {
            tree.Search(ref best);
        }

        (float mean, float explained) = system.Solve(points, best.Slots, target);
        return new(Place.FlowSpeed * mean, Math.Max(place.FlowVariance - Units.Square(Place.FlowSpeed) * explained, 0));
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

    /// <summary>Keeps the points of most worth, by falling worth.</summary>
    private ref struct Best(KrigingPoints points, KrigingPoint target, int without, Span<int> slots, Span<float> worths)
        : KdTree.ISearch
    {
        private readonly Span<int> slots = slots;
        private readonly Span<float> worths = worths;
        private int count;
        private float least;

        public float Limit { get; private set; } = float.MaxValue;

        public readonly ReadOnlySpan<int> Slots => slots[..count];

        [MethodImpl(Simd.Inline)]
        public readonly float Bound(in KdTree.Node box) => box.DistanceTo(target.Position) + box.Low.W;

        [MethodImpl(Simd.Kernel)]
        public void Visit(int start, int end)
        {
            float before = least;
            Span<float> each = stackalloc float[Vector<float>.Count];
            for (int first = start; first < end; first += Vector<float>.Count)
            {
                Vector<float> covariance = points.Covariances(first, in target),
                    worth = covariance * covariance / new Vector<float>(points.Totals, first);
                if (Vector.GreaterThanAny(worth, new Vector<float>(least)))
                {
                    worth.CopyTo(each);
                    for (int lane = 0; lane < Math.Min(each.Length, end - first); lane++)
                    {
                        if (each[lane] > least && first + lane != without)
                        {
                            Insert(first + lane, each[lane]);
                        }
                    }
                }
            }

            Limit = least > before ? -MathF.Log(least) / 2 : Limit;
        }

        [MethodImpl(Simd.Inline)]
        private void Insert(int slot, float worth)
        {
            int at = Math.Min(count, Neighbours - 1);
            for (; at > 0 && worths[at - 1] < worth; at--)
            {
                (worths[at], slots[at]) = (worths[at - 1], slots[at - 1]);
            }

            (worths[at], slots[at], count) = (worth, slot, Math.Min(count + 1, Neighbours));
            least = count == Neighbours ? worths[^1] : 0;
        }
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
