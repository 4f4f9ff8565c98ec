using System.Runtime.CompilerServices;
using Galdist.Numerics;
using MathNet.Numerics;
using Gaussian = MathNet.Numerics.Distributions.Normal;

namespace Galdist.Models;

/// <summary>σ ~ Normal(ŝ, (f·ŝ)²).</summary>
internal sealed class NormalLikelihood() : Likelihood("normal", new FlatPrior("f", 0, 1))
{
    /// <summary>Values whose ŝ are multiplied before one log is taken. A product stays in range while ŝ is within 1e±4 Mpc.</summary>
    private const int FactorsPerLane = 64;

    /// <summary>Below this a product may have lost digits to underflow.</summary>
    private const double LeastProduct = 1e-280;

    internal override double LogDensity(ReadOnlySpan<double> own, ReadOnlySpan<double> errors, ReadOnlySpan<double> expected)
    {
        (double squares, double logs) = Simd.Use512 ? Sums<Lanes512<double>>(errors, expected)
            : Simd.Use256 ? Sums<Lanes256<double>>(errors, expected)
            : Sums<Lanes128<double>>(errors, expected);
        if (!double.IsFinite(squares + logs))
        {
            (squares, logs) = PlainSums(errors, expected);
        }

        double f = own[0];
        return -0.5 * squares / (f * f) - logs - errors.Length * Math.Log(f * Constants.Sqrt2Pi);
    }

    internal override double FactorAt(ReadOnlySpan<double> own, double probability)
    {
        double negative = Gaussian.CDF(1, own[0], 0);
        return Math.Max(Gaussian.InvCDF(1, own[0], negative + probability * (1 - negative)), double.Epsilon);
    }

    internal override bool TryDrawFactors(ReadOnlySpan<double> own, Random random, Span<double> factors)
    {
        var normals = new LaneRandom<Lanes128<float>>((ulong)random.NextInt64());
        Span<float> block = stackalloc float[128];
        for (int i = 0; i < factors.Length; i++)
        {
            if (i % block.Length == 0)
            {
                normals.FillNormal(block);
            }

            factors[i] = 1 + own[0] * block[i % block.Length];
            if (factors[i] < 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Σ(σ/ŝ − 1)² and Σ ln ŝ, or something not finite if an ŝ is negative or a product left the range of doubles.</summary>
    [MethodImpl(Simd.Kernel)]
    private static (double Squares, double Logs) Sums<TLanes>(ReadOnlySpan<double> errorValues, ReadOnlySpan<double> expectedValues)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        ReadOnlySpan<TLanes> errors = Simd.As<TLanes>(errorValues), expected = Simd.As<TLanes>(expectedValues)[..errors.Length];
        TLanes one = TLanes.All(1), squares = default, logs = default, least = one;
        int paired = errors.Length & ~1;
        for (int start = 0; start < paired; start += FactorsPerLane)
        {
            TLanes product = one;
            for (int i = start; i < Math.Min(start + FactorsPerLane, paired); i += 2)
            {
                // Two registers share a division, the slowest step.
                TLanes a = expected[i], b = expected[i + 1], both = a * b, inverse = one / both;
                TLanes first = errors[i] * b * inverse - one, second = errors[i + 1] * a * inverse - one;
                squares += TLanes.MultiplyAdd(first, first, second * second);
                product *= both;
                least = TLanes.Min(least, TLanes.Min(a, b));
            }

            logs += TLanes.Log(TLanes.IfLess(product, TLanes.All(LeastProduct), default, product));
        }

        double restSquares = 0, restProduct = TLanes.LessMask(least, default) == 0 ? 1 : 0;
        for (int i = paired * TLanes.Count; i < errorValues.Length; i++)
        {
            double residual = errorValues[i] / expectedValues[i] - 1;
            restSquares += residual * residual;
            restProduct *= Math.Max(expectedValues[i], 0);
        }

        return (TLanes.Sum(squares) + restSquares, TLanes.Sum(logs) + Math.Log(restProduct < LeastProduct ? 0 : restProduct));
    }

    private static (double Squares, double Logs) PlainSums(ReadOnlySpan<double> errors, ReadOnlySpan<double> expected)
    {
        double squares = 0, logs = 0;
        for (int i = 0; i < errors.Length; i++)
        {
            squares += Math.Pow(errors[i] / expected[i] - 1, 2);
            logs += expected[i] <= 0 ? double.PositiveInfinity : Math.Log(expected[i]);
        }

        return (squares, logs);
    }
}
