using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Galdist.Numerics;

/// <summary>
/// Finds order statistics of finite floats without sorting. Each round brackets the wanted rank, by a guess or else
/// from a small sample, and keeps in one vector pass only the values inside (after Floyd and Rivest 1975). Not
/// thread-safe.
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
        Bracket? guess = probability == 0.5 ? Bracket.AroundMedian<TLanes>(values) : null;
        (float lower, float upper) = Pair(values, position.Lower, guess);
        return lower + position.Fraction * ((double)upper - lower);
    }

    /// <summary>The values at a rank and the next (or the same, at the end). The input is left as it is.</summary>
    /// <param name="values">The values.</param>
    /// <param name="rank">The rank, from 0.</param>
    /// <param name="guess">Where they are likely to lie. A wrong guess costs a pass, and changes nothing.</param>
    [MethodImpl(Simd.Kernel)]
    public (float Lower, float Upper) Pair(Span<float> values, int rank, Bracket? guess = null)
    {
        int gap = rank + 1 < values.Length ? 1 : 0,
            fewEnough = values.Length / 6;
        Span<float> sample = stackalloc float[SampleSize];
        float[] target = front;
        while (values.Length > SampleSize)
        {
            Bracket bracket = guess ?? FromSample(values, rank, sample);
            (int below, int kept) = Keep(values, bracket, target);
            bool missed = rank < below || rank + gap >= below + kept;
            if (guess is not null && (missed || 2 * kept > values.Length))
            {
                (guess, fewEnough) = (null, values.Length / 6);
                continue;
            }

            if (missed)
            {
                // Both ranks lie on one side of the bracket, counting its own end, which is one of the values.
                bracket =
                    rank < below ? new(float.NegativeInfinity, bracket.Low) : new(bracket.High, float.PositiveInfinity);
                (below, kept) = Keep(values, bracket, target);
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

            guess = kept <= fewEnough ? bracket.Narrowed(rank, kept) : null;
        }

        sample.Fill(float.PositiveInfinity);
        values.CopyTo(sample);
        return RankSample(sample, rank, rank + gap);
    }

    /// <summary>Two values that hold the rank between them about 19 times in 20.</summary>
    [MethodImpl(Simd.Inline)]
    private static Bracket FromSample(Span<float> values, int rank, Span<float> sample)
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
        return new(first < 0 ? float.NegativeInfinity : low, last >= SampleSize ? float.PositiveInfinity : high);
    }

    /// <summary>Two order statistics of a sample, from the number of values below each of its members.</summary>
    [MethodImpl(Simd.Kernel)]
    private static (float First, float Second) RankSample(Span<float> sample, int first, int second)
    {
        Span<int> ranks = stackalloc int[SampleSize];
        for (int i = 0; i < SampleSize / TLanes.Count; i++)
        {
            TLanes members = Simd.As<TLanes>(sample)[i],
                counts = default;
            foreach (float value in sample)
            {
                counts = TLanes.CountLess(TLanes.All(value), members, counts);
            }

            MemoryMarshal.Cast<int, TLanes>(ranks)[i] = counts;
        }

        // Slot r gets the value with r values below it. Ties leave the slots after theirs empty.
        Span<float> sorted = stackalloc float[SampleSize];
        uint filled = 0;
        for (int i = 0; i < SampleSize; i++)
        {
            sorted[ranks[i]] = sample[i];
            filled |= 1u << ranks[i];
        }

        return (
            sorted[first - BitOperations.LeadingZeroCount(filled << (31 - first))],
            sorted[second - BitOperations.LeadingZeroCount(filled << (31 - second))]
        );
    }

    /// <summary>Copies the values within a bracket to the target; counts them, and those below.</summary>
    [MethodImpl(Simd.Kernel)]
    private static (int Below, int Kept) Keep(Span<float> values, Bracket bracket, float[] target)
    {
        var shuffles = new LaneShuffles();
        (float low, float high) = bracket;

        // This one check covers every unchecked store below.
        ArgumentOutOfRangeException.ThrowIfLessThan(target.Length, values.Length + Simd.Group);
        ref float start = ref MemoryMarshal.GetArrayDataReference(target);
        TLanes lows = TLanes.All(low),
            highs = TLanes.All(high),
            counts = default;
        nint kept = 0;
        foreach (TLanes lanes in Simd.As<TLanes>(values))
        {
            counts = TLanes.CountLess(lanes, lows, counts);
            kept += TLanes.CopyBetween(lanes, lows, highs, shuffles, ref Unsafe.Add(ref start, kept));
        }

        int below = 0;
        foreach (int count in MemoryMarshal.Cast<TLanes, int>([counts]))
        {
            below += count;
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
