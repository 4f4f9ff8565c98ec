using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static Galdist.Numerics.Simd;

namespace Galdist.Numerics;

/// <summary>256-bit lanes: AVX2.</summary>
[method: MethodImpl(Inline)]
internal readonly struct Lanes256<T>(Vector256<T> vector) : ILanes<Lanes256<T>, T>
    where T : unmanaged
{
    private readonly Vector256<T> v = vector;

    public static int Count => Vector256<T>.Count;

    [MethodImpl(Inline)]
    public static Lanes256<T> operator +(Lanes256<T> a, Lanes256<T> b) => new(a.v + b.v);

    [MethodImpl(Inline)]
    public static Lanes256<T> operator -(Lanes256<T> a, Lanes256<T> b) => new(a.v - b.v);

    [MethodImpl(Inline)]
    public static Lanes256<T> operator *(Lanes256<T> a, Lanes256<T> b) => new(a.v * b.v);

    [MethodImpl(Inline)]
    public static Lanes256<T> operator /(Lanes256<T> a, Lanes256<T> b) => new(a.v / b.v);

    [MethodImpl(Inline)]
    public static Lanes256<T> operator &(Lanes256<T> a, Lanes256<T> b) => new(a.v & b.v);

    [MethodImpl(Inline)]
    public static Lanes256<T> operator ^(Lanes256<T> a, Lanes256<T> b) => new(a.v ^ b.v);

    [MethodImpl(Inline)]
    public static Lanes256<T> All(T value) => new(Vector256.Create(value));

    [MethodImpl(Inline)]
    public static Lanes256<T> MultiplyAdd(Lanes256<T> a, Lanes256<T> b, Lanes256<T> c) =>
        typeof(T) == typeof(float)
            ? From(Vector256.MultiplyAddEstimate(a.v.AsSingle(), b.v.AsSingle(), c.v.AsSingle()))
            : From(Vector256.MultiplyAddEstimate(a.v.AsDouble(), b.v.AsDouble(), c.v.AsDouble()));

    [MethodImpl(Inline)]
    public static Lanes256<T> Min(Lanes256<T> a, Lanes256<T> b) => new(Vector256.MinNative(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes256<T> Max(Lanes256<T> a, Lanes256<T> b) => new(Vector256.MaxNative(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes256<T> Abs(Lanes256<T> a) => new(Vector256.Abs(a.v));

    [MethodImpl(Inline)]
    public static Lanes256<T> Sqrt(Lanes256<T> a) => new(Vector256.Sqrt(a.v));

    [MethodImpl(Inline)]
    public static Lanes256<T> IfLess(Lanes256<T> a, Lanes256<T> b, Lanes256<T> then, Lanes256<T> otherwise) =>
        new(Vector256.ConditionalSelect(Vector256.LessThan(a.v, b.v), then.v, otherwise.v));

    [MethodImpl(Inline)]
    public static uint LessMask(Lanes256<T> a, Lanes256<T> b) =>
        Vector256.LessThan(a.v, b.v).ExtractMostSignificantBits();

    [MethodImpl(Inline)]
    public static T Sum(Lanes256<T> a) => Vector256.Sum(a.v);

    [MethodImpl(Inline)]
    public static Lanes256<T> CountLess(Lanes256<T> a, Lanes256<T> b, Lanes256<T> counts) =>
        SubtractBits(counts, new(Vector256.LessThan(a.v, b.v)));

    [MethodImpl(Inline)]
    public static nint CopyBetween(
        Lanes256<T> a,
        Lanes256<T> low,
        Lanes256<T> high,
        LaneShuffles shuffles,
        ref float target
    )
    {
        Vector256<T> inside = Vector256.LessThan(a.v, low.v) ^ Vector256.LessThanOrEqual(a.v, high.v);
        uint mask = inside.ExtractMostSignificantBits();
        Vector256.ShuffleNative(a.v.AsSingle(), shuffles.OfEight(mask)).StoreUnsafe(ref target);
        return (nint)uint.PopCount(mask);
    }

    [MethodImpl(Inline)]
    public static Lanes256<T> AllBits(uint bits) => From(Vector256.Create(bits));

    [MethodImpl(Inline)]
    public static Lanes256<T> AddBits(Lanes256<T> a, Lanes256<T> b) => From(a.v.AsUInt32() + b.v.AsUInt32());

    [MethodImpl(Inline)]
    public static Lanes256<T> SubtractBits(Lanes256<T> a, Lanes256<T> b) => From(a.v.AsUInt32() - b.v.AsUInt32());

    [MethodImpl(Inline)]
    public static Lanes256<T> ShiftBitsLeft(Lanes256<T> a, int count) => From(a.v.AsUInt32() << count);

    [MethodImpl(Inline)]
    public static Lanes256<T> ShiftBitsRight(Lanes256<T> a, int count) => From(a.v.AsUInt32() >>> count);

    [MethodImpl(Inline)]
    public static Lanes256<T> RotateBitsLeft(Lanes256<T> a, int count) =>
        From((a.v.AsUInt32() << count) | (a.v.AsUInt32() >>> (32 - count)));

    [MethodImpl(Inline)]
    public static Lanes256<T> BitsToFloat(Lanes256<T> a) => From(Vector256.ConvertToSingle(a.v.AsInt32()));

    [MethodImpl(Inline)]
    private static Lanes256<T> From<TOther>(Vector256<TOther> other) => new(other.As<TOther, T>());
}
