using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Galdist.Numerics;

/// <summary>
/// Finds order statistics of finite floats without sorting. Each round brackets the wanted rank from a small sample and
/// keeps, in one vector pass, only the values inside the bracket (after Floyd and Rivest 1975). Not thread-safe.
/// </summary>
internal sealed class Selector<TLanes>(int capacity)
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private const int SampleSize = 32;

    // A pass stores whole registers, so it may write one past the values that it keeps.
    private readonly float[] front = new float[capacity + Simd.Group];
    private readonly float[] back = new float[capacity + Simd.Group];

    /// <summary>The quantile that interpolates linearly between order statistics .</summary>
    public double Quantile(Span<float> values, double probability)
    {
        var position = new QuantilePosition(probability, values.Length);
        (float lower, float upper) = Pair(values, position.Lower);
        return lower + position.Fraction * ((double)upper - lower);
    }

    /// <summary>The values at a rank and the next (or the same, at the end). The input is left as it is.</summary>
    [MethodImpl(Simd.Kernel)]
    public (float Lower, float Upper) Pair(Span<float> values, int rank)
    {
        int gap = rank + 1 < values.Length ? 1 : 0;
        Span<float> sample = stackalloc float[SampleSize];
        float[] target = front;
        while (values.Length > SampleSize)
        {
            (float low, float high) = Bracket(values, rank, sample);
            (int below, int kept) = Keep(values, low, high, target);
            if (rank < below || rank + gap >= below + kept)
            {
                // The bracket missed. Both ranks then lie on one side of it, counting its own end.
                (low, high) = rank < below ? (float.NegativeInfinity, low) : (high, float.PositiveInfinity);
                (below, kept) = Keep(values, low, high, target);
            }

            rank -= below;
            bool stuck = kept == values.Length;
            values = target.AsSpan(0, kept);
            target = target == front ? back : front;
            if (stuck)
            {
                // Ties fill the bracket.
                values.Sort();
                return (values[rank], values[rank + gap]);
            }
        }

        sample.Fill(float.PositiveInfinity);
        values.CopyTo(sample);
        return RankSample(sample, rank, rank + gap);
    }

    /// <summary>Two values that hold the rank between them about 19 times in 20.</summary>
    [MethodImpl(Simd.Inline)]
    private static (float Low, float High) Bracket(Span<float> values, int rank, Span<float> sample)
    {
        for (int i = 0; i < sample.Length; i++)
        {
            sample[i] = values[(int)((2L * i + 1) * values.Length / (2 * SampleSize))];
        }

        float share = (rank + 1f) / (values.Length + 1);
        float centre = share * (SampleSize + 1) - 1;
        float margin =
            1.7f * MathF.Sqrt(SampleSize * share * (1 - share)) * MathF.Sqrt(1 - (float)SampleSize / values.Length);

        // An end that is the least or greatest of all values would leave nothing out after a miss.
        int first = Math.Min((int)MathF.Floor(centre - margin), SampleSize - 2),
            last = Math.Max((int)MathF.Ceiling(centre + margin), 1);
        (float low, float high) = RankSample(sample, Math.Max(first, 0), Math.Min(last, SampleSize - 1));
        return (first < 0 ? float.NegativeInfinity : low, last >= SampleSize ? float.PositiveInfinity : high);
    }

    /// <summary>Two order statistics of a sample, from the number of values below each of its members.</summary>
    [MethodImpl(Simd.Kernel)]
    private static (float First, float Second) RankSample(Span<float> sample, int first, int second)
    {
        // Slot r gets the value with r values below it. Ties leave the slots after theirs empty.
        Span<float> sorted = stackalloc float[SampleSize];
        Span<TLanes> lanes = Simd.As<TLanes>(sample)[..(SampleSize / TLanes.Count)];
        uint filled = 0;
        foreach (float value in sample)
        {
            int below = 0;
            for (int i = 0; i < SampleSize / TLanes.Count; i++)
            {
                below += BitOperations.PopCount(TLanes.LessMask(lanes[i], TLanes.All(value)));
            }

            sorted[below] = value;
            filled |= 1u << below;
        }

        return (
            sorted[first - BitOperations.LeadingZeroCount(filled << (31 - first))],
            sorted[second - BitOperations.LeadingZeroCount(filled << (31 - second))]
        );
    }

    /// <summary>Copies the values within [low, high] to the target; counts them, and those below.</summary>
    [MethodImpl(Simd.Kernel)]
    private static (int Below, int Kept) Keep(Span<float> values, float low, float high, float[] target)
    {
        // This one check covers every unchecked store below.
        ArgumentOutOfRangeException.ThrowIfLessThan(target.Length, values.Length + Simd.Group);
        ref float start = ref MemoryMarshal.GetArrayDataReference(target);
        TLanes lows = TLanes.All(low),
            highs = TLanes.All(high);
        int below = 0;
        nint kept = 0;
        foreach (TLanes lanes in Simd.As<TLanes>(values))
        {
            below += BitOperations.PopCount(TLanes.LessMask(lanes, lows));
            TLanes inside = TLanes.KeepBetween(lanes, lows, highs, out int count);
            Unsafe.WriteUnaligned(ref Unsafe.As<float, byte>(ref Unsafe.Add(ref start, kept)), inside);
            kept += count;
        }

        foreach (float value in values[(values.Length / TLanes.Count * TLanes.Count)..])
        {
            Unsafe.Add(ref start, kept) = value;
            below += value < low ? 1 : 0;
            kept += (value >= low ? 1 : 0) & (value <= high ? 1 : 0);
        }

        return (below, (int)kept);
    }
}
