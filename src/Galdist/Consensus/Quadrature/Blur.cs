using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Galdist.Numerics;

namespace Galdist.Consensus.Quadrature;

/// <summary>
/// The distribution of a curve's variable plus an error from Student's t. Not thread-safe.
/// </summary>
/// <remarks>
/// Each point sums over the curve's own panels, and halves those nearby until they resolve the t. Later points reuse
/// the halves.
/// </remarks>
internal sealed class Blur
{
    /// <summary>A piece so many nats below the peak is outweighed everywhere by the peak's own blur.</summary>
    private const double Negligible = 70;

    /// <summary>A panel is passed over where it cannot add this share, which is the rule's own error.</summary>
    private const double LeastShare = 1e-5;

    private readonly Curve curve;
    private readonly double variance;
    private readonly List<Node> roots;
    private readonly Node heaviest;

    /// <summary>The integral of <see cref="Kernel"/> over all distances.</summary>
    private readonly double integral;

    /// <param name="curve">The distribution before the error.</param>
    /// <param name="variance">The square of the t's scale.</param>
    [MethodImpl(Simd.Kernel)]
    public Blur(Curve curve, double variance)
    {
        (this.curve, this.variance, integral) = (curve, variance, Student.Integral(variance));
        roots = new List<Node>(curve.Pieces.Length + 2);
        foreach (Piece piece in curve.Pieces)
        {
            if (piece.Highest > -Negligible)
            {
                roots.Add(new Node(piece.Panel, piece.Logs));
            }
        }

        // A point at the end of the range draws on what lies beyond it.
        (double low, double high) = curve.Range;
        roots.Add(NodeOn(new Panel(2 * low - curve.Centre, low)));
        roots.Add(NodeOn(new Panel(high, 2 * high - curve.Centre)));
        heaviest = roots[0];
        foreach (Node root in roots)
        {
            heaviest = root.Mass > heaviest.Mass ? root : heaviest;
        }
    }

    public double Centre => curve.Centre;

    public double Width => Math.Sqrt(curve.Width * curve.Width + variance);

    public Curve Tabulate() => new(LogAt, curve.Range, Centre, Width);

    /// <inheritdoc cref="LogDensity"/>
    [MethodImpl(Simd.Kernel)]
    public Vector512<double> LogAt(Vector512<double> x)
    {
        // The heaviest panel alone gives each point at least its mass, taken at its far end.
        Vector512<double> farthest = Distances(heaviest, x) + Vector512.Create(heaviest.Panel.HalfLength);
        var points = new Points { Least = Kernel(farthest) * (heaviest.Mass * LeastShare) };
        x.CopyTo(points.Places);
        foreach (Node root in roots)
        {
            Add(root, ref points, (1 << Panel.Nodes) - 1);
        }

        Span<double> densities = stackalloc double[Panel.Nodes];
        for (int i = 0; i < densities.Length; i++)
        {
            densities[i] = Vector512.Sum(points.Sums[i]);
        }

        return Vector512.Log(Vector512.Create<double>(densities));
    }

    /// <summary>
    /// Hands weights on the blurred variable back to the curve's own: each is spread as that is, given its point.
    /// </summary>
    public (Vector512<double> Points, Vector512<double> Weights)[] Unblurred((double Point, double Weight)[] blurred)
    {
        Dictionary<Node, Vector512<double>> weights = [];
        List<(Node Node, Vector512<double> Masses)> terms = [];
        foreach ((double point, double weight) in blurred)
        {
            terms.Clear();
            roots.ForEach(root => Collect(root, point, terms));
            double total = terms.Sum(term => Vector512.Sum(term.Masses));
            foreach ((Node node, Vector512<double> masses) in terms)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(weights, node, out _) += masses * (weight / total);
            }
        }

        return [.. weights.Select(pair => (pair.Key.Panel.Points, pair.Value))];
    }

    [MethodImpl(Simd.Inline)]
    private static Vector512<double> Distances(Node node, Vector512<double> x) =>
        Vector512.Abs(x - Vector512.Create(node.Panel.Middle));

    [MethodImpl(Simd.Inline)]
    private static uint Where(Vector512<double> holds) => (uint)holds.ExtractMostSignificantBits();

    /// <summary>Adds a panel's terms to the points whose bits are set.</summary>
    [MethodImpl(Simd.Kernel)]
    private void Add(Node node, ref Points points, uint which)
    {
        double half = node.Panel.HalfLength;
        Vector512<double> gaps = Distances(node, Vector512.Create<double>(points.Places));

        // No node of the rule has a weight below 0.1, which bounds the density.
        double highest = node.Mass / (0.1 * half);
        which &= Where(Vector512.GreaterThanOrEqual(Vector512.Create(highest * integral), points.Least));

        uint near = which & Where(Vector512.LessThan(gaps * gaps, Vector512.Create(Reach2(half))));
        Vector512<double> nodes = node.Panel.Points;
        for (uint far = which & ~near; far != 0; far &= far - 1)
        {
            int i = BitOperations.TrailingZeroCount(far);
            points.Sums[i] += node.Masses * Kernel(nodes - Vector512.Create(points.Places[i]));
        }

        if (near != 0)
        {
            Add(node.Left ??= NodeOn(node.Panel.Left), ref points, near);
            Add(node.Right ??= NodeOn(node.Panel.Right), ref points, near);
        }
    }

    /// <summary>Lists a panel's terms for one point.</summary>
    private void Collect(Node node, double x, List<(Node, Vector512<double>)> terms)
    {
        double gap = x - node.Panel.Middle;
        if (gap * gap < Reach2(node.Panel.HalfLength))
        {
            Collect(node.Left ??= NodeOn(node.Panel.Left), x, terms);
            Collect(node.Right ??= NodeOn(node.Panel.Right), x, terms);
        }
        else
        {
            terms.Add((node, node.Masses * Kernel(node.Panel.Points - Vector512.Create(x))));
        }
    }

    /// <summary>
    /// The squared distance from a panel's middle within which it must be halved. The t has its poles at
    /// x ± i·√ν·scale, and the rule is good to 1e-5 while they lie a length from the middle.
    /// </summary>
    [MethodImpl(Simd.Inline)]
    private double Reach2(double half) => 4 * half * half - Student.Nu * variance;

    /// <summary>(ν·scale² + r²)^−Power, the t's density at the distances r.</summary>
    [MethodImpl(Simd.Inline)]
    private Vector512<double> Kernel(Vector512<double> r)
    {
        Vector512<double> q = r * r + Vector512.Create(Student.Nu * variance);
        if (!Avx512F.IsSupported)
        {
            return Vector512<double>.One / (WholePower(q) * Vector512.Sqrt(q));
        }

        // A root of 14 bits, and the series of (1 − e)^−Power for its error, are good to 1e-11.
        const double Second = Student.Power * (Student.Power + 1) / 2;
        Vector512<double> root = Avx512F.ReciprocalSqrt14(q),
            square = root * root,
            e = Vector512<double>.One - q * square;
        return WholePower(square) * root * (Vector512<double>.One + e * (Vector512.Create(Student.Power) + Second * e));
    }

    [MethodImpl(Simd.Inline)]
    private static Vector512<double> WholePower(Vector512<double> x)
    {
        Vector512<double> power = x;
        for (int i = 1; i < Student.WholePower; i++)
        {
            power *= x;
        }

        return power;
    }

    [MethodImpl(Simd.Kernel)]
    private Node NodeOn(Panel panel) => new(panel, curve.LogAt(panel.Points));

    /// <summary>Eight points, the least that is worth adding to each, and each one's sum of terms so far.</summary>
    private struct Points
    {
        public InlineArray8<double> Places;
        public Vector512<double> Least;
        public InlineArray8<Vector512<double>> Sums;
    }

    private sealed class Node
    {
        public readonly Panel Panel;
        public readonly Vector512<double> Masses;

        public readonly double Mass;
        public Node? Left,
            Right;

        [MethodImpl(Simd.Kernel)]
        public Node(Panel panel, Vector512<double> logs)
        {
            (Panel, Masses) = (panel, panel.Masses(logs));
            Mass = Vector512.Sum(Masses);
        }
    }
}
