using System.Numerics.Tensors;

namespace Galdist.Numerics;

/// <summary>
/// Sums of terms that are given as logarithms. Each is kept relative to its greatest term, and so cannot underflow.
/// </summary>
internal sealed class LogSums(int count)
{
    private readonly double[] sums = new double[count],
        scratch = new double[count];
    private double[] greatest = [.. Enumerable.Repeat(double.MinValue, count)],
        earlier = new double[count];

    /// <summary>The logarithm of one sum.</summary>
    public double this[int index] => greatest[index] + Math.Log(sums[index]);

    /// <summary>Adds a term to each sum.</summary>
    public void Add(ReadOnlySpan<double> logTerms)
    {
        (earlier, greatest) = (greatest, earlier);
        TensorPrimitives.Max(earlier, logTerms, greatest);
        TensorPrimitives.Multiply(sums, Relative(earlier), sums);
        TensorPrimitives.Add(sums, Relative(logTerms), sums);
    }

    private double[] Relative(ReadOnlySpan<double> logarithms)
    {
        TensorPrimitives.Subtract(logarithms, greatest, scratch);
        TensorPrimitives.Exp<double>(scratch, scratch);
        return scratch;
    }
}
