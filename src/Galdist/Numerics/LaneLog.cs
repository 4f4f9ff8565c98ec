using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace Galdist.Numerics;

/// <summary>
/// Logarithms of double lanes, to 1e-14. Values must be positive, and a ratio within the range of doubles; NaN and +∞
/// give NaN. Create one first in a kernel: its series then stays in registers, where literals are loaded on every pass.
/// </summary>
internal readonly struct LaneLog<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    /// <summary>A Chebyshev fit of 2·artanh(t)/t in powers of t², for |t| &lt; 0.201.</summary>
    private static readonly double[] Series =
    [
        2,
        0.6666666666663549,
        0.4000000005564069,
        0.2857141251314539,
        0.2222391249743207,
        0.18101785637433349,
        0.17111192206425682,
    ];

    private readonly TLanes c0,
        c1,
        c2,
        c3,
        c4,
        c5,
        c6;

    [MethodImpl(Simd.Inline)]
    public LaneLog()
    {
        (c0, c1, c2) = (TLanes.All(Series[0]), TLanes.All(Series[1]), TLanes.All(Series[2]));
        (c3, c4, c5, c6) = (TLanes.All(Series[3]), TLanes.All(Series[4]), TLanes.All(Series[5]), TLanes.All(Series[6]));
    }

    /// <summary>ln x.</summary>
    [MethodImpl(Simd.Inline)]
    public TLanes Of(TLanes x) => OfRatio(x, TLanes.All(1));

    /// <summary>ln(x/y), with one division in all.</summary>
    [MethodImpl(Simd.Inline)]
    public TLanes OfRatio(TLanes x, TLanes y)
    {
        // A double's bits are nearly its log₂, so their difference gives the power of two nearest the ratio. The bits
        // of 1.5 restore the exponent's bias, and round; those of +∞ are the exponent's mask.
        TLanes power = TLanes.AddBits(TLanes.SubtractBits(x, y), TLanes.All(1.5)) & TLanes.All(double.PositiveInfinity);

        // Moved into the mantissa of 2048, the exponent's eleven bits count in units.
        TLanes exponent = (TLanes.ShiftBitsRight(power, 11) ^ TLanes.All(2048)) - TLanes.All(2048 + 1023);

        // What remains of the logarithm is 2·artanh t.
        TLanes near = power * y,
            t = (x - near) / (x + near),
            q = t * t;
        TLanes sum = TLanes.MultiplyAdd(TLanes.MultiplyAdd(TLanes.MultiplyAdd(c6, q, c5), q, c4), q, c3);
        sum = TLanes.MultiplyAdd(TLanes.MultiplyAdd(TLanes.MultiplyAdd(sum, q, c2), q, c1), q, c0);
        return TLanes.MultiplyAdd(sum, t, exponent * TLanes.All(Constants.Ln2));
    }
}
