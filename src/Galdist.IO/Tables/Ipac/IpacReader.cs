using System.Globalization;
using System.Text.RegularExpressions;

namespace Galdist.IO.Tables.Ipac;

/// <summary>
/// IPAC's fixed-width tables: keywords after backslashes, then up to four lines between bars, which give the columns'
/// names, types, units and nulls. A value lies between its column's bars.
/// </summary>
internal sealed partial class IpacReader : TextTableReader
{
    private readonly int[] bars;
    private readonly string[] nulls;
    private bool hasLine;

    public IpacReader(TableInput input)
        : base(input, 0)
    {
        var header = new List<string>();
        while (
            (hasLine = Lines.Read()) && new string(Lines.Line).TrimEnd() is ("" or ['\\' or '|', ..]) and string line
        )
        {
            if (line is ['|', ..])
            {
                header.Add(
                    header.Count < 4 ? line : throw RowError("an IPAC header has at most four lines.", skippable: false)
                );
            }
            else if (Keyword().Match(line) is { Success: true } keyword)
            {
                Metadata[keyword.Groups[1].Value] = keyword.Groups[2].Value.Trim().Trim('"', '\'');
            }
        }

        bars = header.Count > 0 ? Bars(header[0]) : [];
        if (bars.Length < 2 || header.Exists(line => line[^1] != '|' || !Bars(line).SequenceEqual(bars)))
        {
            throw FileError("it starts as an IPAC table, but has no header whose bars stand under each other.");
        }

        string[] Fields(int row) =>
            row < header.Count
                ? header[row][1..^1].Split('|', StringSplitOptions.TrimEntries)
                : new string[bars.Length - 1];
        Columns = [.. Fields(0).Zip(Fields(2), (name, unit) => new Column(name.Trim('-'), unit))];
        nulls = Array.ConvertAll(Fields(3), mark => string.IsNullOrEmpty(mark) ? "null" : mark);
        string? count = Metadata.GetValueOrDefault("RowsRetrieved");
        Promised = long.TryParse(count, CultureInfo.InvariantCulture, out long rows) ? (rows, "RowsRetrieved") : null;
    }

    public override ReadOnlySpan<char> this[int column]
    {
        get
        {
            ReadOnlySpan<char> line = Lines.Line,
                cell = line[Math.Min(bars[column], line.Length)..Math.Min(bars[column + 1], line.Length)].Trim();
            bool isNull =
                cell.SequenceEqual(nulls[column])
                || (
                    Cells.TryParse(nulls[column], out double mark)
                    && Cells.TryParse(cell, out double value)
                    && value == mark
                );
            return isNull ? [] : cell;
        }
    }

    /// <summary>Other tables have bars too, but in their rows as well.</summary>
    public static bool Recognises(string head) =>
        head is ['\\' or '|', ..] && Start().IsMatch(head.ReplaceLineEndings("\n"));

    protected override bool ReadRow()
    {
        while (hasLine || Lines.Read())
        {
            hasLine = false;
            ReadOnlySpan<char> line = Lines.Line.AsSpan().TrimEnd();
            if (line is not ([] or ['\\', ..]))
            {
                CheckPlaces(line);
                return true;
            }
        }

        return false;
    }

    private static int[] Bars(string line) => [.. Enumerable.Range(0, line.Length).Where(at => line[at] == '|')];

    private void CheckPlaces(ReadOnlySpan<char> line)
    {
        if (line is ['|', ..])
        {
            throw RowError("a second IPAC header starts here. Put one table in a file.", skippable: false);
        }

        bool strays = line.Length > bars[^1] || line.Contains('\t');
        foreach (int bar in bars)
        {
            strays |= bar < line.Length && line[bar] != ' ';
        }

        if (strays)
        {
            throw RowError("a value does not lie between the bars of the IPAC header.");
        }

        // Writers pad each row to its full width, and end it.
        if (Lines.Line.Count < bars[^1] && !Lines.IsEnded)
        {
            throw RowError("the last row is shorter than the IPAC header, and has no line end. Is the file cut short?");
        }
    }

    [GeneratedRegex(@"^\\([^\s=]+)\s*=(.*)")]
    private static partial Regex Keyword();

    [GeneratedRegex(
        @"\A\\[\w.-]+ *=|\A(?>\\.*\n|[ ]*\n)*(?>\|.*\n){1,4}(?>[ ]*\n)*"
            + @"( [^|\n]*(\n|\z)|(?<=\| *(char|double|real|int) *\|[\s\S]*)(?!\|))"
    )]
    private static partial Regex Start();
}
