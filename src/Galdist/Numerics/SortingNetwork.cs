using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Galdist.Numerics;

/// <summary>
/// Batcher's odd-even merge sort (1968). It has no branch on the data, so it sorts every lane at once.
/// </summary>
internal sealed class SortingNetwork
{
    private static readonly ConcurrentDictionary<int, SortingNetwork> Cache = new();

    private readonly List<(int Low, int High)> comparators = [];

    private SortingNetwork(int count)
    {
        // SortFour does the work of the first two rounds.
        for (int run = 4; run < count; run *= 2)
        {
            for (int gap = run; gap >= 1; gap /= 2)
            {
                for (int low = 0; low + gap < count; low++)
                {
                    bool leads = (low / gap % 2 == 0) == (gap == run);
                    if (leads && low / (2 * run) == (low + gap) / (2 * run))
                    {
                        comparators.Add((low, low + gap));
                    }
                }
            }
        }
    }

    public static SortingNetwork For(int count) => Cache.GetOrAdd(count, static n => new SortingNetwork(n));

    /// <summary>Scales and shifts each row of a block, and then sorts each column.</summary>
    /// <param name="block">Rows of <paramref name="width"/> registers, and room for one row more.</param>
    /// <param name="width">The registers in a row.</param>
    /// <param name="scales">The factor of each row.</param>
    /// <param name="shifts">What is then added to each row.</param>
    [MethodImpl(Simd.Kernel)]
    public void SortColumns<TLanes>(
        Span<TLanes> block,
        int width,
        ReadOnlySpan<float> scales,
        ReadOnlySpan<float> shifts
    )
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        for (int row = 0; row < scales.Length; row += 4)
        {
            SortFour(block[(row * width)..], width, scales[row..], shifts[row..]);
        }

        foreach ((int low, int high) in comparators)
        {
            Span<TLanes> lows = block.Slice(low * width, width),
                highs = block.Slice(high * width, width);
            for (int i = 0; i < lows.Length; i++)
            {
                TLanes a = lows[i],
                    b = highs[i];
                lows[i] = TLanes.Min(a, b);
                highs[i] = TLanes.Max(a, b);
            }
        }
    }

    /// <summary>Sorts up to four rows within registers: stores, not comparisons, are what limits a network.</summary>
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

    [MethodImpl(Simd.Inline)]
    private static (TLanes Low, TLanes High) Order<TLanes>(TLanes a, TLanes b)
        where TLanes : unmanaged, ILanes<TLanes, float> => (TLanes.Min(a, b), TLanes.Max(a, b));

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
