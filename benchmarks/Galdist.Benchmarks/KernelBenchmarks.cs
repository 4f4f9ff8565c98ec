using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using Galdist.Models;
using Galdist.Numerics;

namespace Galdist.Benchmarks;

/// <summary>Each hand-written kernel that TensorPrimitives could replace, beside the replacement.</summary>
public class KernelBenchmarks
{
    public const int Count = 1024;

    private readonly Memory<double> distances = Filled(i => 2 + 0.1 * i),
        errors = Filled(i => 1 + 0.02 * i + 0.3 * Math.Sin(i)),
        expected = Filled(i => 1.2 + 0.02 * i),
        scratch = Filled(_ => 0.0);
    private readonly Memory<float> exponents = Filled(i => MathF.Sin(i)),
        floats = Filled(_ => 0f),
        draws = Filled(_ => 0f);

    /// <summary>What is computed, and the methods that do it our way and with TensorPrimitives.</summary>
    public static IEnumerable<(string Work, string Ours, string Theirs)> Pairs =>
        [
            ("a power of two", nameof(Exp2), nameof(TensorExp2)),
            ("a logarithm", nameof(Log), nameof(TensorLog)),
            ("a normal draw", nameof(Normals), nameof(TensorNormals)),
            ("an expected error", nameof(Line), nameof(TensorLine)),
            ("a term of the normal likelihood", nameof(Normal), nameof(TensorNormal)),
            ("a term of log-t", nameof(LogT), nameof(TensorLogT)),
        ];

    [Benchmark]
    public void Exp2() => Simd.Run<Powers, float, ValueTuple>(new(exponents, floats));

    [Benchmark]
    public void TensorExp2() => TensorPrimitives.Exp2<float>(exponents.Span, floats.Span);

    [Benchmark]
    public void Log()
    {
        distances.CopyTo(scratch);
        Logarithms.InPlace(scratch.Span);
    }

    [Benchmark]
    public void TensorLog() => TensorPrimitives.Log<double>(distances.Span, scratch.Span);

    [Benchmark]
    public void Normals() => NormalDraws.Fill(draws.Span, key: 1);

    /// <summary>Box-Muller's functions alone, on given numbers: it is spared the generator.</summary>
    [Benchmark]
    public void TensorNormals()
    {
        Span<float> radii = floats.Span[..(Count / 2)],
            sines = draws.Span[..(Count / 2)],
            cosines = draws.Span[(Count / 2)..];
        TensorPrimitives.Abs(exponents.Span[^radii.Length..], radii);
        TensorPrimitives.Log(radii, radii);
        TensorPrimitives.Multiply(radii, -2, radii);
        TensorPrimitives.Sqrt(radii, radii);
        TensorPrimitives.SinCosPi(exponents.Span[..radii.Length], sines, cosines);
        TensorPrimitives.Multiply(sines, radii, sines);
        TensorPrimitives.Multiply(cosines, radii, cosines);
    }

    [Benchmark]
    public void Line() => PaperForm.Linear.Evaluate([0.2, 0.8], distances.Span, scratch.Span);

    [Benchmark]
    public void TensorLine()
    {
        TensorPrimitives.Multiply(distances.Span, 0.2, scratch.Span);
        TensorPrimitives.Add(scratch.Span, 0.8, scratch.Span);
    }

    [Benchmark]
    public double Normal() => Likelihood.Normal.LogDensity([0.3], errors.Span, expected.Span, Count);

    [Benchmark]
    public double TensorNormal()
    {
        Span<double> terms = scratch.Span;
        TensorPrimitives.Divide(errors.Span, expected.Span, terms);
        TensorPrimitives.Subtract(terms, 1, terms);
        double squares = TensorPrimitives.SumOfSquares<double>(terms);
        TensorPrimitives.Log(expected.Span, terms);
        return NormalLikelihood.FromSums(squares, TensorPrimitives.Sum<double>(terms), 0.3, Count);
    }

    [Benchmark]
    public double LogT() => Likelihood.LogT.LogDensity([0.3, 4], errors.Span, expected.Span, Count);

    [Benchmark]
    public double TensorLogT()
    {
        Likelihood.LogT.LogDensities([0.3, 4], errors.Span, expected.Span, scratch.Span);
        return TensorPrimitives.Sum<double>(scratch.Span);
    }

    private static Memory<T> Filled<T>(Func<int, T> value)
        where T : unmanaged
    {
        Memory<T> values = Simd.Aligned<T>(Count);
        Enumerable.Range(0, Count).Select(value).ToArray().CopyTo(values);
        return values;
    }

    private readonly struct Powers(Memory<float> exponents, Memory<float> results) : IKernel<float, ValueTuple>
    {
        public ValueTuple Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, float>
        {
            Span<TLanes> from = MemoryMarshal.Cast<float, TLanes>(exponents.Span),
                to = MemoryMarshal.Cast<float, TLanes>(results.Span);
            for (int i = 0; i < from.Length; i++)
            {
                to[i] = LaneMath<TLanes>.Exp2Minus(from[i], default);
            }

            return default;
        }
    }
}
