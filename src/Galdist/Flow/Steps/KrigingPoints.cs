using System.Numerics;
using System.Runtime.CompilerServices;
using Galdist.Numerics;

namespace Galdist.Flow.Steps;

/// <summary>
/// A place in the units of <see cref="Kriging"/>: its direction, its radius and its tie to the origin.
/// </summary>
internal readonly record struct KrigingPoint(Vector3 Direction, float Radius, float Tie)
{
    public Vector3 Position => Direction * Radius;

    public static KrigingPoint Of(Place place) =>
        new(place.Direction.Single(), (float)(place.Radius / Place.FlowLength), (float)place.TieToOrigin);
}

/// <summary>
/// Places with what was measured there, a column to each quantity. A vector may start at any of them.
/// </summary>
internal sealed class KrigingPoints(int count)
{
    private readonly float[] xs = Column(count),
        ys = Column(count),
        zs = Column(count),
        radii = Column(count),
        ties = Column(count);

    public float[] Values { get; } = Column(count);

    /// <summary>The variance of each value: the flow's and the noise.</summary>
    public float[] Totals { get; } = Column(count);

    /// <summary>Half the logarithm of each total.</summary>
    public float[] Costs { get; } = Column(count);

    public KrigingPoint this[int i]
    {
        [MethodImpl(Simd.Inline)]
        get => new(new(xs[i], ys[i], zs[i]), radii[i], ties[i]);
    }

    [MethodImpl(Simd.Inline)]
    public void Set(int i, KrigingPoint point, float value, float total) =>
        (xs[i], ys[i], zs[i], radii[i], ties[i], Values[i], Totals[i]) = (
            point.Direction.X,
            point.Direction.Y,
            point.Direction.Z,
            point.Radius,
            point.Tie,
            value,
            total
        );

    /// <summary>The covariance of the flow at a point with that at each of a vector of these.</summary>
    [MethodImpl(Simd.Inline)]
    public Vector<float> Covariances(int first, in KrigingPoint point)
    {
        (Vector<float> apart2, Vector<float> chord2) = Apart(first, in point);
        return (Falling(Vector.SquareRoot(apart2)) - new Vector<float>(ties, first) * point.Tie)
            * (Vector<float>.One - chord2 * 0.5f);
    }

    /// <summary>The squares of their distances from a point, and of the chords between the directions.</summary>
    [MethodImpl(Simd.Inline)]
    public (Vector<float> Apart2, Vector<float> Chord2) Apart(int first, in KrigingPoint point)
    {
        // From the chord, since 1 − cos θ would lose a float's digits.
        Vector<float> x = new Vector<float>(xs, first) - new Vector<float>(point.Direction.X),
            y = new Vector<float>(ys, first) - new Vector<float>(point.Direction.Y),
            z = new Vector<float>(zs, first) - new Vector<float>(point.Direction.Z),
            radius = new(radii, first),
            chord2 = x * x + y * y + z * z,
            depth = radius - new Vector<float>(point.Radius);
        return (depth * depth + radius * point.Radius * chord2, chord2);
    }

    private static float[] Column(int count) => new float[count + Vector<float>.Count];

    /// <summary>exp(−r) to 3e-7, for r ≥ 0. The runtime's works in doubles, and would be most of the step.</summary>
    [MethodImpl(Simd.Inline)]
    private static Vector<float> Falling(Vector<float> r)
    {
        // Adding this rounds to a whole number, and leaves that in the last bits.
        var rounder = new Vector<float>(12_582_912f);
        Vector<float> power = Vector.MinNative(r, new(40f)) * -1.44269504f,
            rounded = power + rounder,
            t = (power - (rounded - rounder)) * 0.693147181f,
            sum = t * (1f / 720) + new Vector<float>(1f / 120);
        sum = (sum * t + new Vector<float>(1f / 24)) * t + new Vector<float>(1f / 6);
        sum = ((sum * t + new Vector<float>(0.5f)) * t + Vector<float>.One) * t + Vector<float>.One;
        return Vector.AsVectorSingle(Vector.AsVectorInt32(sum) + (Vector.AsVectorInt32(rounded) << 23));
    }
}
