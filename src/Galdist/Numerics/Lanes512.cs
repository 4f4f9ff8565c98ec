using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static Galdist.Numerics.Simd;

namespace Galdist.Numerics;

/// <summary>512-bit lanes: AVX-512.</summary>
[method: MethodImpl(Inline)]
internal readonly struct Lanes512<T>(Vector512<T> vector) : ILanes<Lanes512<T>, T>
    where T : unmanaged
{
    private readonly Vector512<T> v = vector;

    public static int Count => Vector512<T>.Count;

    [MethodImpl(Inline)]
    public static Lanes512<T> operator +(Lanes512<T> a, Lanes512<T> b) => new(a.v + b.v);

    [MethodImpl(Inline)]
    public static Lanes512<T> operator -(Lanes512<T> a, Lanes512<T> b) => new(a.v - b.v);

    [MethodImpl(Inline)]
    public static Lanes512<T> operator *(Lanes512<T> a, Lanes512<T> b) => new(a.v * b.v);

    [MethodImpl(Inline)]
    public static Lanes512<T> operator /(Lanes512<T> a, Lanes512<T> b) => new(a.v / b.v);

    [MethodImpl(Inline)]
    public static Lanes512<T> operator &(Lanes512<T> a, Lanes512<T> b) => new(a.v & b.v);

    [MethodImpl(Inline)]
    public static Lanes512<T> operator ^(Lanes512<T> a, Lanes512<T> b) => new(a.v ^ b.v);

    [MethodImpl(Inline)]
    public static Lanes512<T> All(T value) => new(Vector512.Create(value));

    [MethodImpl(Inline)]
    public static Lanes512<T> MultiplyAdd(Lanes512<T> a, Lanes512<T> b, Lanes512<T> c) =>
        typeof(T) == typeof(float)
            ? From(Vector512.MultiplyAddEstimate(a.v.AsSingle(), b.v.AsSingle(), c.v.AsSingle()))
            : From(Vector512.MultiplyAddEstimate(a.v.AsDouble(), b.v.AsDouble(), c.v.AsDouble()));

    [MethodImpl(Inline)]
    public static Lanes512<T> Min(Lanes512<T> a, Lanes512<T> b) => new(Vector512.MinNative(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes512<T> Max(Lanes512<T> a, Lanes512<T> b) => new(Vector512.MaxNative(a.v, b.v));

    [MethodImpl(Inline)]
    public static Lanes512<T> Abs(Lanes512<T> a) => new(Vector512.Abs(a.v));

    [MethodImpl(Inline)]
    public static Lanes512<T> Sqrt(Lanes512<T> a) => new(Vector512.Sqrt(a.v));

    [MethodImpl(Inline)]
    public static Lanes512<T> IfLess(Lanes512<T> a, Lanes512<T> b, Lanes512<T> then, Lanes512<T> otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a.v, b.v), then.v, otherwise.v));

    [MethodImpl(Inline)]
    public static uint LessMask(Lanes512<T> a, Lanes512<T> b) =>
        (uint)Vector512.LessThan(a.v, b.v).ExtractMostSignificantBits();

    [MethodImpl(Inline)]
    public static T Sum(Lanes512<T> a) => Vector512.Sum(a.v);

    [MethodImpl(Inline)]
    public static Lanes512<T> CountLess(Lanes512<T> a, Lanes512<T> b, Lanes512<T> counts) =>
        SubtractBits(counts, new(Vector512.LessThan(a.v, b.v)));

    [MethodImpl(Inline)]
    public static nint CopyBetween(
        Lanes512<T> a,
        Lanes512<T> low,
        Lanes512<T> high,
        LaneShuffles shuffles,
        ref float target
    )
    {
        Vector512<T> inside = Vector512.GreaterThanOrEqual(a.v, low.v) & Vector512.LessThanOrEqual(a.v, high.v);
        Avx512F.Compress(a.v.AsSingle(), inside.AsSingle(), a.v.AsSingle()).StoreUnsafe(ref target);
        return (nint)ulong.PopCount(inside.ExtractMostSignificantBits());
    }

    [MethodImpl(Inline)]
    public static Lanes512<T> AllBits(uint bits) => From(Vector512.Create(bits));

    [MethodImpl(Inline)]
    public static Lanes512<T> AddBits(Lanes512<T> a, Lanes512<T> b) => From(a.v.AsUInt32() + b.v.AsUInt32());

    [MethodImpl(Inline)]
    public static Lanes512<T> SubtractBits(Lanes512<T> a, Lanes512<T> b) => From(a.v.AsUInt32() - b.v.AsUInt32());

    [MethodImpl(Inline)]
    public static Lanes512<T> ShiftBitsLeft(Lanes512<T> a, int count) => From(a.v.AsUInt32() << count);

    [MethodImpl(Inline)]
    public static Lanes512<T> ShiftBitsRight(Lanes512<T> a, int count) => From(a.v.AsUInt32() >>> count);

    [MethodImpl(Inline)]
    public static Lanes512<T> RotateBitsLeft(Lanes512<T> a, int count) =>
        From(Avx512F.RotateLeftVariable(a.v.AsUInt32(), Vector512.Create((uint)count)));

    [MethodImpl(Inline)]
    public static Lanes512<T> BitsToFloat(Lanes512<T> a) => From(Vector512.ConvertToSingle(a.v.AsInt32()));

    [MethodImpl(Inline)]
    private static Lanes512<T> From<TOther>(Vector512<TOther> other) => new(other.As<TOther, T>());
}
