using System.IO.Compression;

namespace Galdist.IO.Tables;

/// <summary>Reads a stream into memory, unpacking gzip, up to the limit on size.</summary>
internal static class InputBuffer
{
    public static bool IsGzip(FileStream file)
    {
        Span<byte> start = [0, 0];
        RandomAccess.Read(file.SafeFileHandle, start, fileOffset: 0);
        return IsGzip(start);
    }

    public static MemoryStream Load(Stream stream, string name)
    {
        ArraySegment<byte> bytes = ReadAll(stream, name);
        bytes = IsGzip(bytes) ? Unpack(bytes, name) : bytes;
        return new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count, writable: false, publiclyVisible: true);
    }

    public static ArraySegment<byte> ReadAll(Stream stream, string name)
    {
        long known = stream.CanSeek ? Math.Max(stream.Length - stream.Position, 0) : 0;
        byte[] bytes =
            known <= Limits.Bytes
                ? GC.AllocateUninitializedArray<byte>((int)Math.Max(known + 1, 1 << 12))
                : throw TooLarge();
        int length = 0;
        while (stream.Read(bytes, length, bytes.Length - length) is > 0 and int count)
        {
            length += count;
            if (length == bytes.Length)
            {
                // One byte beyond the limit shows that it was passed.
                long larger = 4L * length < Limits.Bytes ? 4L * length : Limits.Bytes + 1;
                Array.Resize(ref bytes, length <= Limits.Bytes ? (int)larger : throw TooLarge());
            }
        }

        return new ArraySegment<byte>(bytes, 0, length);

        TableFormatException TooLarge() =>
            new(name, Invariant($"it holds more than {Limits.Bytes >> 20:N0} MiB, which is the limit."));
    }

    private static bool IsGzip(ReadOnlySpan<byte> bytes) => bytes is [0x1F, 0x8B, ..];

    private static ArraySegment<byte> Unpack(ArraySegment<byte> packed, string name)
    {
        // GZipStream ends quietly where a file is cut short. A member appended here comes out only if the file is
        // whole.
        ReadOnlySpan<byte> proof = "the archive is whole"u8;
        var joined = new MemoryStream();
        joined.Write(packed);
        using (var member = new GZipStream(joined, CompressionLevel.Fastest, leaveOpen: true))
        {
            member.Write(proof);
        }

        joined.Position = 0;
        const string Damaged = "its gzip data is damaged or cut short. Download it again.";
        try
        {
            using var gzip = new GZipStream(joined, CompressionMode.Decompress);
            ArraySegment<byte> bytes = ReadAll(gzip, name);
            return bytes.AsSpan().EndsWith(proof)
                ? bytes[..^proof.Length]
                : throw new TableFormatException(name, Damaged);
        }
        catch (InvalidDataException exception)
        {
            throw new TableFormatException(name, Damaged, exception);
        }
    }
}
