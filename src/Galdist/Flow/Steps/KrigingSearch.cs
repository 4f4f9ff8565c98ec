using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Galdist.Numerics;

namespace Galdist.Flow.Steps;

/// <summary>Finds the points that say most about a target. A point's worth is its covariance² over its total.</summary>
/// <remarks>
/// Keeping them in order as they come would be most of the work, since no branch of that can be foreseen. They are
/// piled up instead, and the pile is ranked by counting whenever it is full.
/// </remarks>
/// <param name="points">The points.</param>
/// <param name="target">The target.</param>
/// <param name="without">A slot to pass over, or −1.</param>
/// <param name="least">A worth that a point must exceed to be found at all.</param>
/// <param name="room">A workspace.</param>
internal ref struct KrigingSearch(KrigingPoints points, KrigingPoint target, int without, float least, Span<int> room)
    : KdTree.ISearch
{
    /// <summary>The length of the workspace that it needs.</summary>
    public const int Room = 4 * Pile;

    private const int Pile = 64,
        Wanted = Kriging.Neighbours;

    /// <summary>The pile keeps room for the widest register's worth of points.</summary>
    private const int MostLanes = 16;

    private readonly Span<float> worths = MemoryMarshal.Cast<int, float>(room[..Pile]);
    private readonly Span<int> slots = room[Pile..(2 * Pile)],
        scratch = room[(2 * Pile)..];
    private int count;

    /// <summary>The worth to beat. At the finish it is that of the last point kept, if enough were found.</summary>
    public float Least { get; private set; } = least;

    public float Limit { get; private set; } = LimitAt(least, target.Tie);

    [MethodImpl(Simd.Inline)]
    public readonly float Bound(in KdTree.Node box) => box.DistanceTo(target.Position) + box.Low.W;

    [MethodImpl(Simd.Kernel)]
    public void Visit(int start, int end)
    {
        Span<float> each = stackalloc float[Vector<float>.Count];
        for (int first = start; first < end; first += each.Length)
        {
            // The box's own bound, point by point, spares most of them the exponential.
            Vector<float> reach = new Vector<float>(Limit) - new Vector<float>(points.Costs, first);
            if (Vector.LessThanAny(points.Apart(first, in target).Apart2, reach * Vector.Abs(reach)))
            {
                Vector<float> covariance = points.Covariances(first, in target);
                (covariance * covariance / new Vector<float>(points.Totals, first)).CopyTo(each);
                Add(first, each[..Math.Min(each.Length, end - first)]);
            }
        }
    }

    /// <summary>The slots of the best points, by falling worth.</summary>
    public ReadOnlySpan<int> Finish()
    {
        KeepBest();
        return slots[..count];
    }

    /// <summary>
    /// A covariance is at most exp(−r)·(1 − tie²), since a point's own tie is at least the target's times exp(−r).
    /// Without that factor, a search near the origin would rule out nothing.
    /// </summary>
    private static float LimitAt(float worth, float tie) => MathF.Log(1.000001f - tie * tie) - MathF.Log(worth) / 2;

    [MethodImpl(Simd.Inline)]
    private void Add(int first, scoped ReadOnlySpan<float> some)
    {
        int end = count;
        for (int i = 0; i < some.Length; i++)
        {
            (worths[end], slots[end]) = (some[i], first + i);
            end += (some[i] > Least ? 1 : 0) & (first + i != without ? 1 : 0);
        }

        count = end;
        if (count > Pile - MostLanes)
        {
            KeepBest();
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void KeepBest()
    {
        // A positive float orders as its bits do. Its place in the pile replaces their last six, and breaks any tie,
        // so worths within a part in 10^5 count as equal.
        Span<int> keys = scratch[..Pile],
            ranks = scratch[Pile..];
        for (int i = 0; i < count; i++)
        {
            keys[i] = BitConverter.SingleToInt32Bits(worths[i]) & -Pile | (Pile - 1 - i);
        }

        for (int first = 0; first < count; first += Vector<int>.Count)
        {
            Vector<int> own = new(keys[first..]),
                better = default;
            foreach (int key in keys[..count])
            {
                better -= Vector.GreaterThan(new Vector<int>(key), own);
            }

            better.CopyTo(ranks[first..]);
        }

        Span<int> earlier = stackalloc int[Pile];
        slots.CopyTo(earlier);
        for (int i = 0; i < count; i++)
        {
            (worths[ranks[i]], slots[ranks[i]]) = (BitConverter.Int32BitsToSingle(keys[i] & -Pile), earlier[i]);
        }

        if (count >= Wanted)
        {
            (count, Least) = (Wanted, worths[Wanted - 1]);
            Limit = LimitAt(Least, target.Tie);
        }
    }
}
