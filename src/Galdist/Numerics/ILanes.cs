namespace Galdist.Numerics;

/// <summary>
/// A SIMD register of some width. Kernels are written once against this interface, and the JIT compiles a copy for
/// the width that the machine has. The members named "Bits" treat each 32 bits as an unsigned integer.
/// </summary>
internal interface ILanes<TSelf, T>
    where TSelf : unmanaged, ILanes<TSelf, T>
    where T : unmanaged
{
    static abstract int Count { get; }

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator *(TSelf a, TSelf b);

    static abstract TSelf operator /(TSelf a, TSelf b);

    static abstract TSelf operator &(TSelf a, TSelf b);

    static abstract TSelf operator ^(TSelf a, TSelf b);

    static abstract TSelf All(T value);

    /// <summary>a·b + c, fused where the machine can.</summary>
    static abstract TSelf MultiplyAdd(TSelf a, TSelf b, TSelf c);

    /// <summary>The lesser of two numbers, neither of them NaN.</summary>
    static abstract TSelf Min(TSelf a, TSelf b);

    /// <summary>The greater of two numbers, neither of them NaN.</summary>
    static abstract TSelf Max(TSelf a, TSelf b);

    static abstract TSelf Abs(TSelf a);
    static abstract TSelf Sqrt(TSelf a);

    /// <summary>In each lane, <c>a &lt; b ? then : otherwise</c>.</summary>
    static abstract TSelf IfLess(TSelf a, TSelf b, TSelf then, TSelf otherwise);

    /// <summary>Bit i is set where lane i of <paramref name="a"/> is less than that of <paramref name="b"/>.</summary>
    static abstract uint LessMask(TSelf a, TSelf b);

    static abstract T Sum(TSelf a);

    /// <summary>Adds 1 to the 32-bit integer in each lane where <c>a &lt; b</c>.</summary>
    static abstract TSelf CountLess(TSelf a, TSelf b, TSelf counts);

    /// <summary>
    /// Copies the floats within [low, high], for low ≤ high, and counts them. The target needs room for every lane.
    /// </summary>
    static abstract nint CopyBetween(TSelf a, TSelf low, TSelf high, LaneShuffles shuffles, ref float target);

    static abstract TSelf AllBits(uint bits);
    static abstract TSelf AddBits(TSelf a, TSelf b);
    static abstract TSelf SubtractBits(TSelf a, TSelf b);
    static abstract TSelf ShiftBitsLeft(TSelf a, int count);
    static abstract TSelf ShiftBitsRight(TSelf a, int count);
    static abstract TSelf RotateBitsLeft(TSelf a, int count);

    /// <summary>Converts each signed 32-bit integer to the nearest float.</summary>
    static abstract TSelf BitsToFloat(TSelf a);
}
