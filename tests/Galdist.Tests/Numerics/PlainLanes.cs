using Galdist.Numerics;

namespace Galdist.Tests.Numerics;

/// <summary>Sixteen xoshiro128++ generators, one at a time: the plain twin of the vector ones.</summary>
internal sealed class PlainLanes
{
    private readonly uint[] state = new uint[64];

    public PlainLanes(ulong key)
    {
        for (int i = 0; i < state.Length; i += 2)
        {
            ulong word = Seeds.Next(ref key);
            (state[i], state[i + 1]) = ((uint)word, (uint)(word >> 32));
        }
    }

    /// <summary>Above 0 and up to 1, in single precision.</summary>
    public static double Uniform(uint word) => ((word >> 1) + 0.5f) / Math.Pow(2, 31);

    /// <summary>From −π/2 to π/2.</summary>
    public static double Angle(uint word) => Math.PI * (int)word / Math.Pow(2, 32);

    /// <summary>A word from each generator.</summary>
    public uint[] Next()
    {
        uint[] words = new uint[16];
        for (int lane = 0; lane < words.Length; lane++)
        {
            (uint a, uint b, uint c, uint d) = (state[lane], state[lane + 16], state[lane + 32], state[lane + 48]);
            words[lane] = uint.RotateLeft(a + d, 7) + a;
            (state[lane], state[lane + 16]) = (a ^ b ^ d, a ^ b ^ c);
            (state[lane + 32], state[lane + 48]) = (a ^ c ^ (b << 9), uint.RotateLeft(b ^ d, 11));
        }

        return words;
    }
}
