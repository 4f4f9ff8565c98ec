using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Galdist.Numerics;

namespace Galdist.Consensus.Fitting;

/// <summary>Sixteen products of positive numbers. Each keeps its exponent apart, and so needs one logarithm.</summary>
internal struct LongProduct
{
    private const int MantissaBits = 23,
        Bias = 127;
    private const double Ln2 = 0.6931471805599453;

    private Vector512<float> mantissa;
    private Vector512<int> exponent;

    public static LongProduct One
    {
        [MethodImpl(Simd.Inline)]
        get => new() { mantissa = Vector512<float>.One };
    }

    [MethodImpl(Simd.Inline)]
    public void Times(Vector512<float> factor)
    {
        Vector512<int> bits = (mantissa * factor).AsInt32();
        exponent += (bits >>> MantissaBits) - Vector512.Create(Bias);
        mantissa = (bits & Vector512.Create((1 << MantissaBits) - 1)).AsSingle() | Vector512<float>.One;
    }

    /// <summary>The logarithm of each.</summary>
    [MethodImpl(Simd.Inline)]
    public readonly Vector512<float> Logs() =>
        Vector512.ConvertToSingle(exponent) * (float)Ln2 + Vector512.Log(mantissa);

    /// <summary>The logarithm of all sixteen multiplied together.</summary>
    [MethodImpl(Simd.Inline)]
    public readonly double LogOfAll()
    {
        Vector256<float> eight = mantissa.GetLower() * mantissa.GetUpper();
        Vector128<float> four = eight.GetLower() * eight.GetUpper();
        return Vector512.Sum(exponent) * Ln2 + MathF.Log(four[0] * four[1] * (four[2] * four[3]));
    }
}
