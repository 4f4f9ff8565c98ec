using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Galdist.Numerics;

/// <summary>
/// Draws from an equal mixture of lognormals: 2^(location + scale·z), for a component picked at random.
/// </summary>
internal static class LognormalSampler<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private const int Block = 512;

    /// <summary>Up to here, blending in every component costs less than looking one up for each lane.</summary>
    private const int MostBlended = 12;

    [MethodImpl(Simd.Kernel)]
    public static void Fill(Span<double> destination, float[] locations, float[] scales, double unit, ulong key)
    {
        LaneRandom<TLanes> random = new(Seeds.Derive(key, 0)),
            picker = new(Seeds.Derive(key, 1));
        Span<float> normals = stackalloc float[Block],
            picks = stackalloc float[Block];
        while (!destination.IsEmpty)
        {
            int count = Math.Min(Block, destination.Length);
            int padded = Simd.RoundUp(count, Simd.Granule);
            Span<float> draws = normals[..padded];
            random.FillNormal(draws);
            picker.FillBits(picks[..padded]);
            if (locations.Length <= MostBlended)
            {
                Blend(Simd.As<TLanes>(draws), Simd.As<TLanes>(picks), locations, scales);
            }
            else
            {
                LookUp(draws, MemoryMarshal.Cast<float, uint>(picks), locations, scales);
            }

            foreach (ref TLanes draw in Simd.As<TLanes>(draws))
            {
                draw = LaneMath<TLanes>.Exp2Minus(draw, default);
            }

            Span<double> filled = destination[..count];
            TensorPrimitives.ConvertChecked<float, double>(draws[..count], filled);
            TensorPrimitives.Multiply(filled, unit, filled);
            destination = destination[count..];
        }
    }

    [MethodImpl(Simd.Kernel)]
    private static void Blend(Span<TLanes> draws, Span<TLanes> picks, float[] locations, float[] scales)
    {
        TLanes toComponent = TLanes.All(locations.Length / (float)(1L << 31));
        for (int i = 0; i < draws.Length; i++)
        {
            TLanes pick = TLanes.BitsToFloat(TLanes.ShiftBitsRight(picks[i], 1)) * toComponent;
            TLanes location = TLanes.All(locations[0]),
                scale = TLanes.All(scales[0]);
            for (int component = 1; component < locations.Length; component++)
            {
                pick -= TLanes.All(1);
                location = TLanes.IfLess(pick, default, location, TLanes.All(locations[component]));
                scale = TLanes.IfLess(pick, default, scale, TLanes.All(scales[component]));
            }

            draws[i] = TLanes.MultiplyAdd(draws[i], scale, location);
        }
    }

    [MethodImpl(Simd.Kernel)]
    private static void LookUp(Span<float> draws, Span<uint> picks, float[] locations, float[] scales)
    {
        for (int i = 0; i < draws.Length; i++)
        {
            int component = (int)((ulong)picks[i] * (uint)locations.Length >> 32);
            draws[i] = float.MultiplyAddEstimate(draws[i], scales[component], locations[component]);
        }
    }
}
