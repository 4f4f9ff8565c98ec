using System.CommandLine;
using System.Globalization;
using Galdist.Cli.Shell;
using Galdist.IO.Catalogs;

namespace Galdist.Cli.Options;

/// <summary>The options that say where a file's table is and how it is split. Each file may have its own.</summary>
internal sealed class ShapeOptions(Command command)
{
    private readonly Option<string[]> headerLine = Flags
            .Repeatable("--header-line", "N", "The line or row that names the columns.")
            .In(command),
        columnNames = Flags
            .Repeatable("--column-names", "A,B", "Names for all columns, where there is no usable header.")
            .In(command),
        separator = Flags
            .Repeatable("--separator", "S", "What separates cells: a character, tab or space.")
            .In(command),
        table = Flags.Repeatable("--table", "N|NAME", "The sheet, or one of several tables.").In(command);

    /// <summary>Adds what <paramref name="given"/> finds for each option.</summary>
    public CatalogReadOptions AddTo(CatalogReadOptions options, Func<Option, string?> given) =>
        UsageException.IfRefused(() =>
            options with
            {
                HeaderLine = given(headerLine) is string line ? LineOf(line) : options.HeaderLine,
                ColumnNames = given(columnNames)?.Split(',', StringSplitOptions.TrimEntries) ?? options.ColumnNames,
                Separator = given(separator) is string word ? SeparatorOf(word) : options.Separator,
                Table = given(table) ?? options.Table,
            }
        );

    private static int LineOf(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int line) && line > 0
            ? line
            : throw new UsageException($"--header-line must be a whole number from 1, but is \"{text}\".");

    private static char SeparatorOf(string word) =>
        word.ToUpperInvariant() switch
        {
            "TAB" or @"\T" => '\t',
            "SPACE" => ' ',
            "COMMA" => ',',
            "SEMICOLON" => ';',
            "PIPE" => '|',
            [_] => word[0],
            _ => throw new UsageException($"--separator must be one character, tab or space, but is \"{word}\"."),
        };
}
