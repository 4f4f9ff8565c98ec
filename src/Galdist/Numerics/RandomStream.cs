using System.Numerics;
using System.Runtime.CompilerServices;

namespace Galdist.Numerics;

/// <summary>
/// xoshiro256++ (Blackman and Vigna 2021) as a <see cref="Random"/>. Unlike the runtime's generator its sequence is
/// ours to keep stable, and unlike MathNet's it moves to another stream without allocating.
/// </summary>
internal sealed class RandomStream : Random
{
    private Generator generator;

    public RandomStream(long seed, long stream = 0)
        : base(0) => Restart(seed, stream);

    public void Restart(long seed, long stream) => generator = new(Seeds.Derive((ulong)seed, (ulong)stream));

    /// <summary>Uniform draws above 0 and up to 1. A local copy of the state stays in registers.</summary>
    [MethodImpl(Simd.Kernel)]
    public void FillUniform(Span<double> values)
    {
        Generator local = generator;
        foreach (ref double value in values)
        {
            value = 1 - local.NextDouble();
        }

        generator = local;
    }

    /// <summary>The numbers from 0 up, in a random order.</summary>
    [MethodImpl(Simd.Kernel)]
    public void FillPermutation(Span<int> order)
    {
        Generator local = generator;
        for (int i = 0; i < order.Length; i++)
        {
            int place = (int)local.NextBelow((ulong)i + 1);
            order[i] = order[place];
            order[place] = i;
        }

        generator = local;
    }

    [MethodImpl(Simd.Inline)]
    public override double NextDouble() => generator.NextDouble();

    public override int Next() => Next(int.MaxValue);

    [MethodImpl(Simd.Inline)]
    public override int Next(int maxValue)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(maxValue);
        return (int)generator.NextBelow((ulong)maxValue);
    }

    public override int Next(int minValue, int maxValue)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(minValue, maxValue);
        return (int)(minValue + (long)generator.NextBelow((ulong)((long)maxValue - minValue)));
    }

    public override void NextBytes(byte[] buffer) => NextBytes(buffer.AsSpan());

    // The base class builds its remaining members on this one and on Next.
    protected override double Sample() => NextDouble();

    private struct Generator(ulong key)
    {
        private ulong s0 = Seeds.Next(ref key),
            s1 = Seeds.Next(ref key),
            s2 = Seeds.Next(ref key),
            s3 = Seeds.Next(ref key);

        [MethodImpl(Simd.Inline)]
        public double NextDouble() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

        [MethodImpl(Simd.Inline)]
        public ulong NextBelow(ulong bound) => Math.BigMul(NextBits(), bound, out _);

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
}
