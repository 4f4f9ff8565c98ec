using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Galdist.Numerics;

/// <summary>Shuffles that move the lanes of a mask to the front, for machines without a compress instruction.</summary>
internal static class LaneShuffles
{
    private static readonly Vector256<int>[] Eight =
    [
        .. Enumerable.Range(0, 256).Select(mask => Vector256.Create(Front(mask, 8))),
    ];

    private static readonly Vector128<byte>[] Four =
    [
        .. Enumerable.Range(0, 16).Select(mask => ByteIndices(Vector128.Create(Front(mask, 4)))),
    ];

    [MethodImpl(Simd.Inline)]
    public static Vector256<int> OfEight(uint mask) => Eight[mask];

    [MethodImpl(Simd.Inline)]
    public static Vector128<byte> OfFour(uint mask) => Four[mask];

    private static int[] Front(int mask, int lanes) =>
        [.. Enumerable.Range(0, lanes).OrderBy(lane => ~mask >> lane & 1)];

    private static Vector128<byte> ByteIndices(Vector128<int> lanes) =>
        (lanes * 0x04040404 + Vector128.Create(0x03020100)).AsByte();
}
