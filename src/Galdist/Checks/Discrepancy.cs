using System.Numerics.Tensors;

namespace Galdist.Checks;

/// <summary>How far a data set lies from its expected values.</summary>
/// <param name="data">The observed or the simulated data.</param>
/// <param name="expected">The expected value of each datum.</param>
public delegate double Discrepancy(ReadOnlySpan<double> data, ReadOnlySpan<double> expected);

/// <summary>The usual discrepancies.</summary>
public static class Discrepancies
{
    /// <summary>Σ(√x − √e)², the paper's. It needs values that are not negative.</summary>
    public static double FreemanTukey(ReadOnlySpan<double> data, ReadOnlySpan<double> expected)
    {
        const int Block = 256;
        Span<double> dataRoots = stackalloc double[Block],
            expectedRoots = stackalloc double[Block];
        double sum = 0;
        for (int start = 0; start < data.Length; start += Block)
        {
            int count = Math.Min(Block, data.Length - start);
            TensorPrimitives.Sqrt(data.Slice(start, count), dataRoots);
            TensorPrimitives.Sqrt(expected.Slice(start, count), expectedRoots);
            TensorPrimitives.Subtract(dataRoots[..count], expectedRoots[..count], dataRoots);
            sum += TensorPrimitives.SumOfSquares<double>(dataRoots[..count]);
        }

        return sum;
    }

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
}
