using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Galdist.IO.Tables.Delimited;

/// <summary>
/// Splits a line into cells (RFC 4180), without copying. A quote is special only at the start of a cell, so a stray 5"
/// in a note cannot swallow the rows after it. A space as the separator stands for any run of blanks.
/// </summary>
internal sealed class LineSplitter(char separator, bool tabIsText = false)
{
    private readonly char otherSeparator = separator == ' ' && !tabIsText ? '\t' : separator;
    private readonly char otherPadding = separator == '\t' || tabIsText ? ' ' : '\t';
    private Cell[] cells = new Cell[32];
    private char[] text = [];

    public enum Outcome
    {
        Complete,
        OpenQuote,
        TextAfterQuote,
    }

    /// <summary>The number of cells. Splitting stops just past the limit on columns.</summary>
    public int Count { get; private set; }

    public ReadOnlySpan<char> this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            (int start, int length, bool hasQuotes) = cells[index];
            ReadOnlySpan<char> content = text.AsSpan(start, length);
            return !hasQuotes && (content.IsEmpty || (IsInk(content[0]) && IsInk(content[^1])))
                ? content
                : Tidied(content, hasQuotes);
        }
    }

    /// <summary>The cells of a line, or none if its quotes are unbalanced.</summary>
    public static string[] CellsOf(string line, char separator, bool tabIsText = false)
    {
        var splitter = new LineSplitter(separator, tabIsText);
        string[] cells = new string[splitter.Split(line.ToCharArray()) == Outcome.Complete ? splitter.Count : 0];
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = splitter[i].ToString();
        }

        return cells;
    }

    public Outcome Split(ArraySegment<char> line)
    {
        text = line.Array!;
        int end = line.Offset + line.Count;
        return separator != ' ' && SplitsPlainly(line.Offset, end) ? Outcome.Complete : SplitByRule(line.Offset, end);
    }

    private static bool IsInk(char letter) => char.IsBetween(letter, '!', '~');

    private static ReadOnlySpan<char> Tidied(ReadOnlySpan<char> cell, bool hasQuotes) =>
        hasQuotes ? cell.Trim().ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : cell.Trim();

    private static int ClosingQuote(ReadOnlySpan<char> line, int at, ref bool hasQuotes)
    {
        while (line[at..].IndexOf('"') is >= 0 and int found)
        {
            at += found + 1;
            if (at == line.Length || line[at] != '"')
            {
                return at - 1;
            }

            hasQuotes = true;
            at++;
        }

        return -1;
    }

    /// <summary>
    /// Splits the usual line, whose quotes all stand first or last in a cell, a register of text at a time. It gives
    /// up on any other, and on one too near the end of its buffer.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool SplitsPlainly(int start, int end)
    {
        const int Width = 32;
        (char[] letters, Cell[] found) = (text, cells);
        (int count, int looseQuotes) = (0, 0);
        for (int block = start; block <= end; block += Width)
        {
            if (block + Width > letters.Length || count > Limits.Columns - Width)
            {
                return false;
            }

            if (count + Width > found.Length)
            {
                Array.Resize(ref cells, 2 * found.Length);
                found = cells;
            }

            var some = Vector512.Create(MemoryMarshal.Cast<char, ushort>(letters.AsSpan(block, Width)));
            ulong lineEnd = 1UL << Math.Min(end - block, Width);
            looseQuotes += BitOperations.PopCount(Places(some, '"') & (lineEnd - 1));
            for (uint ends = (uint)(Places(some, separator) & (lineEnd - 1) | lineEnd); ends != 0; ends &= ends - 1)
            {
                int stop = block + BitOperations.TrailingZeroCount(ends);
                if (stop == start || letters[start] != '"')
                {
                    (found[count++], start) = (new(start, stop - start), stop + 1);
                }
                else if (stop > start + 1 && letters[stop - 1] == '"')
                {
                    (found[count++], start) = (new(start + 1, stop - start - 2), stop + 1);
                    looseQuotes -= 2;
                }
            }
        }

        Count = count;
        return looseQuotes == 0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static ulong Places(Vector512<ushort> some, char letter) =>
            Vector512.Equals(some, Vector512.Create((ushort)letter)).ExtractMostSignificantBits();
    }

    private Outcome SplitByRule(int start, int end)
    {
        ReadOnlySpan<char> line = text.AsSpan(0, end);
        Count = 0;
        for (int at = start; at <= line.Length && Count <= Limits.Columns; at++)
        {
            at = SkipPadding(line, at);
            if (at == line.Length && separator == ' ')
            {
                break;
            }

            Cell cell;
            if (at < line.Length && line[at] == '"')
            {
                bool hasQuotes = false;
                int close = ClosingQuote(line, at + 1, ref hasQuotes);
                if (close < 0)
                {
                    return Outcome.OpenQuote;
                }

                cell = new(at + 1, close - at - 1, hasQuotes);
                at = separator == ' ' ? close + 1 : SkipPadding(line, close + 1);
                if (at < line.Length && line[at] != separator && line[at] != otherSeparator)
                {
                    return Outcome.TextAfterQuote;
                }
            }
            else
            {
                int found = line[at..].IndexOfAny(separator, otherSeparator);
                cell = new(at, found < 0 ? line.Length - at : found);
                at += cell.Length;
            }

            if (Count == cells.Length)
            {
                Array.Resize(ref cells, 2 * Count);
            }

            cells[Count++] = cell;
        }

        return Outcome.Complete;
    }

    private int SkipPadding(ReadOnlySpan<char> line, int at)
    {
        while (at < line.Length && (line[at] == ' ' || line[at] == otherPadding))
        {
            at++;
        }

        return at;
    }

    private readonly record struct Cell(int Start, int Length, bool HasQuotes = false);
}
