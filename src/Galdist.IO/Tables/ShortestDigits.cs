using System.Globalization;

namespace Galdist.IO.Tables;

/// <summary>
/// Writes a number as the runtime does, with the fewest digits that read back exactly, but several times as fast. In
/// the range that tables mostly have, 128 bits hold all of the arithmetic exactly.
/// </summary>
internal static class ShortestDigits
{
    /// <summary>Room for any number.</summary>
    public const int MostLength = 32;

    private const int MantissaBits = 52;

    private static readonly ulong[] PowersOfFive = [.. Enumerable.Range(0, 24).Select(PowerOfFive)];

    public static ReadOnlySpan<char> Of(double value, Span<char> room)
    {
        if (Math.Abs(value) is not (> 1e-4 and < 1e9))
        {
            value.TryFormat(room, out int length, provider: CultureInfo.InvariantCulture);
            return room[..length];
        }

        (ulong digits, int decimals) = Decimal(Math.Abs(value));
        Span<char> figures = stackalloc char[MostLength];
        digits.TryFormat(figures, out int count, provider: CultureInfo.InvariantCulture);
        int sign = value < 0 ? 1 : 0,
            point = sign + Math.Max(count - decimals, 1),
            whole = Math.Max(count - decimals, 0),
            end = decimals > 0 ? point + 1 + decimals : point;
        room[..MostLength].Fill('0');
        (room[0], room[point]) = (value < 0 ? '-' : '0', '.');
        figures[..whole].CopyTo(room[sign..]);
        figures[whole..count].CopyTo(room[(end - count + whole)..]);
        return room[..end];
    }

    private static ulong PowerOfFive(int power) => power == 0 ? 1 : 5 * PowerOfFive(power - 1);

    /// <summary>The value is digits / 10^decimals.</summary>
    private static (ulong Digits, int Decimals) Decimal(double value)
    {
        // The value is mantissa · 2^(exponent − 52). So many decimals give it 18 or 19 digits.
        ulong bits = BitConverter.DoubleToUInt64Bits(value),
            fraction = bits & ((1UL << MantissaBits) - 1),
            quarters = 4 * (fraction | 1UL << MantissaBits);
        int exponent = (int)(bits >> MantissaBits) - 1023,
            decimals = 17 - (exponent * 1233 >> 12),
            shift = MantissaBits + 2 - exponent - decimals;

        // All that lies within half a step reads back as the value. Below a power of two the steps are half as long.
        // Neither end is a whole number in this range.
        UInt128 exact = Math.BigMul(quarters, PowersOfFive[decimals]);
        ulong below = (ulong)((exact - (fraction == 0 ? 1u : 2u) * PowersOfFive[decimals]) >> shift),
            above = (ulong)((exact + 2 * PowersOfFive[decimals]) >> shift),
            unit = 1;
        for (; decimals > 0 && above / 10 > below / 10; decimals--)
        {
            (below, above, unit) = (below / 10, above / 10, unit * 10);
        }

        // Of the numbers with that many decimals, the nearest; and of two as near, the even one.
        ulong digits = (ulong)(exact >> shift) / unit;
        UInt128 halfway = (UInt128)(2 * digits * unit + unit) << (shift - 1);
        bool isNearerNext = exact > halfway || (exact == halfway && digits % 2 == 1);
        return (digits == below || isNearerNext ? digits + 1 : digits, decimals);
    }
}
