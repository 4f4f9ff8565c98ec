using System.Globalization;
using Galdist.Support;

namespace Galdist.IO.Tables;

internal enum CellType
{
    Text,
    Whole,
    Real,
    Flag,
}

/// <summary>A column to write. <paramref name="Value"/> gives a row's string, int, double or bool, or null.</summary>
internal sealed record OutputColumn(
    string Name,
    CellType Type,
    string? Unit,
    string Description,
    Func<int, object?> Value
)
{
    /// <summary>The name in a format that has no place for units.</summary>
    public string CsvHeader { get; init; } = Unit is null ? Name : $"{Name} ({Unit})";

    /// <summary>The IVOA's words for what it holds, such as "pos.eq.ra;meta.main".</summary>
    public string? Ucd { get; init; }

    /// <summary>A row's uncertainty, to whose second digit a table for print rounds the value.</summary>
    public Func<int, double?>? Uncertainty { get; init; }

    /// <summary>How far a row's interval reaches below and above its value, for a table in print to show.</summary>
    public Func<int, (double Below, double Above)?>? Sides { get; init; }

    /// <summary>In print, what stands for its name.</summary>
    public string? Heading { get; init; }

    /// <summary>In print, a paragraph under the table.</summary>
    public string? Footnote { get; init; }

    /// <summary>In LaTeX, the width in points at which its cells break into lines.</summary>
    public int? Width { get; init; }

    /// <summary>A column of errors, each of which is its own uncertainty.</summary>
    public static OutputColumn OfErrors(string name, string? unit, string description, Func<int, double?> error) =>
        new(name, CellType.Real, unit, description, row => error(row)) { Uncertainty = error };

    /// <summary>A cell's value. One that would not read back is refused.</summary>
    public object? ValueAt(int row) =>
        Value(row) switch
        {
            string text when text.AsSpan().ContainsAny(Characters.Controls) => throw Unwritable(
                row,
                text,
                "holds a control character"
            ),
            double number when !double.IsFinite(number) => throw Unwritable(
                row,
                Invariant($"{number}"),
                "is not a finite number"
            ),
            var value => value,
        };

    /// <summary>A cell as text, with the fewest digits that read back exactly; empty for a null.</summary>
    public string TextAt(int row) => TextOf(ValueAt(row));

    /// <summary>The same, with a number put into <paramref name="digits"/> to save making a string.</summary>
    public ReadOnlySpan<char> TextAt(int row, Span<char> digits)
    {
        object? value = ValueAt(row);
        return value is double number ? ShortestDigits.Of(number, digits) : TextOf(value);
    }

    private static string TextOf(object? value) =>
        value switch
        {
            null => "",
            bool flag => flag ? "true" : "false",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

    private ArgumentException Unwritable(int row, string text, string problem) =>
        new(Invariant($"Row {row + 1}, column \"{Name}\" cannot be written: {TableReader.Quote(text)} {problem}."));
}

/// <summary>The one shape that every file format is written from. Metadata values are strings or longs.</summary>
internal sealed record OutputTable(string Name, int RowCount, IReadOnlyList<OutputColumn> Columns)
{
    public const string CreditKey = "credit";

    /// <summary>The metadata that every table has.</summary>
    public static IReadOnlyList<(string Name, object Value)> Signature =>
        [("creator", "Galdist"), ("version", typeof(OutputTable).Assembly.GetName().Version!.ToString(3))];

    /// <summary>Names are at most eight letters, as FITS demands.</summary>
    public IReadOnlyList<(string Name, object Value)> Metadata { get; init; } = Signature;

    /// <summary>The credit in its metadata, on one line, or null.</summary>
    public string? Credit =>
        (Metadata.FirstOrDefault(item => item.Name == CreditKey).Value as string)?.ReplaceLineEndings(" ");

    public IEnumerable<string> Footnotes => Columns.Select(column => column.Footnote).OfType<string>();

    /// <summary>The columns that identify a galaxy.</summary>
    public static IEnumerable<OutputColumn> KeyColumns(
        IReadOnlyList<string> names,
        Func<int, IReadOnlyList<string>> keysOf
    ) =>
        names.Select(
            (name, key) => new OutputColumn(name, CellType.Text, null, "Identifies the galaxy", row => keysOf(row)[key])
        );
}
