using System.Globalization;
using System.Text.RegularExpressions;

namespace Galdist.IO.Tables.Cds;

/// <summary>One column of a byte-by-byte description: where it lies in a line, and what marks it as missing.</summary>
internal sealed partial class CdsField
{
    private readonly string? nullText;
    private readonly double? nullValue;

    private CdsField(Match line, IEnumerable<string> continuation)
    {
        Start = Whole(line.Groups["from"]) - 1;
        End = Whole(line.Groups[line.Groups["to"].Success ? "to" : "from"]);
        IsNumber = line.Groups["type"].Value is not ("A" or "a");

        string explanation = string.Join(' ', continuation.Prepend(line.Groups["text"].Value).Select(s => s.Trim()));
        Match marks = Marks().Match(IsNumber ? explanation : AllowedLetters().Replace(explanation, ""));
        IsRequired = IsNumber && !marks.Value.Contains('?', StringComparison.Ordinal);
        nullText = marks.Groups["null"].Success ? marks.Groups["null"].Value : null;
        nullValue = Cells.TryParse(nullText, out double value) ? value : null;
        Column = new Column(line.Groups["label"].Value, line.Groups["unit"].Value)
        {
            Description = marks.Result("$'").Trim() is { Length: > 0 } text ? text : null,
        };
    }

    public Column Column { get; }

    public int Start { get; }

    public int End { get; }

    public bool IsNumber { get; }

    /// <summary>Whether it is a number that the description does not allow to be blank.</summary>
    public bool IsRequired { get; }

    public static bool Begins(string line) => Line().IsMatch(line);

    /// <summary>The fields in a description's lines. A line that begins no field continues an explanation.</summary>
    public static IEnumerable<CdsField> AllIn(List<string> lines, string fileName)
    {
        foreach ((int index, string text) in lines.Index())
        {
            if (Line().Match(text) is { Success: true } line)
            {
                var field = new CdsField(line, lines.Skip(index + 1).TakeWhile(next => !Begins(next)));
                yield return field.Start >= 0 && field.End > field.Start
                    ? field
                    : throw new TableFormatException(
                        fileName,
                        $"its description gives impossible bytes in {TableReader.Quote(text.Trim())}."
                    );
            }
        }
    }

    /// <summary>The field's cell in a line, without padding; empty for a null.</summary>
    public ReadOnlySpan<char> In(ReadOnlySpan<char> line) =>
        UnlessNull(line[Math.Min(Start, line.Length)..Math.Min(End, line.Length)].Trim());

    public ReadOnlySpan<char> UnlessNull(ReadOnlySpan<char> cell) =>
        (nullText is not null || cell is ['-', ..]) && IsNull(cell) ? [] : cell;

    private static int Whole(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    /// <summary>Dashes mark a null, except in a column of one letter, where a dash is a sign.</summary>
    private bool IsNull(ReadOnlySpan<char> cell) =>
        ((IsNumber || End - Start > 1) && cell.Trim('-').IsEmpty)
        || cell.SequenceEqual(nullText)
        || (nullValue is not null && Cells.TryParse(cell, out double value) && value == nullValue);

    /// <summary>Such as "  18- 21  F4.2  mag  e_DM  *[0.02/0.54]?=0 Its error".</summary>
    [GeneratedRegex(
        @"^ {0,12}(?<from>[0-9]{1,6})(?: *- *(?<to>[0-9]{1,6}))? +[0-9]{0,6}(?<type>[AIFEDaife])[0-9.]{1,9}"
            + @" +(?<unit>\S+) +(?<label>\S+)(?<text>.*)"
    )]
    private static partial Regex Line();

    /// <summary>
    /// What precedes an explanation: a star for a note, a range, the mark of a null, and the sign of a sorted column.
    /// The brackets of "[Fe/H] ratio" are no range.
    /// </summary>
    [GeneratedRegex(
        @"^(?:[* ]|[\[\]](?:[-+0-9.eE/, ]{0,200}[\[\]]|[^\[\]]{0,200}[\[\]](?=\*? ?\?))"
            + @"|\?=(?<null>\S+)|[?!]=?|(?<=^|[\[\]?!*])[-+]=?(?= |$))*"
    )]
    private static partial Regex Marks();

    /// <summary>The range of a text column, such as "[A-Z*]".</summary>
    [GeneratedRegex(@"^\*?\[[^\]]{0,200}\]")]
    private static partial Regex AllowedLetters();
}
