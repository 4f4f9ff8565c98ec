using System.Text.RegularExpressions;

namespace Galdist.IO.Tables.Delimited;

/// <summary>The numbers that pandas and R print before each row, under no name.</summary>
internal static partial class RowLabels
{
    /// <summary>The header, with a name for the column of labels if the rows have one.</summary>
    public static string Named(string header, string[] rows)
    {
        int names = LineSplitter.CellsOf(header, ' ').Length,
            indent = header.Length - header.TrimStart(' ').Length;
        bool AllHave(Func<Match, bool> isLabel) =>
            rows.Length > 0
            && rows.Take(50).All(row => isLabel(Label().Match(row)) && LineSplitter.CellsOf(row, ' ').Length > names);
        return AllHave(label => label.Groups["pandas"] is { Success: true } digits && digits.Length < indent)
                ? "_" + header[1..]
            : header.StartsWith('"') && AllHave(label => label.Groups["r"].Success) ? "_ " + header
            : header;
    }

    [GeneratedRegex("""^(?:(?<pandas>[0-9]+)  |(?<r>"[0-9]+") )""")]
    private static partial Regex Label();
}
