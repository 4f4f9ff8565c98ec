using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace Galdist.IO.Tables;

/// <summary>A big-endian field of a FITS table or a binary VOTable, which share their encodings.</summary>
/// <param name="Type">FITS's letter for the type, or U for VOTable's two-byte characters.</param>
/// <param name="Table">The table to warn of a guess.</param>
internal sealed record BinaryField(char Type, TableReader Table)
{
    /// <summary>The whole number that stands for a missing value.</summary>
    public long? Null { get; init; }

    public double Scale { get; init; } = 1;

    public double Zero { get; init; }

    /// <summary>The bytes that so many values take; −1 for an unknown type.</summary>
    public long Size(long count) =>
        Type switch
        {
            'X' => (count + 7) / 8,
            'L' or 'B' or 'A' => count,
            'I' or 'U' => 2 * count,
            'J' or 'E' => 4 * count,
            'K' or 'D' or 'C' or 'P' => 8 * count,
            'M' or 'Q' => 16 * count,
            _ => -1,
        };

    /// <summary>
    /// A cell as text: empty for a null, and null for an array or another value that no catalog column can be.
    /// </summary>
    public string? ToText(ReadOnlySpan<byte> bytes) =>
        Type switch
        {
            _ when bytes.IsEmpty => "",
            'A' => NarrowText(bytes),
            'U' => Encoding.BigEndianUnicode.GetString(bytes).Split('\0', 2)[0].Trim(),
            _ when bytes.Length != Size(1) => null,
            'L' => (char)bytes[0] switch
            {
                'T' or 't' or '1' => "true",
                'F' or 'f' or '0' => "false",
                _ => "",
            },
            'B' => Whole(bytes[0]),
            'I' => Whole(BinaryPrimitives.ReadInt16BigEndian(bytes)),
            'J' => Whole(BinaryPrimitives.ReadInt32BigEndian(bytes)),
            'K' => Whole(BinaryPrimitives.ReadInt64BigEndian(bytes)),

            // A float's shortest digits are those that its author typed: 33.54, not 33.540000916.
            'E' => Scaled(BinaryPrimitives.ReadSingleBigEndian(bytes).ToString(CultureInfo.InvariantCulture)),
            'D' => Scaled(BinaryPrimitives.ReadDoubleBigEndian(bytes).ToString(CultureInfo.InvariantCulture)),
            _ => null,
        };

    /// <summary>Applies the scale and the zero. Fifteen digits drop the rounding error that they add.</summary>
    public string Scaled(string number) =>
        number == "NaN" ? ""
        : (Scale, Zero) == (1, 0) || !Cells.TryParse(number, out double value) ? number
        : (value * Scale + Zero).ToString("G15", CultureInfo.InvariantCulture);

    /// <summary>Both standards ask for ASCII, but some programs write UTF-8, and STILTS Latin-1.</summary>
    private string NarrowText(ReadOnlySpan<byte> padded)
    {
        ReadOnlySpan<byte> bytes = padded.IndexOf((byte)0) is >= 0 and int end ? padded[..end] : padded;
        if (Utf8.IsValid(bytes))
        {
            return Encoding.UTF8.GetString(bytes).Trim();
        }

        Table.WarnOnce("holds text that is not UTF-8, and was read as Latin-1. Check any names with accents.");
        return Encoding.Latin1.GetString(bytes).Trim();
    }

    /// <summary>An unsigned integer is stored with a whole offset, and keeps all its digits.</summary>
    private string Whole(long value) =>
        value == Null ? ""
        : Scale == 1 && double.IsInteger(Zero) && Math.Abs(Zero) < 1e20
            ? (value + (Int128)Zero).ToString(CultureInfo.InvariantCulture)
        : Scaled(value.ToString(CultureInfo.InvariantCulture));
}
