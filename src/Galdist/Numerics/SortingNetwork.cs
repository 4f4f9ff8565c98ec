using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Galdist.Numerics;

/// <summary>
/// Batcher's odd-even merge sort (1968). It has no branch on the data, so it sorts every lane at once.
/// Stores, not comparisons, are what limits a network, so it does what it can within registers.
/// </summary>
internal sealed class SortingNetwork
{
    private static readonly ConcurrentDictionary<int, SortingNetwork> Cache = new();

    private readonly List<Step> steps = [];

    private SortingNetwork(int count)
    {
        // SortFour makes the first runs. MergeFours does the three widest gaps of each merge.
        for (int run = 4; run < count; run *= 2)
        {
            for (int first = 0; first + run < count; first++)
            {
                if (first % (2 * run) < run / 4)
                {
                    steps.Add(new(first, run / 4, IsMerge: true));
                }
            }

            for (int gap = run / 8; gap >= 1; gap /= 2)
            {
                for (int low = 0; low + gap < count; low++)
                {
                    if (low / gap % 2 == 1 && low / (2 * run) == (low + gap) / (2 * run))
                    {
                        steps.Add(new(low, gap, IsMerge: false));
                    }
                }
            }
        }
    }

    public static SortingNetwork For(int count) => Cache.GetOrAdd(count, static n => new SortingNetwork(n));

    /// <summary>One comparator of a network.</summary>
    [MethodImpl(Simd.Inline)]
    public static (TLanes Low, TLanes High) Order<TLanes>(TLanes a, TLanes b)
        where TLanes : unmanaged, ILanes<TLanes, float> => (TLanes.Min(a, b), TLanes.Max(a, b));

    /// <summary>Scales and shifts each row of a block, and then sorts each column.</summary>
    /// <param name="block">The rows, and room for one more.</param>
    /// <param name="columns">The values in a row: whole groups.</param>
    /// <param name="scales">The factor of each row.</param>
    /// <param name="shifts">What is then added to each row.</param>
    [MethodImpl(Simd.Inline)]
    public void SortColumns(Span<float> block, int columns, ReadOnlySpan<float> scales, ReadOnlySpan<float> shifts) =>
        Simd.Run<Kernel, float, ValueTuple>(new(this, block, columns, scales, shifts));

    [MethodImpl(Simd.Kernel)]
    private void Sort<TLanes>(Span<TLanes> block, int width, ReadOnlySpan<float> scales, ReadOnlySpan<float> shifts)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        int count = scales.Length;
        foreach (ref TLanes spare in block.Slice(count * width, width))
        {
            spare = TLanes.All(float.MaxValue);
        }

        for (int row = 0; row < count; row += 4)
        {
            SortFour(block[(row * width)..], width, scales[row..], shifts[row..]);
        }

        foreach ((int first, int gap, bool isMerge) in CollectionsMarshal.AsSpan(steps))
        {
            if (isMerge)
            {
                MergeFours(block[(first * width)..], width, gap, count - first);
                continue;
            }

            Span<TLanes> lows = block.Slice(first * width, width),
                highs = block.Slice((first + gap) * width, width);
            for (int i = 0; i < lows.Length; i++)
            {
                (lows[i], highs[i]) = Order(lows[i], highs[i]);
            }
        }
    }

    /// <summary>Merges two sorted runs of four rows, a gap apart. A row beyond the last is the spare one.</summary>
    [MethodImpl(Simd.Kernel)]
    private static void MergeFours<TLanes>(Span<TLanes> block, int width, int gap, int count)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        Span<TLanes> r0 = block[..width],
            r1 = block.Slice(gap * width, width),
            r2 = block.Slice(2 * gap * width, width),
            r3 = block.Slice(3 * gap * width, width),
            r4 = block.Slice(4 * gap * width, width),
            r5 = block.Slice(Math.Min(5 * gap, count) * width, width),
            r6 = block.Slice(Math.Min(6 * gap, count) * width, width),
            r7 = block.Slice(Math.Min(7 * gap, count) * width, width);
        for (int i = 0; i < width; i++)
        {
            (TLanes a, TLanes e) = Order(r0[i], r4[i]);
            (TLanes b, TLanes f) = Order(r1[i], r5[i]);
            (TLanes c, TLanes g) = Order(r2[i], r6[i]);
            (TLanes d, TLanes h) = Order(r3[i], r7[i]);
            (c, e) = Order(c, e);
            (d, f) = Order(d, f);
            (r0[i], r7[i]) = (a, h);
            (r1[i], r2[i]) = Order(b, c);
            (r3[i], r4[i]) = Order(d, e);
            (r5[i], r6[i]) = Order(f, g);
        }
    }

    /// <summary>Scales, shifts and sorts up to four rows.</summary>
    [MethodImpl(Simd.Kernel)]
    private static void SortFour<TLanes>(
        Span<TLanes> block,
        int width,
        ReadOnlySpan<float> scales,
        ReadOnlySpan<float> shifts
    )
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        Row<TLanes> first = new(block, width, scales, shifts, 0),
            second = new(block, width, scales, shifts, 1),
            third = new(block, width, scales, shifts, 2),
            fourth = new(block, width, scales, shifts, 3);
        if (scales.Length <= 2)
        {
            for (int i = 0; i < width; i++)
            {
                (first.Lanes[i], second.Lanes[i]) = Order(first.Read(i), second.Read(i));
            }

            return;
        }

        for (int i = 0; i < width; i++)
        {
            (TLanes a, TLanes b) = Order(first.Read(i), second.Read(i));
            (TLanes c, TLanes d) = Order(third.Read(i), fourth.Read(i));
            (first.Lanes[i], c) = Order(a, c);
            (b, fourth.Lanes[i]) = Order(b, d);
            (second.Lanes[i], third.Lanes[i]) = Order(b, c);
        }
    }

    /// <summary>Compares a row with the one a gap above it, or merges eight rows that are a gap apart.</summary>
    private readonly record struct Step(int First, int Gap, bool IsMerge);

    /// <summary>A network chooses its own width: pairs of eight rows would not fit the registers.</summary>
    private readonly ref struct Kernel(
        SortingNetwork network,
        Span<float> block,
        int columns,
        ReadOnlySpan<float> scales,
        ReadOnlySpan<float> shifts
    ) : IKernel<float, ValueTuple>
    {
        private readonly Span<float> block = block;
        private readonly ReadOnlySpan<float> scales = scales,
            shifts = shifts;

        [MethodImpl(Simd.Inline)]
        public ValueTuple Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, float>
        {
            network.Sort(Simd.As<TLanes>(block), columns / TLanes.Count, scales, shifts);
            return default;
        }
    }

    /// <summary>A row beyond the last is the spare one, and reads as the greatest float.</summary>
    private readonly ref struct Row<TLanes>
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        private readonly TLanes scale,
            shift;

        [MethodImpl(Simd.Inline)]
        public Row(Span<TLanes> block, int width, ReadOnlySpan<float> scales, ReadOnlySpan<float> shifts, int row)
        {
            Lanes = block.Slice(Math.Min(row, scales.Length) * width, width);
            scale = TLanes.All(row < scales.Length ? scales[row] : 0);
            shift = TLanes.All(row < scales.Length ? shifts[row] : float.MaxValue);
        }

        public Span<TLanes> Lanes { get; }

        [MethodImpl(Simd.Inline)]
        public TLanes Read(int index) => TLanes.MultiplyAdd(Lanes[index], scale, shift);
    }
}
