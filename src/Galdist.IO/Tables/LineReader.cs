namespace Galdist.IO.Tables;

/// <summary>Reads lines of bounded length into a reused buffer. CR, LF and CR LF each end a line.</summary>
internal sealed class LineReader(TableInput input) : IDisposable
{
    private readonly StreamReader text = input.OpenText();

    /// <summary>With room for two blocks, both are decoded straight into it.</summary>
    private char[] buffer = new char[2 * TableInput.Block + 2000];
    private int start,
        length,
        next,
        end;
    private bool afterCarriageReturn;

    /// <summary>The number of the current line, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>The current line, without its line end.</summary>
    public ArraySegment<char> Line => new(buffer, start, length);

    /// <summary>Whether the current line has a line end, as all but the last must.</summary>
    public bool IsEnded => next > start + length;

    public bool Read()
    {
        if (afterCarriageReturn && (next < end || Refill()) && buffer[next] == '\n')
        {
            next++;
        }

        int found;
        while ((found = buffer.AsSpan(next, end - next).IndexOfAny('\r', '\n')) < 0 && Refill()) { }

        if (found < 0 && next == end)
        {
            return false;
        }

        (start, length) = (next, found < 0 ? end - next : found);
        next = found < 0 ? end : next + found + 1;
        afterCarriageReturn = buffer[next - 1] == '\r';
        Number++;
        return true;
    }

    /// <summary>The next lines, up to a number, and no more text than a header could need.</summary>
    public List<string> ReadHead(int mostLines = Limits.HeadLines)
    {
        var lines = new List<string>();
        for (int total = 0; lines.Count < mostLines && total < 4 * Limits.LineLength && Read(); total += length)
        {
            lines.Add(new string(Line));
        }

        return lines;
    }

    public void Dispose() => text.Dispose();

    private bool Refill()
    {
        buffer.AsSpan(next, end - next).CopyTo(buffer);
        (next, end) = (0, end - next);
        if (end == buffer.Length)
        {
            if (end > Limits.LineLength)
            {
                throw new TableFormatException(
                    input.Name,
                    "line",
                    Number + 1,
                    null,
                    Invariant($"it is longer than {Limits.LineLength:N0} characters, which is the limit.")
                );
            }

            // The longest line needs room for its end too.
            Array.Resize(ref buffer, Math.Min(2 * end, Limits.LineLength + 1));
        }

        int count = text.ReadBlock(buffer, end, buffer.Length - end);
        end += count;
        return count > 0;
    }
}
