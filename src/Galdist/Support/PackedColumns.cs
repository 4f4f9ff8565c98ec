using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace Galdist.Support;

/// <summary>
/// Long columns of numbers in a model file, as base64 of their little-endian bytes and then of a checksum. As JSON
/// numbers they would take ten times as long to load.
/// </summary>
internal static class PackedColumns
{
    public static void WriteColumn<T>(this Utf8JsonWriter json, string name, IEnumerable<T> values)
        where T : unmanaged
    {
        byte[] bytes = [.. MemoryMarshal.AsBytes(values.ToArray().AsSpan()), .. new byte[sizeof(ulong)]];
        BinaryPrimitives.WriteUInt64LittleEndian(
            bytes.AsSpan(^sizeof(ulong)),
            Checksum(bytes.AsSpan(..^sizeof(ulong)))
        );
        json.WriteBase64String(name, bytes);
    }

    /// <summary>A column, which must have so many values if a count is given.</summary>
    public static T[] Column<T>(this JsonField field, int? count = null)
        where T : unmanaged =>
        field.Value.ValueKind == JsonValueKind.String
        && field.Value.TryGetBytesFromBase64(out byte[]? bytes)
        && bytes.Length >= sizeof(ulong)
        && BinaryPrimitives.ReadUInt64LittleEndian(bytes.AsSpan(^sizeof(ulong)))
            == Checksum(bytes.AsSpan(..^sizeof(ulong)))
        && MemoryMarshal.Cast<byte, T>(bytes.AsSpan(..^sizeof(ulong))).ToArray() is var values
        && values.Length == (count ?? values.Length)
            ? values
            : throw field.IsNot("a whole column");

    /// <summary>FNV-1a over words of 32 bits. Files store it, so it must never change.</summary>
    private static ulong Checksum(ReadOnlySpan<byte> bytes)
    {
        ulong sum = 0xCBF29CE484222325;
        foreach (uint word in MemoryMarshal.Cast<byte, uint>(bytes))
        {
            sum = (sum ^ word) * 0x100000001B3;
        }

        return sum;
    }
}
