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
        for (int run = 1; run < count; run *= 2)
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

    /// <summary>Sorts each column of a block whose rows are <paramref name="width"/> registers long.</summary>
    [MethodImpl(Simd.Kernel)]
    public void SortColumns<TLanes>(Span<TLanes> block, int width)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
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
}
