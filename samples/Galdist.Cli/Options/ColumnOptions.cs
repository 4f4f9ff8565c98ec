using System.CommandLine;
using Galdist.Cli.Shell;
using Galdist.IO;
using Galdist.IO.Tables;

namespace Galdist.Cli.Options;

/// <summary>Which columns a table of galaxies is written with.</summary>
internal sealed class ColumnOptions
{
    private readonly Option<bool>? brief,
        all;

    public ColumnOptions(Command command, bool hasBrief = false, bool isBriefInPrint = false)
    {
        brief = hasBrief
            ? Flags.Switch("--brief", "Write a table for a paper, with methods and references.").In(command)
            : null;
        all = isBriefInPrint
            ? Flags.Switch("--all-columns", "Write every column to .tex or .md, not the brief table.").In(command)
            : null;
        Select = Flags.Text("--select", "C,C", "Write only these columns, in this order.").In(command);
    }

    public Option<string> Select { get; }

    /// <summary>Whether the table is to be brief. Refuses options that contradict each other.</summary>
    public bool IsBrief(ParseResult arguments, string? path)
    {
        bool isAsked = brief is not null && arguments.GetValue(brief),
            isAll = all is not null && arguments.GetValue(all);
        Flags.Refuse(arguments, "cannot go with --all-columns", isAll ? [brief!, Select] : (Option[])[]);
        bool isPrinted = path is not null && FormatOf(path) is TableFormat.Latex or TableFormat.Markdown;
        return isAsked || (isPrinted && all is not null && !isAll && arguments.GetValue(Select) is null);
    }

    /// <summary>Writes the chosen columns to the file, or else to standard output.</summary>
    public void Write(ParseResult arguments, string? path, OutputTable table, Func<string>? onScreen = null)
    {
        if (arguments.GetValue(Select) is string names)
        {
            table = table with { Columns = Chosen(table.Columns, names) };
            onScreen = onScreen is null ? null : () => ScreenTables.Of(table);
        }

        OutputOption.Write(path, table.Write, stream => table.Write(stream, TableFormat.Csv), onScreen);
    }

    public void Write(ParseResult arguments, string? path, BriefTable table)
    {
        OutputTable output = table.ToOutput(FormatOf(path));
        Write(arguments, path, output, () => ScreenTables.Of(output));
    }

    /// <summary>A terminal gets the columns of a table in print.</summary>
    private static TableFormat FormatOf(string? path) =>
        path is not null ? TableFormats.FromPath(path)
        : Console.IsOutputRedirected ? TableFormat.Csv
        : TableFormat.Markdown;

    private static OutputColumn[] Chosen(IReadOnlyList<OutputColumn> columns, string names)
    {
        OutputColumn[] chosen = Array.ConvertAll(names.Split(',', StringSplitOptions.TrimEntries), Find);
        return chosen.CountBy(column => column.Name).FirstOrDefault(count => count.Value > 1).Key is string twice
            ? throw new UsageException($"--select names \"{twice}\" twice.")
            : chosen;

        // Catalogs call their first column by many names.
        OutputColumn Find(string name) =>
            columns.FirstOrDefault(column => name == column.Name || name == column.CsvHeader)
            ?? columns.FirstOrDefault(column => new Column(column.Name).Key == Column.KeyOf(name))
            ?? (name == "name" ? columns[0] : null)
            ?? throw new UsageException(
                $"--select: there is no column \"{name}\". Use {string.Join(", ", columns.Select(one => one.Name))}."
            );
    }
}
