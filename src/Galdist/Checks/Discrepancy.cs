using System.Runtime.CompilerServices;
using Galdist.Numerics;

namespace Galdist.Checks;

/// <summary>How far a data set lies from its expected values.</summary>
/// <param name="data">The observed or the simulated data.</param>
/// <param name="expected">The expected value of each datum.</param>
public delegate double Discrepancy(ReadOnlySpan<double> data, ReadOnlySpan<double> expected);

/// <summary>The usual discrepancies.</summary>
public static class Discrepancies
{
    /// <summary>Σ(√x − √e)², the paper's. It needs values that are not negative.</summary>
    public static double FreemanTukey(ReadOnlySpan<double> data, ReadOnlySpan<double> expected) =>
        Simd.Run<RootGaps, double, double>(new(data, expected[..data.Length]));

    /// <summary>Pearson's Σ(x − e)² / e. It needs positive expected values.</summary>
    public static double ChiSquared(ReadOnlySpan<double> data, ReadOnlySpan<double> expected)
    {
        double sum = 0;
        for (int i = 0; i < data.Length; i++)
        {
            double difference = data[i] - expected[i];
            sum += expected[i] > 0 ? difference * difference / expected[i] : double.NaN;
        }

        return sum;
    }

    /// <summary>TensorPrimitives is as fast once it is warm, but a check is over before then.</summary>
    private readonly ref struct RootGaps(ReadOnlySpan<double> data, ReadOnlySpan<double> expected)
        : IKernel<double, double>
    {
        private readonly ReadOnlySpan<double> data = data,
            expected = expected;

        [MethodImpl(Simd.Kernel)]
        public double Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, double>
        {
            ReadOnlySpan<TLanes> values = Simd.As<TLanes>(data),
                means = Simd.As<TLanes>(expected);
            TLanes sums = default;
            for (int i = 0; i < values.Length; i++)
            {
                TLanes gap = TLanes.Sqrt(values[i]) - TLanes.Sqrt(means[i]);
                sums = TLanes.MultiplyAdd(gap, gap, sums);
            }

            double sum = TLanes.Sum(sums);
            for (int i = values.Length * TLanes.Count; i < data.Length; i++)
            {
                double gap = Math.Sqrt(data[i]) - Math.Sqrt(expected[i]);
                sum += gap * gap;
            }

            return sum;
        }
    }
}
