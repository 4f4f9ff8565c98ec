using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Galdist.Numerics.Simd;

namespace Galdist.Numerics;

/// <summary>128-bit lanes: SSE or Arm's AdvSimd; the runtime emulates it where there is neither.</summary>
[method: MethodImpl(Inline)]
internal readonly struct Lanes128<T>(Vector128<T> vector) : ILanes<Lanes128<T>, T>
    where T : unmanaged
{
    private readonly Vector128<T> v = vector;

    public static int Count => Vector128<T>.Count;

    [MethodImpl(Inline)]
    public static Lanes128<T> operator +(Lanes128<T> a, Lanes128<T> b) => new(a.v + b.v);

    [MethodImpl(Inline)]
    public static Lanes128<T> operator -(Lanes128<T> a, Lanes128<T> b) => new(a.v - b.v);

    [MethodImpl(Inline)]
    public static Lanes128<T> operator *(Lanes128<T> a, Lanes128<T> b) => new(a.v * b.v);

    [MethodImpl(Inline)]
    public static Lanes128<T> operator /(Lanes128<T> a, Lanes128<T> b) => new(a.v / b.v);

    [MethodImpl(Inline)]
    public static Lanes128<T> operator &(Lanes128<T> a, Lanes128<T> b) => new(a.v & b.v);

    [MethodImpl(Inline)]
    public static Lanes128<T> operator ^(Lanes128<T> a, Lanes128<T> b) => new(a.v ^ b.v);

    [MethodImpl(Inline)]
    public static Lanes128<T> All(T value) => new(Vector128.Create(value));

    [MethodImpl(Inline)]
    public static Lanes128<T> MultiplyAdd(Lanes128<T> a, Lanes128<T> b, Lanes128<T> c) =>
        typeof(T) == typeof(float)
            ? From(Vector128.MultiplyAddEstimate(a.v.AsSingle(), b.v.AsSingle(), c.v.AsSingle()))
            : From(Vector128.MultiplyAddEstimate(a.v.AsDouble(), b.v.AsDouble(), c.v.AsDouble()));

    [MethodImpl(Inline)]
    public static Lanes128<T> Min(Lanes128<T> a, Lanes128<T> b) => new(Vector128.MinNative(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes128<T> Max(Lanes128<T> a, Lanes128<T> b) => new(Vector128.MaxNative(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes128<T> Abs(Lanes128<T> a) => new(Vector128.Abs(a.v));

    [MethodImpl(Inline)]
    public static Lanes128<T> Sqrt(Lanes128<T> a) => new(Vector128.Sqrt(a.v));

    [MethodImpl(Inline)]
    public static Lanes128<T> IfLess(Lanes128<T> a, Lanes128<T> b, Lanes128<T> then, Lanes128<T> otherwise) =>
        new(Vector128.ConditionalSelect(Vector128.LessThan(a.v, b.v), then.v, otherwise.v));

    [MethodImpl(Inline)]
    public static uint LessMask(Lanes128<T> a, Lanes128<T> b) =>
        Vector128.LessThan(a.v, b.v).ExtractMostSignificantBits();

    [MethodImpl(Inline)]
    public static T Sum(Lanes128<T> a) => Vector128.Sum(a.v);

    [MethodImpl(Inline)]
    public static Lanes128<T> CountLess(Lanes128<T> a, Lanes128<T> b, Lanes128<T> counts) =>
        SubtractBits(counts, new(Vector128.LessThan(a.v, b.v)));

    [MethodImpl(Inline)]
    public static nint CopyBetween(
        Lanes128<T> a,
        Lanes128<T> low,
        Lanes128<T> high,
        LaneShuffles shuffles,
        ref float target
    )
    {
        Vector128<T> inside = Vector128.LessThan(a.v, low.v) ^ Vector128.LessThanOrEqual(a.v, high.v);
        ref readonly LaneShuffles.Four shuffle = ref shuffles.OfFour(inside.ExtractMostSignificantBits());
        Vector128.ShuffleNative(a.v.AsByte(), shuffle.Bytes).AsSingle().StoreUnsafe(ref target);
        return shuffle.Count;
    }

    [MethodImpl(Inline)]
    public static Lanes128<T> AllBits(uint bits) => From(Vector128.Create(bits));

    [MethodImpl(Inline)]
    public static Lanes128<T> AddBits(Lanes128<T> a, Lanes128<T> b) => From(a.v.AsUInt32() + b.v.AsUInt32());

    [MethodImpl(Inline)]
    public static Lanes128<T> SubtractBits(Lanes128<T> a, Lanes128<T> b) => From(a.v.AsUInt32() - b.v.AsUInt32());

    [MethodImpl(Inline)]
    public static Lanes128<T> ShiftBitsLeft(Lanes128<T> a, int count) => From(a.v.AsUInt32() << count);

    [MethodImpl(Inline)]
    public static Lanes128<T> ShiftBitsRight(Lanes128<T> a, int count) => From(a.v.AsUInt32() >>> count);

    [MethodImpl(Inline)]
    public static Lanes128<T> RotateBitsLeft(Lanes128<T> a, int count) =>
        From((a.v.AsUInt32() << count) | (a.v.AsUInt32() >>> (32 - count)));

    [MethodImpl(Inline)]
    public static Lanes128<T> BitsToFloat(Lanes128<T> a) => From(Vector128.ConvertToSingle(a.v.AsInt32()));

    [MethodImpl(Inline)]
    private static Lanes128<T> From<TOther>(Vector128<TOther> other) => new(other.As<TOther, T>());
}
