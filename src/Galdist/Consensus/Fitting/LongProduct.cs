using System.Runtime.CompilerServices;
using Galdist.Numerics;

namespace Galdist.Consensus.Fitting;

/// <summary>
/// A product of positive numbers in each lane. It keeps its exponent apart, and so needs one logarithm.
/// </summary>
internal struct LongProduct<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private const int MantissaBits = 23;
    private const float Ln2 = 0.69314718f;

    /// <summary>Each factor's mantissa is below 2, so that this many cannot overflow.</summary>
    private const int MostUncarried = 100;

    private TLanes mantissa;

    /// <summary>An integer sum, in which every exponent still has its bias.</summary>
    private TLanes exponent;
    private int uncarried;

    public static LongProduct<TLanes> One
    {
        [MethodImpl(Simd.Inline)]
        get => new() { mantissa = TLanes.All(1) };
    }

    /// <summary>The factor is taken apart, and not the product, so that the next need not wait for that.</summary>
    [MethodImpl(Simd.Inline)]
    public void Times(TLanes factor)
    {
        mantissa *= TakeExponent(factor);
        if (++uncarried == MostUncarried)
        {
            (mantissa, uncarried) = (TakeExponent(mantissa), 0);
        }
    }

    /// <summary>The logarithm of its ratio to another of as many factors, whose biases therefore cancel.</summary>
    [MethodImpl(Simd.Inline)]
    public readonly TLanes LogOver(LongProduct<TLanes> other)
    {
        LongProduct<TLanes> own = this;
        TLanes ratio = own.TakeExponent(mantissa) / other.TakeExponent(other.mantissa),
            twos = TLanes.BitsToFloat(TLanes.SubtractBits(own.exponent, other.exponent)),
            logOfHalf = LaneMath<TLanes>.MinusTwoLog(ratio * TLanes.All(1 << 30)) * TLanes.All(-0.5f);
        return TLanes.MultiplyAdd(twos + TLanes.All(1), TLanes.All(Ln2), logOfHalf);
    }

    /// <summary>Returns what is left of the value, from 1 to below 2.</summary>
    [MethodImpl(Simd.Inline)]
    private TLanes TakeExponent(TLanes value)
    {
        exponent = TLanes.AddBits(exponent, TLanes.ShiftBitsRight(value, MantissaBits));
        return (value & TLanes.AllBits((1 << MantissaBits) - 1)) ^ TLanes.All(1);
    }
}
