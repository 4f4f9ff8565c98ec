using System.Runtime.CompilerServices;
using static Galdist.Numerics.Simd;

namespace Galdist.Numerics;

/// <summary>
/// Two registers that act as one. Their instructions alternate, so one's long chain of steps fills the other's waits,
/// and they share a loop's counting and its constants.
/// </summary>
[method: MethodImpl(Inline)]
internal readonly struct LanePair<TLanes, T>(TLanes first, TLanes second) : ILanes<LanePair<TLanes, T>, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged
{
    private readonly TLanes x = first,
        y = second;

    public static int Count => 2 * TLanes.Count;

    [MethodImpl(Inline)]
    public static LanePair<TLanes, T> operator +(LanePair<TLanes, T> a, LanePair<TLanes, T> b) =>
        new(a.x + b.x, a.y + b.y);

    [MethodImpl(Inline)]
    public static LanePair<TLanes, T> operator -(LanePair<TLanes, T> a, LanePair<TLanes, T> b) =>
        new(a.x - b.x, a.y - b.y);

    [MethodImpl(Inline)]
    public static LanePair<TLanes, T> operator *(LanePair<TLanes, T> a, LanePair<TLanes, T> b) =>
        new(a.x * b.x, a.y * b.y);

    [MethodImpl(Inline)]
    public static LanePair<TLanes, T> operator /(LanePair<TLanes, T> a, LanePair<TLanes, T> b) =>
        new(a.x / b.x, a.y / b.y);

    [MethodImpl(Inline)]
    public static LanePair<TLanes, T> operator &(LanePair<TLanes, T> a, LanePair<TLanes, T> b) =>
        new(a.x & b.x, a.y & b.y);

    [MethodImpl(Inline)]
    public static LanePair<TLanes, T> operator ^(LanePair<TLanes, T> a, LanePair<TLanes, T> b) =>
        new(a.x ^ b.x, a.y ^ b.y);

    [MethodImpl(Inline)]
    public static LanePair<TLanes, T> All(T value) => new(TLanes.All(value), TLanes.All(value));

    [MethodImpl(Inline)]
    public static LanePair<TLanes, T> MultiplyAdd(
        LanePair<TLanes, T> a,
        LanePair<TLanes, T> b,
        LanePair<TLanes, T> c
    ) =>
        new(TLanes.MultiplyAdd(a.x, b.x, c.x), TLanes.MultiplyAdd(a.y, b.y, c.y));

    [MethodImpl(Inline)]
    public static LanePair<TLanes, T> Min(LanePair<TLanes, T> a, LanePair<TLanes, T> b) =>
        new(TLanes.Min(a.x, b.x), TLanes.Min(a.y, b.y));

    [MethodImpl(Inline)]
    public static LanePair<TLanes, T> Max(LanePair<TLanes, T> a, LanePair<TLanes, T> b) =>
        new(TLanes.Max(a.x, b.x), TLanes.Max(a.y, b.y));

    [MethodImpl(Inline)]
    public static LanePair<TLanes, T> Abs(LanePair<TLanes, T> a) => new(TLanes.Abs(a.x), TLanes.Abs(a.y));

    [MethodImpl(Inline)]
    public static LanePair<TLanes, T> Sqrt(LanePair<TLanes, T> a) => new(TLanes.Sqrt(a.x), TLanes.Sqrt(a.y));

    [MethodImpl(Inline)]
    public static LanePair<TLanes, T> IfLess(
        LanePair<TLanes, T> a,
        LanePair<TLanes, T> b,
        LanePair<TLanes, T> then,
        LanePair<TLanes, T> otherwise
    ) =>
        new(TLanes.IfLess(a.x, b.x, then.x, otherwise.x), TLanes.IfLess(a.y, b.y, then.y, otherwise.y));

    [MethodImpl(Inline)]
    public static uint LessMask(LanePair<TLanes, T> a, LanePair<TLanes, T> b) =>
        TLanes.LessMask(a.x, b.x) | TLanes.LessMask(a.y, b.y) << TLanes.Count;

    [MethodImpl(Inline)]
    public static T Sum(LanePair<TLanes, T> a) => TLanes.Sum(a.x + a.y);

    [MethodImpl(Inline)]
    public static LanePair<TLanes, T> CountLess(
        LanePair<TLanes, T> a,
        LanePair<TLanes, T> b,
        LanePair<TLanes, T> counts
    ) =>
        new(TLanes.CountLess(a.x, b.x, counts.x), TLanes.CountLess(a.y, b.y, counts.y));

    [MethodImpl(Inline)]
    public static nint CopyBetween(
        LanePair<TLanes, T> a,
        LanePair<TLanes, T> low,
        LanePair<TLanes, T> high,
        LaneShuffles shuffles,
        ref float target
    )
    {
        nint count = TLanes.CopyBetween(a.x, low.x, high.x, shuffles, ref target);
        return count + TLanes.CopyBetween(a.y, low.y, high.y, shuffles, ref Unsafe.Add(ref target, count));
    }

    [MethodImpl(Inline)]
    public static LanePair<TLanes, T> AllBits(uint bits) => new(TLanes.AllBits(bits), TLanes.AllBits(bits));

    [MethodImpl(Inline)]
    public static LanePair<TLanes, T> AddBits(LanePair<TLanes, T> a, LanePair<TLanes, T> b) =>
        new(TLanes.AddBits(a.x, b.x), TLanes.AddBits(a.y, b.y));

    [MethodImpl(Inline)]
    public static LanePair<TLanes, T> SubtractBits(LanePair<TLanes, T> a, LanePair<TLanes, T> b) =>
        new(TLanes.SubtractBits(a.x, b.x), TLanes.SubtractBits(a.y, b.y));

    [MethodImpl(Inline)]
    public static LanePair<TLanes, T> ShiftBitsLeft(LanePair<TLanes, T> a, int count) =>
        new(TLanes.ShiftBitsLeft(a.x, count), TLanes.ShiftBitsLeft(a.y, count));

    [MethodImpl(Inline)]
    public static LanePair<TLanes, T> ShiftBitsRight(LanePair<TLanes, T> a, int count) =>
        new(TLanes.ShiftBitsRight(a.x, count), TLanes.ShiftBitsRight(a.y, count));

    [MethodImpl(Inline)]
    public static LanePair<TLanes, T> RotateBitsLeft(LanePair<TLanes, T> a, int count) =>
        new(TLanes.RotateBitsLeft(a.x, count), TLanes.RotateBitsLeft(a.y, count));

    [MethodImpl(Inline)]
    public static LanePair<TLanes, T> BitsToFloat(LanePair<TLanes, T> a) =>
        new(TLanes.BitsToFloat(a.x), TLanes.BitsToFloat(a.y));
}
