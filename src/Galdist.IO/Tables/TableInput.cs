using System.IO.Compression;
using System.Text;
using System.Text.Unicode;

namespace Galdist.IO.Tables;

/// <summary>A file's bytes, unpacked, and the encoding of its text. Held in memory so that a pipe can be looked at twice.</summary>
internal sealed class TableInput
{
    private TableInput(string name, string? path, ArraySegment<byte> bytes)
    {
        Name = name;
        Path = path;
        Bytes = bytes is [0x1F, 0x8B, ..] ? Unpack(bytes) : bytes;
    }

    public string Name { get; }

    /// <summary>Where the file lies, for finding a ReadMe beside it; null for a stream.</summary>
    public string? Path { get; }

    public ArraySegment<byte> Bytes { get; }

    /// <summary>Whether the text is not Unicode, so that Windows-1252 is a guess.</summary>
    public bool IsLegacyText => Encoding.CodePage == 1252;

    private Encoding Encoding => field ??= Bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ when Utf8.IsValid(Bytes) => Encoding.UTF8,
        [0xEF, 0xBB, 0xBF, ..] => throw new TableFormatException(Name, "it is marked as UTF-8, but holds bytes that are not."),
        _ => CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
    };

    public static TableInput FromPath(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        if (Directory.Exists(path))
        {
            throw new IOException($"{path} is a folder, not a file.");
        }

        using FileStream stream = File.OpenRead(path);
        return new TableInput(path, path, ReadAll(stream, path));
    }

    public static TableInput FromStream(Stream stream, string name)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return new TableInput(name, null, ReadAll(stream, name));
    }

    public MemoryStream OpenBytes() => new(Bytes.Array!, Bytes.Offset, Bytes.Count, writable: false);

    public StreamReader OpenText() => new(OpenBytes(), Encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 15);

    /// <summary>The start of the text, from which the format is recognised.</summary>
    public string Head()
    {
        using StreamReader text = OpenText();
        char[] head = new char[1 << 15];
        return new string(head, 0, text.ReadBlock(head));
    }

    private static ArraySegment<byte> ReadAll(Stream stream, string name)
    {
        long known = stream.CanSeek ? Math.Max(stream.Length - stream.Position, 0) : 0;
        byte[] bytes = known <= Limits.Bytes ? GC.AllocateUninitializedArray<byte>((int)Math.Max(known + 1, 1 << 12)) : throw TooLarge();
        int length = 0;
        while (stream.Read(bytes, length, bytes.Length - length) is > 0 and int count)
        {
            length += count;
            if (length == bytes.Length)
            {
                Array.Resize(ref bytes, length <= Limits.Bytes ? (int)Math.Min(4L * length, Limits.Bytes + 1L) : throw TooLarge());
            }
        }

        return new ArraySegment<byte>(bytes, 0, length);

        TableFormatException TooLarge() => new(name, Invariant($"it holds more than {Limits.Bytes >> 20:N0} MiB, which is the limit."));
    }

    private ArraySegment<byte> Unpack(ArraySegment<byte> packed)
    {
        // GZipStream ends quietly where a file is cut short. A member appended here comes out only if the file is whole.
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
            ArraySegment<byte> bytes = ReadAll(gzip, Name);
            return bytes.AsSpan().EndsWith(proof) ? bytes[..^proof.Length] : throw new TableFormatException(Name, Damaged);
        }
        catch (InvalidDataException exception)
        {
            throw new TableFormatException(Name, Damaged, exception);
        }
    }
}
