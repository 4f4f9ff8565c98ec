using System.Runtime.CompilerServices;

namespace Galdist.Numerics;

/// <summary>Standard normal draws in bulk, at the machine's vector width.</summary>
internal static class NormalDraws
{
    /// <summary>Fills a span of whole granules with the stream that a key names.</summary>
    public static void Fill(Span<float> destination, ulong key) =>
        Simd.RunPaired<Kernel, float, ValueTuple>(new(destination, key));

    private readonly ref struct Kernel(Span<float> destination, ulong key) : IKernel<float, ValueTuple>
    {
        private readonly Span<float> destination = destination;

        [MethodImpl(Simd.Inline)]
        public ValueTuple Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, float>
        {
            new LaneRandom<TLanes>(key).FillNormal(destination);
            return default;
        }
    }
}
