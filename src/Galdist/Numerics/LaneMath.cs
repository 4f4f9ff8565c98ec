using System.Runtime.CompilerServices;

namespace Galdist.Numerics;

/// <summary>
/// Elementary functions on float lanes, good to a few parts in 10^6. They omit the range and NaN handling of the
/// runtime's own, which callers do not need. The polynomials are least-squares fits at Chebyshev nodes.
/// </summary>
internal static class LaneMath<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private const int MantissaBits = 23;

    /// <summary>2^x − offset for |x| &lt; 126. With an offset of 1 the result keeps its precision near x = 0.</summary>
    [MethodImpl(Simd.Inline)]
    public static TLanes Exp2Minus(TLanes x, TLanes offset)
    {
        // Adding 1.5·2^23 rounds to an integer and leaves it in the low bits, here already with the exponent's bias.
        TLanes rounder = TLanes.All(12582912f + 127);
        TLanes rounded = x + rounder;
        TLanes fraction = x - (rounded - rounder);
        TLanes power = TLanes.ShiftBitsLeft(rounded, MantissaBits);

        // f/(2^f − 1) is nearly a parabola.
        TLanes rest = fraction / Step(Step(TLanes.All(0.05764694f), fraction, -0.5f), fraction, 1.44269864f);
        return TLanes.MultiplyAdd(rest, power, power - offset);
    }

    /// <summary>−2·ln(x / 2^31) for 0 &lt; x ≤ 2^31; never negative.</summary>
    [MethodImpl(Simd.Inline)]
    public static TLanes MinusTwoLog(TLanes x)
    {
        // Within a factor of √2 of x lies a power of two. What remains of the logarithm is 2·artanh t.
        const uint One = 0x3F800000,
            RootHalf = 0x3F3504F3;
        TLanes power = TLanes.AddBits(x, TLanes.AllBits(One - RootHalf)) & TLanes.All(float.PositiveInfinity),
            t = (x - power) / (x + power),
            q = t * t;
        TLanes exponent = TLanes.BitsToFloat(TLanes.SubtractBits(power, TLanes.All(1u << 31)));
        TLanes p = Step(Step(TLanes.All(-0.825923766f), q, -1.33304458f), q, -4.00000047f);
        return TLanes.MultiplyAdd(p, t, exponent * TLanes.All(-1.38629436f / (1 << MantissaBits)));
    }

    /// <summary>−2·ln u, a χ² with two degrees of freedom, for the uniform u that the top 31 bits give.</summary>
    [MethodImpl(Simd.Inline)]
    public static TLanes ChiSquaredOf(TLanes bits) =>
        MinusTwoLog(TLanes.BitsToFloat(TLanes.ShiftBitsRight(bits, 1)) + TLanes.All(0.5f));

    /// <summary>A uniform draw from −½ to ½, from random bits.</summary>
    [MethodImpl(Simd.Inline)]
    public static TLanes AngleOf(TLanes bits) => TLanes.BitsToFloat(bits) * TLanes.All(1f / (1L << 32));

    /// <summary>sin(πx) for |x| ≤ ½.</summary>
    [MethodImpl(Simd.Inline)]
    public static TLanes SinPi(TLanes x)
    {
        TLanes q = x * x;
        return x * Step(Step(Step(TLanes.All(-0.558368619f), q, 2.54359429f), q, -5.16736675f), q, 3.14158969f);
    }

    /// <summary>cos(πx) for |x| ≤ ½.</summary>
    [MethodImpl(Simd.Inline)]
    public static TLanes CosPi(TLanes x)
    {
        TLanes q = x * x;
        return Step(
            Step(Step(Step(TLanes.All(0.219689611f), q, -1.33187657f), q, 4.05841135f), q, -4.93479283f),
            q,
            0.999999953f
        );
    }

    [MethodImpl(Simd.Inline)]
    private static TLanes Step(TLanes sum, TLanes x, float coefficient) =>
        TLanes.MultiplyAdd(sum, x, TLanes.All(coefficient));
}
