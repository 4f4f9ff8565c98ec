using System.Runtime.CompilerServices;

namespace Galdist.Numerics;

/// <summary>A range of values, ends included, in which a <see cref="Selector{TLanes}"/> looks for a rank.</summary>
internal readonly record struct Bracket(float Low, float High)
{
    /// <summary>Four rounds of medians of three leave one value in each lane of a group.</summary>
    private const int Subsample = 81 * Simd.Group;

    /// <summary>
    /// For values in random order, a tenth of them that holds the median 98 times in 100; null if they are too few.
    /// Each lane estimates the median from its own part of a subsample, and their scatter gives the margin.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public static Bracket? AroundMedian<TLanes>(Span<float> values)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        if (values.Length < Subsample)
        {
            return null;
        }

        Span<float> medians = stackalloc float[Subsample / 3];
        scoped Span<TLanes> from = Simd.As<TLanes>(values);
        for (int count = medians.Length; count >= Simd.Group; count /= 3)
        {
            Span<TLanes> to = Simd.As<TLanes>(medians[..count]);
            for (int i = 0; i < to.Length; i++)
            {
                (TLanes a, TLanes b, TLanes c) = (from[i], from[i + to.Length], from[i + 2 * to.Length]);
                to[i] = TLanes.Max(TLanes.Min(a, b), TLanes.Min(TLanes.Max(a, b), c));
            }

            from = to;
        }

        float mean = 0,
            variance = 0;
        foreach (TLanes lanes in from)
        {
            mean += TLanes.Sum(lanes) / Simd.Group;
        }

        foreach (TLanes lanes in from)
        {
            variance += TLanes.Sum((lanes - TLanes.All(mean)) * (lanes - TLanes.All(mean))) / Simd.Group;
        }

        return Around(mean, 0.7f * MathF.Sqrt(variance));
    }

    /// <summary>
    /// Where a rank should lie among the values in this bracket, which are evenly spread if it is narrow. Null if it
    /// has an open end.
    /// </summary>
    [MethodImpl(Simd.Inline)]
    public Bracket? Narrowed(int rank, int count)
    {
        float spacing = (High - Low) / (count + 1);
        return Around(Low + (rank + 1.5f) * spacing, (1.1f * MathF.Sqrt(count) + 1) * spacing);
    }

    [MethodImpl(Simd.Inline)]
    private static Bracket? Around(float centre, float margin) =>
        float.IsFinite(centre + margin) ? new(centre - margin, centre + margin) : null;
}
