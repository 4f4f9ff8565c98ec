using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Galdist.Numerics;

/// <summary>
/// Points in space, each with a fourth coordinate that says how much it matters, in nested boxes. Immutable.
/// </summary>
/// <remarks>
/// The boxes part the points along all four, so that a few that matter from afar do not spoil every box.
/// </remarks>
internal sealed class KdTree
{
    private const int MostInLeaf = 32;

    private readonly Node[] nodes;

    /// <summary>Keeps the array, and puts it in an order of its own.</summary>
    public KdTree(Vector4[] points)
    {
        (Points, Order) = (points, [.. Enumerable.Range(0, points.Length)]);
        var all = new List<Node>(points.Length / 8 + 1) { default };
        Split(all, 0, 0, points.Length);
        nodes = [.. all];
    }

    /// <summary>The points, with each box's together.</summary>
    public Vector4[] Points { get; }

    /// <summary>Where each of <see cref="Points"/> was among those given.</summary>
    public int[] Order { get; }

    /// <summary>Visits every leaf that the search cannot rule out, the more promising first.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Search<TSearch>(ref TSearch search, int from = 0)
        where TSearch : struct, ISearch, allows ref struct
    {
        ref readonly Node node = ref nodes[from];
        if (node.Children == 0)
        {
            search.Visit(node.Start, node.End);
            return;
        }

        (int near, int far) = (node.Children, node.Children + 1);
        (float first, float second) = (search.Bound(in nodes[near]), search.Bound(in nodes[far]));
        if (second < first)
        {
            (near, far, first, second) = (far, near, second, first);
        }

        if (first <= search.Limit)
        {
            Search(ref search, near);
        }

        if (second <= search.Limit)
        {
            Search(ref search, far);
        }
    }

    /// <summary>Halves a box along its longest side.</summary>
    [MethodImpl(Simd.Kernel)]
    private void Split(List<Node> all, int number, int start, int end)
    {
        (Vector4 low, Vector4 high) = (new(float.MaxValue), new(float.MinValue));
        foreach (Vector4 point in Points.AsSpan(start..end))
        {
            (low, high) = (Vector4.MinNative(low, point), Vector4.MaxNative(high, point));
        }

        (Vector4 sides, int axis) = (high - low, 0);
        for (int other = 1; other < 4; other++)
        {
            axis = sides[other] > sides[axis] ? other : axis;
        }

        int middle = end - start > MostInLeaf ? Part(start, end, axis, low[axis] + sides[axis] / 2) : start,
            children = middle > start && middle < end ? all.Count : 0;
        all[number] = new(low, high, start, end, children);
        if (children > 0)
        {
            all.AddRange(default, default);
            Split(all, children, start, middle);
            Split(all, children + 1, middle, end);
        }
    }

    /// <summary>Moves the points below a cut to the front. It swaps every one, which is faster than to ask.</summary>
    [MethodImpl(Simd.Kernel)]
    private int Part(int start, int end, int axis, float cut)
    {
        Span<Vector4> points = Points.AsSpan(start..end);
        Span<int> order = Order.AsSpan(start..end);
        ReadOnlySpan<float> along = MemoryMarshal.Cast<Vector4, float>(points)[axis..];
        int below = 0;
        for (int i = 0; i < points.Length; i++)
        {
            int isBelow = along[4 * i] < cut ? 1 : 0;
            (points[i], points[below], order[i], order[below]) = (points[below], points[i], order[below], order[i]);
            below += isBelow;
        }

        return start + below;
    }

    /// <summary>A box of the points from Start to before End. Its two children follow each other; 0 is none.</summary>
    internal readonly record struct Node(Vector4 Low, Vector4 High, int Start, int End, int Children)
    {
        /// <summary>The least distance in space from a place to the box.</summary>
        [MethodImpl(Simd.Inline)]
        public float DistanceTo(Vector3 place) =>
            Vector3.Distance(place, Vector3.ClampNative(place, Low.AsVector3(), High.AsVector3()));
    }

    /// <summary>Seeks the points whose cost is within a limit, which may fall as it goes.</summary>
    internal interface ISearch
    {
        float Limit { get; }

        /// <summary>No point of the box costs less.</summary>
        float Bound(in Node box);

        void Visit(int start, int end);
    }
}
