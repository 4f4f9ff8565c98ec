using System.Runtime.CompilerServices;

namespace Galdist.Numerics;

/// <summary>Draws of χ² with a few degrees of freedom, in bulk.</summary>
internal static class ChiSquaredDraws
{
    private const int Block = 1024;

    /// <summary>
    /// Fills some registers with the stream that a key names. Two degrees are −2 ln of a uniform draw, which costs a
    /// third as much as two squared normals.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public static void Fill<TLanes>(Span<TLanes> destination, int degrees, ulong key)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        var random = new LaneRandom<TLanes>(key);
        Span<float> room = stackalloc float[Block];
        Span<TLanes> parts = Simd.As<TLanes>(room);
        for (int start = 0; start < destination.Length; start += parts.Length)
        {
            Span<TLanes> draws = destination.Slice(start, Math.Min(parts.Length, destination.Length - start));
            Span<float> used = room[..Simd.RoundUp(draws.Length * TLanes.Count, Simd.Granule)];
            draws.Clear();
            for (int pair = 0; pair < degrees / 2; pair++)
            {
                random.FillBits(used);
                for (int i = 0; i < draws.Length; i++)
                {
                    draws[i] += LaneMath<TLanes>.ChiSquaredOf(parts[i]);
                }
            }

            if (degrees % 2 == 1)
            {
                random.FillNormal(used);
                for (int i = 0; i < draws.Length; i++)
                {
                    draws[i] += parts[i] * parts[i];
                }
            }
        }
    }
}
