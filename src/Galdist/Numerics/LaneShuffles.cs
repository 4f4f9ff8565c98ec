using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Galdist.Numerics;

/// <summary>
/// Shuffles that move the lanes of a mask to the front, for machines without a compress instruction. Create one first
/// in a kernel: a static table that is read within a loop is checked on every pass, which spills the registers.
/// </summary>
[method: MethodImpl(Simd.Inline)]
internal readonly ref struct LaneShuffles()
{
    private static readonly Memory<int> Eights = Simd.Aligned<int>(256 * 8);
    private static readonly Four[] Fours = new Four[16];

    private readonly ref int eights = ref Eights.Span[0];
    private readonly ref Four fours = ref Fours[0];

    static LaneShuffles()
    {
        for (int mask = 0; mask < Eights.Length / 8; mask++)
        {
            for (int rest = mask, place = 8 * mask; rest != 0; rest &= rest - 1)
            {
                Eights.Span[place++] = int.TrailingZeroCount(rest);
            }
        }

        for (int mask = 0; mask < Fours.Length; mask++)
        {
            Vector128<int> lanes = Vector128.Create<int>(Eights.Span[(8 * mask)..]);
            Fours[mask] = new((lanes * 0x04040404 + Vector128.Create(0x03020100)).AsByte(), int.PopCount(mask));
        }
    }

    /// <summary>The lanes to take, for a mask below 256.</summary>
    [MethodImpl(Simd.Inline)]
    public Vector256<int> OfEight(uint mask) => Vector256.LoadUnsafe(ref eights, 8 * mask);

    /// <summary>The bytes to take, for a mask below 16.</summary>
    [MethodImpl(Simd.Inline)]
    public ref readonly Four OfFour(uint mask) => ref Unsafe.Add(ref fours, mask);

    /// <summary>A shuffle and its number of lanes: Arm counts bits only by way of a vector register.</summary>
    public readonly record struct Four(Vector128<byte> Bytes, nint Count);
}
