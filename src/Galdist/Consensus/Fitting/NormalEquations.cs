using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Galdist.Numerics;
using MathNet.Numerics.Distributions;

namespace Galdist.Consensus.Fitting;

/// <summary>A multivariate normal, built up from measurements of the differences between its variables.</summary>
/// <remarks>
/// It is factored in place at every sweep, where MathNet's Cholesky would copy it. The rows are too short for
/// TensorPrimitives.MultiplyAdd, with which that takes over twice as long.
/// </remarks>
internal sealed class NormalEquations(int capacity)
{
    private const int Lanes = 8;

    /// <summary>
    /// The upper triangle of the precision matrix. Each row ends with the gradient of the logarithm at 0.
    /// </summary>
    private readonly Memory<double> matrix = Simd.Aligned<double>(capacity * Simd.RoundUp(capacity + 1, Lanes));
    private readonly double[] drawn = new double[capacity];
    private int size,
        stride;

    public void Clear(int dimensions)
    {
        (size, stride) = (dimensions, Simd.RoundUp(dimensions + 1, Lanes));
        matrix.Span[..(size * stride)].Clear();
    }

    /// <summary>Adds a measurement of one variable less a later one. The one after the last is fixed at zero.</summary>
    /// <param name="first">The variable.</param>
    /// <param name="second">The later one.</param>
    /// <param name="weight">The measurement's precision.</param>
    /// <param name="pull">Its precision times its value.</param>
    [MethodImpl(Simd.Inline)]
    public void Tie(int first, int second, double weight, double pull) => Tie(matrix.Span, first, second, weight, pull);

    /// <summary>Adds many, each with its weight and its pull in a vector.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Tie(ReadOnlySpan<(int First, int Second)> ties, ReadOnlySpan<Vector128<double>> totals)
    {
        Span<double> all = matrix.Span;
        for (int i = 0; i < ties.Length; i++)
        {
            Tie(all, ties[i].First, ties[i].Second, totals[i][0], totals[i][1]);
        }
    }

    /// <summary>Ties a variable to each later one, with no pull. The weights are those of all variables.</summary>
    [MethodImpl(Simd.Kernel)]
    public void TieToLater(int first, ReadOnlySpan<double> weights)
    {
        Span<double> all = matrix.Span;
        double total = 0;
        for (int second = first + 1; second < weights.Length; second++)
        {
            total += weights[second];
            all[first * stride + second] -= weights[second];
            all[second * stride + second] += weights[second];
        }

        all[first * stride + first] += total;
    }

    /// <summary>With the precision as Uᵀ·U, a draw is U⁻¹(U⁻ᵀ·gradient + z). It overwrites both.</summary>
    [MethodImpl(Simd.Kernel)]
    public ReadOnlySpan<double> Draw(Random random)
    {
        Factor();
        Span<double> x = drawn.AsSpan(0, size);
        for (int i = size - 1; i >= 0; i--)
        {
            ReadOnlySpan<double> row = matrix.Span.Slice(i * stride, stride);
            double known = TensorPrimitives.Dot(row[(i + 1)..size], x[(i + 1)..]);
            x[i] = (row[size] + Normal.Sample(random, 0, 1) - known) / row[i];
        }

        return x;
    }

    [MethodImpl(Simd.Inline)]
    private void Tie(Span<double> all, int first, int second, double weight, double pull)
    {
        all[first * stride + first] += weight;
        all[first * stride + size] += pull;
        if (second < size)
        {
            all[first * stride + second] -= weight;
            all[second * stride + second] += weight;
            all[second * stride + size] -= pull;
        }
    }

    /// <summary>
    /// Leaves U, and U⁻ᵀ·gradient beside it. Whole vectors spill left of the diagonal, which nothing reads.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    private void Factor()
    {
        Span<double> all = matrix.Span;
        Span<Vector512<double>> vectors = MemoryMarshal.Cast<double, Vector512<double>>(all);
        int width = stride / Lanes;
        for (int k = 0; k < size; k++)
        {
            double scale = 1 / Math.Sqrt(all[k * stride + k]);
            Span<Vector512<double>> pivot = vectors.Slice(k * width, width);
            foreach (ref Vector512<double> part in pivot[(k / Lanes)..])
            {
                part *= scale;
            }

            for (int i = k + 1; i < size; i++)
            {
                if (all[k * stride + i] is not 0 and double entry)
                {
                    Span<Vector512<double>> row = vectors.Slice(i * width, width);
                    Vector512<double> factor = Vector512.Create(entry);
                    for (int part = i / Lanes; part < row.Length; part++)
                    {
                        row[part] -= pivot[part] * factor;
                    }
                }
            }
        }
    }
}
