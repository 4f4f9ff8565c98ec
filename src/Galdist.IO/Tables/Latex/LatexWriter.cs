namespace Galdist.IO.Tables.Latex;

/// <summary>Writes a tabular that needs no package, to \input into a paper.</summary>
internal static class LatexWriter
{
    public static void Write(OutputTable table, Stream stream)
    {
        PrintedColumn[] columns = PrintedColumn.Of(table, LatexEscapes.Escape, Number, WithSides);
        using var text = new StreamWriter(stream, bufferSize: 1 << 15, leaveOpen: true) { NewLine = "\n" };
        if (table.Credit is string credit)
        {
            text.WriteLine($"% {credit}");
        }

        bool isCompact = table.Columns.Any(column => column.Width is not null);
        text.Write(isCompact ? "{\\footnotesize\\setlength{\\tabcolsep}{4pt}%\n" : "");
        string alignments = string.Concat(columns.Select(column => column.IsNumber ? 'r' : 'l'));
        text.WriteLine($@"\begin{{tabular}}{{{alignments}}}");
        text.WriteLine(@"\hline");
        WriteRow(column => columns[column].Header);
        text.WriteLine(@"\hline");
        for (int row = 0; row < table.RowCount; row++)
        {
            WriteRow(column => Broken(columns[column].Cells[row], table.Columns[column].Width));
        }

        text.WriteLine(@"\hline");
        text.WriteLine(isCompact ? @"\end{tabular}}" : @"\end{tabular}");
        foreach (string footnote in table.Footnotes)
        {
            // The tie keeps a reference with its number.
            string words = LatexEscapes.Escape(footnote).Replace(") ", ")~", StringComparison.Ordinal);
            text.WriteLine($@"\par\smallskip{{\footnotesize\raggedright {words}\par}}");
        }

        void WriteRow(Func<int, string> cell) =>
            text.WriteLine(string.Join(" & ", Enumerable.Range(0, columns.Length).Select(cell)) + @" \\");
    }

    /// <summary>A short cell gets no box, so that its column may stay narrow. A letter takes up to 6 points.</summary>
    private static string Broken(string cell, int? width) =>
        cell.TrimEnd().Length * 6 > width
            ? Invariant($@"\parbox[t]{{{width}pt}}{{\raggedright {cell.TrimEnd()}\strut}}")
            : cell;

    /// <summary>The rule, which has no width, keeps the errors of neighbouring rows apart.</summary>
    private static string WithSides(string value, string below, string above) =>
        below == above ? $@"${value} \pm {above}$" : $@"${value}^{{+{above}}}_{{-{below}}}$\rule[-1ex]{{0pt}}{{3.4ex}}";

    /// <summary>Outside mathematics, a minus would print as a hyphen.</summary>
    private static string Number(string number) =>
        number.Split('e') is [string mantissa, string exponent] ? $@"${mantissa}\times10^{{{exponent}}}$"
        : number.StartsWith('-') ? $"${number}$"
        : number;
}
