using Galdist.IO.Tables.Cds;
using Galdist.IO.Tables.Delimited;
using Galdist.IO.Tables.Ecsv;
using Galdist.IO.Tables.Fits;
using Galdist.IO.Tables.Grids;
using Galdist.IO.Tables.HyperLeda;
using Galdist.IO.Tables.Ipac;
using Galdist.IO.Tables.Latex;
using Galdist.IO.Tables.Markdown;
using Galdist.IO.Tables.VOTable;
using Galdist.IO.Tables.Workbook;

namespace Galdist.IO.Tables;

/// <summary>Recognises a file's format from its content.</summary>
internal static class TableOpener
{
    /// <summary>
    /// Opens a table. <paramref name="isKnown"/> tells the header of plain text from the titles above it.
    /// </summary>
    public static TableReader Open(TableInput input, Func<Column, bool> isKnown)
    {
        TableReader table = Recognise(input, isKnown);
        TableHints hints = input.Hints;
        bool isText = table is DelimitedReader and not EcsvReader;
        string? idle =
            hints.Separator is not null && !isText ? "--separator"
            : hints.HeaderLine is not null && !isText && table is not GridReader ? "--header-line"
            : !hints.Allows(1, null) && !isText && table is not (GridReader or FitsReader or VOTableReader) ? "--table"
            : null;
        Column[]? given = idle is null ? hints.Columns : throw table.FileError($"{idle} does not apply to its format.");
        table.ReplaceColumns(
            given is null ? table.Columns
            : given.Length == table.Columns.Count
                ? [.. given.Zip(table.Columns, (name, own) => new Column(name.Header, name.Unit ?? own.Unit))]
            : throw table.FileError(Invariant($"{given.Length} names were given for {table.ListColumns()}."))
        );
        return table;
    }

    private static TableReader Recognise(TableInput input, Func<Column, bool> isKnown)
    {
        if (FitsReader.Recognises(input.Start))
        {
            return new FitsReader(input);
        }

        if (input.Start is [(byte)'P', (byte)'K', 3, 4, ..])
        {
            return new GridReader(input, "row", WorkbookSheets.Read(input), isKnown);
        }

        string head = input.Head().TrimStart();
        if (WhatElse(input.Start, head) is string problem)
        {
            throw new TableFormatException(input.Name, problem);
        }

        if (VOTableReader.Recognises(head))
        {
            return new VOTableReader(input);
        }

        TableReader table =
            input.Hints.Separator is not null ? TextOpener.Open(input, isKnown)
            : EcsvReader.Recognises(head) ? EcsvReader.Open(input)
            : HyperLedaExportReader.Recognises(head) ? new HyperLedaExportReader(input)
            : CdsReader.TryOpen(input, head) ?? OpenText(input, head, isKnown);
        input.WarnIfLegacyText(table);

        // A title, a comment or a caption may be all that gives the equinox.
        if (head.Contains("B1950", StringComparison.Ordinal) && !head.Contains("J2000", StringComparison.Ordinal))
        {
            table.Metadata.TryAdd("EQUINOX", "B1950");
        }

        return table;
    }

    /// <summary>A paper's first table may come after many pages of prose.</summary>
    private static TableReader OpenText(TableInput input, string head, Func<Column, bool> isKnown) =>
        input.HasBackslash && LatexTables.Recognises(input.Head(Limits.LineLength))
            ? new GridReader(input, "line", LatexTables.Read(input), isKnown)
        : MarkdownTables.Recognises(head) ? new GridReader(input, "line", MarkdownTables.Read(input), isKnown)
        : IpacReader.Recognises(head) ? new IpacReader(input)
        : TextOpener.Open(input, isKnown);

    /// <summary>QDP has commands, NO for a missing value, and no quotes around a name with spaces.</summary>
    private static bool IsQdp(string head)
    {
        if (head[0] != '!' && !head.StartsWith("READ ", StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        string[][] lines =
        [
            .. head.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
                .Select(line => LineSplitter.CellsOf(line, ' ')),
        ];
        return Array.Exists(lines, words =>
                words is ["READ" or "read", "SERR" or "TERR" or "serr" or "terr", ..] || words.Contains("NO")
            )
            || (
                lines is [[['!', _, ..], _, ..] names, var row, ..]
                && !head.AsSpan().ContainsAny(",;|\t")
                && HeaderRows.IsData(row)
                && row.Length > names.Length
            );
    }

    /// <summary>What people have in place of a table.</summary>
    private static string? WhatElse(ReadOnlySpan<byte> bytes, string head) =>
        bytes switch
        {
            [0xD0, 0xCF, 0x11, 0xE0, ..] =>
                "it is an Excel workbook in the old .xls format, or with a password. Save it as .xlsx or CSV.",
            _ when bytes.StartsWith("PAR1"u8) && head.Contains('\0', StringComparison.Ordinal) =>
                "it is a Parquet file, which is not read. Save the table as CSV, ECSV or FITS.",
            _ when head.Length == 0 => "it is empty.",
            _ when head.Contains('\0', StringComparison.Ordinal) => "it is a binary file, and neither FITS nor gzip.",
            _ when VOTableReader.Recognises(head) => null,
            _ when head[0] == '<' && head.Contains("<th>", StringComparison.OrdinalIgnoreCase) =>
                "it is an HTML page with a table, which is not read. Save the table as CSV, ECSV or VOTable.",
            _ when IsQdp(head) => "it is a QDP file, which is not read. Save the table as CSV or ECSV.",
            _ when head[0] == '<' && head.Contains("<html", StringComparison.OrdinalIgnoreCase) =>
                "it is an HTML page, not a table. The server may have sent an error: "
                    + "open it in a browser, and download the table again.",
            _ when head.StartsWith("<?xml", StringComparison.Ordinal) => "it is XML, but not a VOTable.",
            _ when head.StartsWith("version https://git-lfs", StringComparison.Ordinal) =>
                "it is a Git LFS pointer. Fetch the table with git lfs pull.",
            _ => null,
        };
}
