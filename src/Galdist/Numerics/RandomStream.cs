using System.Numerics;
using System.Runtime.CompilerServices;

namespace Galdist.Numerics;

/// <summary>
/// xoshiro256++ (Blackman and Vigna 2021) as a <see cref="Random"/>. Unlike the runtime's generator its sequence is
/// ours to keep stable, and unlike MathNet's it moves to another stream without allocating.
/// </summary>
internal sealed class RandomStream : Random
{
    private ulong s0,
        s1,
        s2,
        s3;

    public RandomStream(long seed, long stream = 0)
        : base(0) => Restart(seed, stream);

    public void Restart(long seed, long stream)
    {
        ulong key = Seeds.Derive((ulong)seed, (ulong)stream);
        (s0, s1, s2, s3) = (Seeds.Next(ref key), Seeds.Next(ref key), Seeds.Next(ref key), Seeds.Next(ref key));
    }

    [MethodImpl(Simd.Inline)]
    public override double NextDouble() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

    public override int Next() => Next(int.MaxValue);

    [MethodImpl(Simd.Inline)]
    public override int Next(int maxValue)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(maxValue);
        return (int)Math.BigMul(NextBits(), (ulong)maxValue, out _);
    }

    public override int Next(int minValue, int maxValue)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(minValue, maxValue);
        return (int)(minValue + (long)Math.BigMul(NextBits(), (ulong)((long)maxValue - minValue), out _));
    }

    public override void NextBytes(byte[] buffer) => NextBytes(buffer.AsSpan());

    // The base class builds its remaining members on this one and on Next.
    protected override double Sample() => NextDouble();

    [MethodImpl(Simd.Inline)]
    private ulong NextBits()
    {
        ulong result = BitOperations.RotateLeft(s0 + s3, 23) + s0;
        ulong carried = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= carried;
        s3 = BitOperations.RotateLeft(s3, 45);
        return result;
    }
}
