namespace Galdist.IO.Tables.Delimited;

/// <summary>Finds where the table of a plain text starts and how it is split, unless the user has said.</summary>
internal static class TextOpener
{
    /// <summary>What stands above each table that VizieR exports.</summary>
    public const string TableMark = "#Table\t";

    public static DelimitedReader Open(TableInput input, Func<Column, bool> isKnown)
    {
        TableHints hints = input.Hints;
        int aboveTable = hints.Table is null ? 0 : LinesAboveTable(input),
            skipped = hints.HeaderLine - 1 ?? aboveTable;
        using var lines = new LineReader(input);
        while (lines.Number < skipped && lines.Read()) { }

        // A header at the very limit still needs the lines under it.
        List<string> head = lines.ReadHead(Limits.HeadLines + 2 * DelimitedReader.MostQuotedLines);
        TextHeader header = Find(head, hints, isKnown)
            ?? throw new TableFormatException(
                input.Name,
                WhyNoHeader(hints, head.Count > Limits.HeadLines || lines.Read())
                    + RowShape.Sample(head, 0, skipped, hints.Separator).Describe([])
            );
        TextHeader inFile = header with { Lines = header.Lines + skipped };
        DelimitedReader reader =
            header.Separator == ' ' ? new AlignedReader(input, inFile) : new DelimitedReader(input, inFile);
        reader.Sample = SampleOf(reader, header, head, skipped);
        if (head.Exists(line => DelimitedReader.IsOverflow(line)))
        {
            reader.WarnOfOverflow();
        }

        return reader;
    }

    private static TextHeader? Find(List<string> head, TableHints hints, Func<Column, bool> isKnown)
    {
        if (hints.Columns is Column[] columns)
        {
            return RowShape.Under(columns, head, hints.HeaderLine is null ? 0 : 1, hints.Separator);
        }

        // A header under the legend outranks it, but one of the legend's own lines does not.
        TextHeader? header = TextHeader.Find(head, isKnown, hints);
        int latest = header is { Convinces: true, Index: int index } ? index : head.Count;
        return
            hints.HeaderLine is null
            && Legend.Numbered(head, hints.Separator, latest) is TextHeader legend
            && (
                header is null
                || (header.Index >= legend.Index && header.Index < legend.Lines && legend.Doubt is null)
                || (!header.Convinces && legend.Columns.Count(isKnown) > header.Columns.Count(isKnown))
            )
            ? legend
            : header;
    }

    private static int LinesAboveTable(TableInput input)
    {
        using var lines = new LineReader(input);
        var names = new List<string?>();
        while (lines.Read())
        {
            if (lines.Line.AsSpan().StartsWith(TableMark))
            {
                names.Add(lines.Line.AsSpan(TableMark.Length).Trim(": \t").ToString());
                if (input.Hints.Allows(names.Count, names[^1]))
                {
                    return (int)lines.Number;
                }
            }
        }

        return names is [] && input.Hints.Allows(1, null) ? 0
            : names is [] ? throw new TableFormatException(input.Name, "in plain text, --header-line chooses a table.")
            : throw input.Hints.NoSuchTable(input.Name, names);
    }

    private static TableSample SampleOf(DelimitedReader reader, TextHeader header, List<string> head, int skipped)
    {
        int row = RowShape.Rows(head, header.Lines).FirstOrDefault(-1);
        string[] cells = row < 0 ? [] : reader.CellsOf(head[row]);
        TableSample likely = RowShape.Sample(head, header.Lines, skipped, null),
            sample = new("line", skipped + header.Index + 1, skipped + row + 1, cells);
        return likely.Row > sample.Row || row > header.Lines
            ? sample with { Advice = " If the header is another line, give its number with --header-line." }
            : sample;
    }

    private static string WhyNoHeader(TableHints hints, bool goesOn) =>
        hints.ColumnNames is { Count: int count }
            ? Invariant($"no row with numbers has the {count} cells that were named.")
        : hints.HeaderLine is int line ? Invariant($"it has no line {line} that names two or more columns.")
        : "it has no header line that names two or more columns"
            + (goesOn ? Invariant($" after at most {Limits.HeadLines:N0} lines") : "")
            + (goesOn ? " (or 4 MiB of text), which is the limit" : "")
            + ", as in astropy's no_header formats. A fixed-width table from CDS needs its ReadMe beside it, "
            + "and an unusual separator needs --separator.";
}
