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
        get
        {
            Cell cell = cells[index];
            ReadOnlySpan<char> content = text.AsSpan(cell.Start, cell.Length).Trim();
            return cell.HasQuotes ? content.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : content;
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Outcome Split(ArraySegment<char> segment)
    {
        text = segment.Array!;
        ReadOnlySpan<char> line = text.AsSpan(0, segment.Offset + segment.Count);
        Count = 0;
        for (int at = segment.Offset; at <= line.Length && Count <= Limits.Columns; at++)
        {
            at = SkipPadding(line, at);
            if (at == line.Length && separator == ' ')
            {
                break;
            }

            var cell = new Cell { Start = at };
            if (at < line.Length && line[at] == '"')
            {
                int close = ClosingQuote(line, at + 1, ref cell.HasQuotes);
                if (close < 0)
                {
                    return Outcome.OpenQuote;
                }

                (cell.Start, cell.Length) = (at + 1, close - at - 1);
                at = separator == ' ' ? close + 1 : SkipPadding(line, close + 1);
                if (at < line.Length && !IsSeparator(line[at]))
                {
                    return Outcome.TextAfterQuote;
                }
            }
            else
            {
                int found = IndexOf(line[at..], separator, otherSeparator);
                cell.Length = found < 0 ? line.Length - at : found;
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

    /// <summary>
    /// Most cells end within a few characters, sooner than the runtime's search has chosen its method.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int IndexOf(ReadOnlySpan<char> text, char one, char other)
    {
        int at = 0;
        foreach (Vector128<ushort> block in MemoryMarshal.Cast<char, Vector128<ushort>>(text))
        {
            uint found = (
                Vector128.Equals(block, Vector128.Create((ushort)one))
                | Vector128.Equals(block, Vector128.Create((ushort)other))
            ).ExtractMostSignificantBits();
            if (found != 0)
            {
                return at + BitOperations.TrailingZeroCount(found);
            }

            at += Vector128<ushort>.Count;
        }

        while (at < text.Length && text[at] != one && text[at] != other)
        {
            at++;
        }

        return at < text.Length ? at : -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ClosingQuote(ReadOnlySpan<char> line, int at, ref bool hasQuotes)
    {
        while (IndexOf(line[at..], '"', '"') is >= 0 and int found)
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SkipPadding(ReadOnlySpan<char> line, int at)
    {
        while (at < line.Length && (line[at] == ' ' || line[at] == otherPadding))
        {
            at++;
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsSeparator(char letter) => letter == separator || letter == otherSeparator;

    private struct Cell
    {
        public int Start,
            Length;
        public bool HasQuotes;
    }
}
