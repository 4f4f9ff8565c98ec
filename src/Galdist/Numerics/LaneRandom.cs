using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Galdist.Numerics;

/// <summary>
/// Sixteen xoshiro128++ generators side by side (Blackman and Vigna 2021). Element i of a filled span always comes
/// from generator i mod 16, so every vector width gives the same numbers.
/// </summary>
internal struct LaneRandom<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private Words words;

    public LaneRandom(ulong key)
    {
        foreach (ref ulong word in MemoryMarshal.Cast<float, ulong>((Span<float>)words))
        {
            word = Seeds.Next(ref key);
        }
    }

    private static int PerGroup => Simd.Group / TLanes.Count;

    /// <summary>Standard normal draws by the Box-Muller transform. They reach 6.66σ, passed by 3 in 10^11.</summary>
    [MethodImpl(Simd.Kernel)]
    public void FillNormal(Span<float> destination)
    {
        Debug.Assert(destination.Length % Simd.Granule == 0, "Whole granules only.");
        Span<TLanes> draws = Simd.As<TLanes>(destination);
        for (int part = 0; part < PerGroup; part++)
        {
            Generator generator = Load(part);
            for (int i = part; i < draws.Length; i += 2 * PerGroup)
            {
                // The angle covers half a circle; the bit that the radius leaves over picks which half.
                TLanes bits = generator.Next(),
                    radius = TLanes.Sqrt(LaneMath<TLanes>.ChiSquaredOf(bits)) ^ TLanes.ShiftBitsLeft(bits, 31),
                    angle = LaneMath<TLanes>.AngleOf(generator.Next());
                draws[i] = radius * LaneMath<TLanes>.CosPi(angle);
                draws[i + PerGroup] = radius * LaneMath<TLanes>.SinPi(angle);
            }

            Save(part, generator);
        }
    }

    /// <summary>Uniformly random bits, to be read as 32-bit integers.</summary>
    [MethodImpl(Simd.Kernel)]
    public void FillBits(Span<float> destination)
    {
        Span<TLanes> draws = Simd.As<TLanes>(destination);
        for (int part = 0; part < PerGroup; part++)
        {
            Generator generator = Load(part);
            for (int i = part; i < draws.Length; i += PerGroup)
            {
                draws[i] = generator.Next();
            }

            Save(part, generator);
        }
    }

    [MethodImpl(Simd.Inline)]
    private Generator Load(int part)
    {
        Span<TLanes> state = Simd.As<TLanes>(words);
        return new()
        {
            S0 = state[part],
            S1 = state[part + PerGroup],
            S2 = state[part + 2 * PerGroup],
            S3 = state[part + 3 * PerGroup],
        };
    }

    [MethodImpl(Simd.Inline)]
    private void Save(int part, Generator generator)
    {
        Span<TLanes> state = Simd.As<TLanes>(words);
        state[part] = generator.S0;
        state[part + PerGroup] = generator.S1;
        state[part + 2 * PerGroup] = generator.S2;
        state[part + 3 * PerGroup] = generator.S3;
    }

    /// <summary>As many of the generators as one register holds.</summary>
    private struct Generator
    {
        public TLanes S0,
            S1,
            S2,
            S3;

        [MethodImpl(Simd.Inline)]
        public TLanes Next()
        {
            TLanes result = TLanes.AddBits(TLanes.RotateBitsLeft(TLanes.AddBits(S0, S3), 7), S0),
                carried = TLanes.ShiftBitsLeft(S1, 9);
            S2 ^= S0;
            S3 ^= S1;
            S1 ^= S2;
            S0 ^= S3;
            S2 ^= carried;
            S3 = TLanes.RotateBitsLeft(S3, 11);
            return result;
        }
    }

    [InlineArray(4 * Simd.Group)]
    private struct Words
    {
        private float first;
    }
}
