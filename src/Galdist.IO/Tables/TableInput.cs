using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Galdist.IO.Tables;

/// <summary>
/// A file's content, unpacked, and the encoding of its text. Recognising a format reads the start several times, so a
/// pipe or an archive is held in memory. It serves one reader at a time.
/// </summary>
internal sealed class TableInput : IDisposable
{
    /// <summary>The bytes that a reader of text decodes at a time.</summary>
    public const int Block = 19_000;

    private const int Chunk = 1 << 15;

    private readonly Stream content;
    private readonly Lazy<(Encoding Encoding, int Lines, bool IsAscii, bool HasBackslash)> text;

    private TableInput(string name, string? path, Stream seekable)
    {
        (Name, Path, content) = (name, path, seekable);
        Start = new byte[Math.Min(content.Length, 16)];
        content.ReadExactly(Start);
        byte[] last = new byte[Math.Min(content.Length, 4)];
        content.Position = content.Length - last.Length;
        content.ReadExactly(last);
        EndsWithLineEnd = last.AsSpan().TrimEnd((byte)0) is [.., (byte)'\n' or (byte)'\r'];
        text = new(Survey);
    }

    public string Name { get; }

    /// <summary>Where the file lies, for finding a ReadMe beside it; null for a stream.</summary>
    public string? Path { get; }

    public TableHints Hints { get; set; } = new();

    /// <summary>The first bytes, which mark a binary format.</summary>
    public byte[] Start { get; }

    /// <summary>Whether the last line is finished, as that of a file that is cut short seldom is.</summary>
    public bool EndsWithLineEnd { get; }

    /// <summary>The encoding that the bytes show.</summary>
    public Encoding Encoding => text.Value.Encoding;

    public bool IsAscii => text.Value.IsAscii;

    /// <summary>Whether it may have a backslash, without which no text is LaTeX.</summary>
    public bool HasBackslash => text.Value.HasBackslash;

    /// <summary>Whether the text is not Unicode, so that Windows-1252 is a guess.</summary>
    public bool IsLegacyText => Encoding.CodePage == 1252;

    /// <summary>
    /// About the number of lines. Few rows are under 16 bytes, and so blank lines cannot inflate it much.
    /// </summary>
    public int LikelyLines => Math.Min(text.Value.Lines, (int)content.Length / 16);

    public static TableInput FromPath(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        if (Directory.Exists(path))
        {
            // As the CDS serves a catalog: a ReadMe, and the table that it describes.
            string[] files = Directory.GetFiles(path);
            string[] tables = Array.FindAll(files, one => System.IO.Path.GetFileNameWithoutExtension(one) != "ReadMe");
            path = files.Length == 2 && tables is [string only]
                ? only
                : throw new IOException($"{path} is a folder, not a file.");
        }

        FileStream file = File.OpenRead(path);
        if (file is { CanSeek: true, Length: > 0 and <= Limits.Bytes } && !InputBuffer.IsGzip(file))
        {
            return new TableInput(path, path, file);
        }

        using (file)
        {
            return new TableInput(path, path, InputBuffer.Load(file, path));
        }
    }

    public static TableInput FromStream(Stream stream, string name) =>
        new(name, null, InputBuffer.Load(stream ?? throw new ArgumentNullException(nameof(stream)), name));

    public ArraySegment<byte> ReadBytes()
    {
        content.Position = 0;
        return content is MemoryStream held && held.TryGetBuffer(out ArraySegment<byte> bytes)
            ? bytes
            : InputBuffer.ReadAll(content, Name);
    }

    /// <summary>The text from its start. Any earlier reader must be finished.</summary>
    public StreamReader OpenText(Encoding? encoding = null)
    {
        encoding ??= Encoding;
        content.Position = 0;
        return new StreamReader(content, encoding, detectEncodingFromByteOrderMarks: false, Block, leaveOpen: true);
    }

    /// <summary>The start of the text, from which the format is recognised.</summary>
    public string Head(int length = Chunk)
    {
        using StreamReader reader = OpenText();
        char[] head = new char[Math.Min(length, content.Length)];
        return new string(head, 0, reader.ReadBlock(head));
    }

    public void WarnIfLegacyText(TableReader table)
    {
        if (IsLegacyText)
        {
            table.WarnOnce("is not UTF-8, so it was read as Windows-1252. Check any names with accents.");
        }
    }

    public void Dispose() => content.Dispose();

    /// <summary>One byte that is not UTF-8, anywhere, decides the encoding of the whole text.</summary>
    private (Encoding, int, bool, bool) Survey()
    {
        byte[] bytes = new byte[2 * Chunk];
        char[] decoded = new char[bytes.Length];
        bool isUtf8 = true,
            isAscii = true,
            hasBackslash = false;
        int lines = 0,
            carried = 0;
        content.Position = 0;
        while (isUtf8 && content.Read(bytes.AsSpan(carried)) is > 0 and int count)
        {
            // A character may straddle two chunks.
            Span<byte> chunk = bytes.AsSpan(0, carried + count);
            lines += chunk.Count((byte)'\n');
            hasBackslash |= chunk.Contains((byte)'\\');
            int used = chunk.Length;
            bool isPlain = Ascii.IsValid(chunk);
            isAscii &= isPlain;
            isUtf8 =
                isPlain
                || Utf8.ToUtf16(chunk, decoded, out used, out _, replaceInvalidSequences: false, isFinalBlock: false)
                    != OperationStatus.InvalidData;
            chunk[used..].CopyTo(bytes);
            carried = chunk.Length - used;
        }

        Encoding encoding = Start switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ when isUtf8 && carried == 0 => Encoding.UTF8,
            [0xEF, 0xBB, 0xBF, ..] => throw new TableFormatException(
                Name,
                "it is marked as UTF-8, but holds bytes that are not."
            ),
            _ => CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };

        // The survey ends at the first byte that is not UTF-8.
        return (encoding, lines, isAscii, hasBackslash || !isUtf8);
    }
}
