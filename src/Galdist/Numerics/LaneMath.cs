using System.Runtime.CompilerServices;

namespace Galdist.Numerics;

/// <summary>
/// Elementary functions on float lanes, good to about 1e-6 relative. They omit the range and NaN handling of the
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
        TLanes p = Step(
            Step(
                Step(Step(TLanes.All(0.00133240053f), fraction, 0.00966620486f), fraction, 0.0555052395f),
                fraction,
                0.240223521f
            ),
            fraction,
            0.693147136f
        );
        return TLanes.MultiplyAdd(p * fraction, power, power - offset);
    }

    /// <summary>−2·ln(x / 2^31) for 0 &lt; x ≤ 2^31; never negative.</summary>
    [MethodImpl(Simd.Inline)]
    public static TLanes MinusTwoLog(TLanes x)
    {
        // Splits x into 2^exponent·(1 + f), with 1 + f between √½ and √2.
        const uint One = 0x3F800000,
            RootHalf = 0x3F3504F3;
        TLanes shifted = TLanes.AddBits(x, TLanes.AllBits(One - RootHalf));
        TLanes exponent = TLanes.BitsToFloat(TLanes.ShiftBitsRight(shifted, MantissaBits)) - TLanes.All(127 + 31);
        TLanes f =
            TLanes.AddBits(shifted & TLanes.AllBits((1 << MantissaBits) - 1), TLanes.AllBits(RootHalf)) - TLanes.All(1);
        TLanes p = Step(Step(Step(TLanes.All(-0.232472047f), f, 0.371205883f), f, -0.410592116f), f, 0.498437251f);
        p = Step(Step(Step(p, f, -0.66626858f), f, 1.00001687f), f, -2.00000207f);
        return TLanes.MultiplyAdd(p, f, exponent * TLanes.All(-1.38629436f));
    }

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
