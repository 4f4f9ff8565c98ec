namespace Galdist.Support;

/// <summary>Numbers as text, for messages and printed tables.</summary>
internal static class Text
{
    public static string List(IEnumerable<double> values) =>
        $"({string.Join(", ", values.Select(value => Invariant($"{value}")))})";

    public static string Galaxies(int count) => count == 1 ? "1 galaxy" : Invariant($"{count:N0} galaxies");

    /// <summary>Such as "297 mem, 83 h", the largest first.</summary>
    public static string Counts(IEnumerable<KeyValuePair<string, int>> counts) =>
        string.Join(
            ", ",
            counts.OrderByDescending(one => one.Value).Select(one => Invariant($"{one.Value:N0} {one.Key}"))
        );

    public static string Percent(double share) => Invariant($"{100 * share:F0}%");

    /// <summary>A share in a distance, such as "12.3%", and never "-0.0%".</summary>
    public static string Share(double share) => Invariant($"{Math.Round(100 * share, 1) + 0.0:F1}%");

    /// <summary>One sentence that gives the first few of some findings; or none, if there are none.</summary>
    public static IEnumerable<string> Listed(string finding, IEnumerable<string> items, int most = 10) =>
        items.Distinct().ToArray() is [_, ..] all
            ?
            [
                $"{finding}: {string.Join("; ", all.Take(most))}"
                    + (all.Length > most ? Invariant($"; and {all.Length - most:N0} more.") : "."),
            ]
            : [];

    /// <summary>A range of N. A threshold is written as the paper writes it: "N &gt; 15" for 16 or more.</summary>
    public static string Range(int least, int? most = null) =>
        most is null ? Invariant($"N > {least - 1}")
        : most == least ? Invariant($"N = {least}")
        : Invariant($"N = {least} to {most}");

    /// <summary>Lines of aligned cells: the first column to the left, the rest to the right.</summary>
    public static string Table(IEnumerable<string[]> rows)
    {
        string[][] lines = [.. rows];
        int[] widths =
        [
            .. Enumerable.Range(0, lines[0].Length).Select(column => lines.Max(line => line[column].Length)),
        ];
        return string.Join(
            '\n',
            lines.Select(line =>
                string.Join(
                        "  ",
                        line.Select(
                            (cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column])
                        )
                    )
                    .TrimEnd()
            )
        );
    }

    /// <summary>A value down to the third digit of its uncertainty.</summary>
    public static string Rounded(double value, double uncertainty)
    {
        int place = uncertainty > 0 ? (int)Math.Floor(Math.Log10(uncertainty)) - 2 : -4;
        int digits = value == 0 ? 1 : Math.Clamp((int)Math.Floor(Math.Log10(Math.Abs(value))) - place + 1, 1, 17);
        string format = place is >= -8 and <= 3 ? Invariant($"F{Math.Max(-place, 0)}") : Invariant($"G{digits}");
        return value.ToString(format, System.Globalization.CultureInfo.InvariantCulture);
    }
}
