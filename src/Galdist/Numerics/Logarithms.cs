using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Galdist.Numerics;

/// <summary>Logarithms of positive doubles in bulk, at the machine's vector width.</summary>
internal static class Logarithms
{
    /// <summary>Replaces each value by its logarithm, times a factor.</summary>
    [MethodImpl(Simd.Inline)]
    public static void InPlace(Span<double> values, double factor = 1) =>
        Simd.Run<Kernel, double, ValueTuple>(new(values, factor));

    private readonly ref struct Kernel(Span<double> values, double factor) : IKernel<double, ValueTuple>
    {
        private readonly Span<double> values = values;

        [MethodImpl(Simd.Kernel)]
        public ValueTuple Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, double>
        {
            var log = new LaneLog<TLanes>();
            foreach (ref TLanes lanes in MemoryMarshal.Cast<double, TLanes>(values))
            {
                lanes = log.Of(lanes) * TLanes.All(factor);
            }

            foreach (ref double value in values[(values.Length / TLanes.Count * TLanes.Count)..])
            {
                value = Math.Log(value) * factor;
            }

            return default;
        }
    }
}
