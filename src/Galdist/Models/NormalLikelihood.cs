using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Galdist.Numerics;
using MathNet.Numerics;
using Gaussian = MathNet.Numerics.Distributions.Normal;

namespace Galdist.Models;

/// <summary>σ ~ Normal(ŝ, (f·ŝ)²).</summary>
internal sealed class NormalLikelihood() : Likelihood("normal", new FlatPrior("f", 0, 1))
{
    /// <summary>The log density from the two <see cref="NormalSums{TLanes}"/>.</summary>
    public static double FromSums(double squares, double logs, double f, int count) =>
        -0.5 * squares / (f * f) - logs - count * Math.Log(f * Constants.Sqrt2Pi);

    internal override double LogDensity(
        ReadOnlySpan<double> own,
        ReadOnlySpan<double> errors,
        ReadOnlySpan<double> expected,
        int count
    )
    {
        (double squares, double logs) = Simd.Run<Sums, double, (double, double)>(new(errors, expected));
        if (!double.IsFinite(squares + logs))
        {
            (squares, logs) = PlainSums(errors, expected);
        }

        return FromSums(squares, logs, own[0], count);
    }

    internal override void LogDensities(
        ReadOnlySpan<double> own,
        ReadOnlySpan<double> errors,
        ReadOnlySpan<double> expected,
        Span<double> terms
    )
    {
        double peak = FromSums(0, 0, own[0], count: 1);
        TensorPrimitives.Log(expected, terms);
        for (int i = 0; i < terms.Length; i++)
        {
            double z = (errors[i] - expected[i]) / (own[0] * expected[i]);
            terms[i] = peak - 0.5 * z * z - terms[i];
        }
    }

    internal override double FactorAt(ReadOnlySpan<double> own, double probability)
    {
        double negative = Gaussian.CDF(1, own[0], 0);
        return Math.Max(Gaussian.InvCDF(1, own[0], negative + probability * (1 - negative)), double.Epsilon);
    }

    internal override bool TryDrawFactors(ReadOnlySpan<double> own, Random random, Span<double> factors)
    {
        Span<float> normals = stackalloc float[512];
        for (int start = 0; start < factors.Length; start += normals.Length)
        {
            Span<double> block = factors.Slice(start, Math.Min(normals.Length, factors.Length - start));
            NormalDraws.Fill(normals[..Simd.RoundUp(block.Length, Simd.Granule)], (ulong)random.NextInt64());
            TensorPrimitives.ConvertChecked<float, double>(normals[..block.Length], block);
            TensorPrimitives.Multiply(block, own[0], block);
            TensorPrimitives.Add(block, 1, block);
            if (TensorPrimitives.IsNegativeAny<double>(block))
            {
                return false;
            }
        }

        return true;
    }

    private static (double Squares, double Logs) PlainSums(ReadOnlySpan<double> errors, ReadOnlySpan<double> expected)
    {
        double squares = 0,
            logs = 0;
        for (int i = 0; i < errors.Length; i++)
        {
            double residual = errors[i] / expected[i] - 1;
            squares += residual * residual;
            logs += expected[i] <= 0 ? double.PositiveInfinity : Math.Log(expected[i]);
        }

        return (squares, logs);
    }

    private readonly record struct Four<TLanes>(TLanes A, TLanes B, TLanes C, TLanes D);

    /// <summary>
    /// Σ(σ/ŝ − 1)² and Σ ln ŝ. Not finite where <see cref="PlainSums"/> must decide: the values are not whole fours of
    /// registers, an ŝ is negative, or a product left the range of doubles.
    /// </summary>
    private readonly ref struct Sums(ReadOnlySpan<double> errorValues, ReadOnlySpan<double> expectedValues)
        : IKernel<double, (double Squares, double Logs)>
    {
        private readonly ReadOnlySpan<double> errorValues = errorValues,
            expectedValues = expectedValues;

        [MethodImpl(Simd.Kernel)]
        public (double Squares, double Logs) Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, double>
        {
            var log = new LaneLog<TLanes>();
            ReadOnlySpan<Four<TLanes>> errors = Simd.As<Four<TLanes>>(errorValues),
                expected = Simd.As<Four<TLanes>>(expectedValues);
            var sums = new NormalSums<TLanes>();
            TLanes least = TLanes.All(1);
            for (int i = 0; i < errors.Length; sums.TakeLog(log))
            {
                for (int end = Math.Min(i + NormalSums<TLanes>.FoursPerLog, errors.Length); i < end; i++)
                {
                    ref readonly Four<TLanes> sigma = ref errors[i],
                        s = ref expected[i];
                    sums.Add(sigma.A, sigma.B, sigma.C, sigma.D, s.A, s.B, s.C, s.D);
                    least = TLanes.Min(least, TLanes.Min(TLanes.Min(s.A, s.B), TLanes.Min(s.C, s.D)));
                }
            }

            bool isValid = errorValues.Length % (4 * TLanes.Count) == 0 && TLanes.LessMask(least, default) == 0;
            return (TLanes.Sum(sums.Squares), isValid ? TLanes.Sum(sums.Logs) : double.NaN);
        }
    }
}
