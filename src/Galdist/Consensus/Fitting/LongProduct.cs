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

    private TLanes mantissa;

    /// <summary>An integer sum, in which every exponent still has its bias.</summary>
    private TLanes exponent;

    public static LongProduct<TLanes> One
    {
        [MethodImpl(Simd.Inline)]
        get => new() { mantissa = TLanes.All(1) };
    }

    [MethodImpl(Simd.Inline)]
    public void Times(TLanes factor)
    {
        TLanes product = mantissa * factor;
        exponent = TLanes.AddBits(exponent, TLanes.ShiftBitsRight(product, MantissaBits));
        mantissa = (product & TLanes.AllBits((1 << MantissaBits) - 1)) ^ TLanes.All(1);
    }

    /// <summary>The logarithm of its ratio to another of as many factors, whose biases therefore cancel.</summary>
    [MethodImpl(Simd.Inline)]
    public readonly TLanes LogOver(in LongProduct<TLanes> other)
    {
        TLanes twos = TLanes.BitsToFloat(TLanes.SubtractBits(exponent, other.exponent)),
            logOfHalf =
                LaneMath<TLanes>.MinusTwoLog(mantissa / other.mantissa * TLanes.All(1 << 30)) * TLanes.All(-0.5f);
        return TLanes.MultiplyAdd(twos + TLanes.All(1), TLanes.All(Ln2), logOfHalf);
    }
}
