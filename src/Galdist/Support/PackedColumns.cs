using System.Buffers;
using System.Buffers.Binary;
using System.Buffers.Text;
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
        where T : unmanaged
    {
        // Another program may have escaped a letter, and only then is the text copied.
        ReadOnlySpan<byte> text = JsonMarshal.GetRawUtf8Value(field.Value).Trim((byte)'"');
        text = field.Value.ValueKind == JsonValueKind.String && !text.Contains((byte)'\\')
            ? text
            : ModelJson.Utf8(field.Text());
        using IMemoryOwner<byte> room = MemoryPool<byte>.Shared.Rent(text.Length);
        return
            Base64.DecodeFromUtf8(text, room.Memory.Span, out _, out int length) == OperationStatus.Done
            && room.Memory.Span[..length] is { Length: >= sizeof(ulong) } bytes
            && BinaryPrimitives.ReadUInt64LittleEndian(bytes[^sizeof(ulong)..]) == Checksum(bytes[..^sizeof(ulong)])
            && MemoryMarshal.Cast<byte, T>(bytes[..^sizeof(ulong)]) is var values
            && values.Length == (count ?? values.Length)
            ? values.ToArray()
            : throw field.IsNot("a whole column");
    }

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
