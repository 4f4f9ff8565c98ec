using System.Buffers;
using System.Text.RegularExpressions;
using Galdist.IO.Tables;
using Galdist.Support;

namespace Galdist.IO.Catalogs;

/// <summary>
/// A value as a paper prints it: "31.2", "31.2 ± 0.1", "24.2 +0.4 -0.1", "31.20(10)", "&gt;29", or with a statistical
/// and a systematic error. The sides of an error are averaged, and its parts add in quadrature.
/// </summary>
internal readonly partial record struct ValueCell(double? Value, double? Error, MeasurementFlags Flags)
{
    private const string Number = @"(?>(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][+-]?[0-9]+)?)";

    private static readonly SearchValues<char> LimitMarks = SearchValues.Create("<>≤≥≲≳"),
        OfNumbers = Characters.From(',', '9'),
        OfPlainNumbers = Characters.From('.', '9');

    /// <summary>Reads a cell of values. A missing value is null.</summary>
    public static ValueCell Read(TableReader table, int column)
    {
        if (IsSimple(table[column]))
        {
            return new(table.Number(column), null, MeasurementFlags.None);
        }

        Match match = Parse(table, column, table[column]);
        Group value = match.Groups["value"];
        if (!value.Success)
        {
            throw table.CellError(column, "is not a finite number.");
        }

        return new(
            table.Number(column, value.ValueSpan),
            ErrorIn(table, column, match),
            FlagsOf(match.Groups["mark"].Captures)
        );
    }

    /// <summary>Reads a cell of errors, such as "0.1", "±0.1", "(0.1)", "5%" or "+0.4/-0.1".</summary>
    public static double? ReadError(TableReader table, int column)
    {
        if (IsSimple(table[column]))
        {
            return table.Number(column);
        }

        Match match = Parse(table, column, table[column].TrimEnd('%'));
        double? first = table.Number(column, match.Groups["value"].ValueSpan),
            rest = ErrorIn(table, column, match);
        return (first, rest) is (double a, double b) ? double.Hypot(a, b) : first ?? rest;
    }

    /// <summary>The number that a cell starts with, if any. It never throws, for a column that is not read.</summary>
    public static double? Glance(ReadOnlySpan<char> text)
    {
        text = text.TrimStart("$~ ");
        int end = text.IndexOfAnyExcept(OfNumbers);
        return Cells.TryParse(end < 0 ? text : text[..end], out double value) ? value : null;
    }

    /// <summary>What some marks say: those before or after a value, or in a column of their own.</summary>
    public static MeasurementFlags FlagsOf(ReadOnlySpan<char> marks) =>
        (marks.ContainsAny(LimitMarks) ? MeasurementFlags.Limit : 0)
        | (marks.ContainsAny("~∼≈:?") ? MeasurementFlags.Uncertain : 0);

    private static MeasurementFlags FlagsOf(CaptureCollection marks) => FlagsOf(string.Concat(marks));

    private static bool IsSimple(ReadOnlySpan<char> text) =>
        !text.ContainsAnyExcept(OfPlainNumbers) || Cells.IsMissing(text) || Cells.TryParse(text, out _);

    private static Match Parse(TableReader table, int column, ReadOnlySpan<char> cell)
    {
        string text = Markup()
            .Replace(PlusMinus().Replace(cell.ToString().Replace('−', '-').Replace('–', '-'), "±"), " ");
        return text.Length <= 200 && Grammar().Match(text.Trim()) is { Success: true } match
            ? match
            : throw table.CellError(column, "is not a finite number.");
    }

    private static double? ErrorIn(TableReader table, int column, Match match)
    {
        IEnumerable<double?> Numbers(string group) =>
            match.Groups[group].Captures.Select(capture => table.Number(column, capture.ValueSpan));

        // In "31.20(10)" the digits are the value's last.
        ReadOnlySpan<char> value = match.Groups["value"].ValueSpan;
        double perUnit = Math.Pow(10, value.IndexOfAny('.', ',') is >= 0 and int point ? value.Length - point - 1 : 0);
        double[] parts =
        [
            .. Numbers("error")
                .Concat(Numbers("digits").Select(digits => digits / perUnit))
                .Concat(Numbers("up").Zip(Numbers("down"), (up, down) => (up + down) / 2))
                .OfType<double>(),
        ];
        return parts.Length == 0 ? null : parts.Aggregate(double.Hypot);
    }

    [GeneratedRegex(@"\\pm|\+ ?/ ?-|\+ ?or ?-|\+-")]
    private static partial Regex PlusMinus();

    /// <summary>LaTeX, and the words that say which part of an error is which.</summary>
    [GeneratedRegex(
        @"\\(?:mathrm|rm|text|[,; ])|[${}^_]|\bmag$"
            + @"|[(\[]?(?:stat(?:istical)?|sys(?:t|tematic)?|ran(?:d|dom)?)\b\.?[)\]]?",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Markup();

    /// <summary>A whole number in brackets must touch its value: "31.2 (3)" could as well cite a third paper.</summary>
    [GeneratedRegex(
        $$"""
            ^ (?<mark> [<>≤≥≲≳~∼≈] =? )? \s*
            (?: (?<value> {{Number}} ) (?<mark> [:?] )? (?: \( (?<digits> [0-9]{1,4} ) \) )* )?
            (?: \s* (?: ± \s* (?<error> {{Number}} | (?i:nan|null|n/?a|none) | [-—…]+ | \.\.\. )
                      | \( \s* ±? \s* (?<error> [0-9]* [.,] [0-9]+ ) \s* \)
                      | \+ \s* (?<up> {{Number}} ) [\s/,]* - \s* (?<down> {{Number}} )
                      | - \s* (?<down> {{Number}} ) [\s/,]* \+ \s* (?<up> {{Number}} ) ) )*
            \s* (?<mark> [:?] )? (?: [*†‡]+ | (?<= \s ) [a-z] )? $
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Grammar();
}
