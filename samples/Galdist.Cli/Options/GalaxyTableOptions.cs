using System.CommandLine;
using Galdist.Cli.Shell;
using Galdist.IO;
using Galdist.IO.Catalogs;

namespace Galdist.Cli.Options;

/// <summary>
/// The galaxy tables, and the options for velocities. Each of those is for the table that it follows on the command
/// line; one that follows none is for the last catalog.
/// </summary>
internal sealed class GalaxyTableOptions
{
    private readonly Option<string[]> tables;
    private readonly Option<string> column,
        frame;

    public GalaxyTableOptions(Command command)
    {
        tables = Flags
            .Repeatable("--galaxy-table", "FILE", "Add this table's names, PGC numbers, positions and velocities.")
            .In(command);
        column = Flags
            .Text("--velocity-column", "C", "The column of cz or z, in the galaxy table before it or else the catalog.")
            .In(command);
        frame = Flags
            .Choice("--velocity-frame", "The frame of that file's velocities.", "helio", "cmb", "lg")
            .In(command);
        frame.DefaultValueFactory = null;
    }

    public Option[] All => [tables, column, frame];

    public string[] PathsIn(ParseResult arguments) => arguments.GetValue(tables) ?? [];

    /// <summary>Adds what is said of the last catalog's velocities to its options.</summary>
    public CatalogReadOptions ForCatalog(ParseResult arguments, CatalogReadOptions options) =>
        After(0, arguments, options);

    /// <summary>Reads the tables, and says how. Their warnings go on with the catalog.</summary>
    public IEnumerable<GalaxyTable> Read(ParseResult arguments, bool skipBadRows) =>
        from table in PathsIn(arguments).Index()
        let options = After(table.Index + 1, arguments, new() { SkipBadRows = skipBadRows })
        select Announced(GalaxyTableFile.Read(table.Item, options));

    private static GalaxyTable Announced(GalaxyTable table)
    {
        string columns = table.Source.Columns is null ? "" : $"; {table.Source.Columns}";
        Terminal.Note(string.Join(' ', [$"{table}{columns}.", .. table.Source.Notes]));
        return table;
    }

    /// <summary>Adds the options that stand after so many tables.</summary>
    private CatalogReadOptions After(int count, ParseResult arguments, CatalogReadOptions options)
    {
        int TablesBefore(Option option) =>
            arguments.Tokens.TakeWhile(word => word.Value != option.Name).Count(word => word.Value == tables.Name);
        string? Given(Option<string> option) => TablesBefore(option) == count ? arguments.GetValue(option) : null;
        return options with
        {
            VelocityColumn = Given(column),
            VelocityFrame = Given(frame) switch
            {
                "helio" => VelocityFrame.Heliocentric,
                "cmb" => VelocityFrame.Cmb,
                "lg" => VelocityFrame.LocalGroup,
                _ => null,
            },
        };
    }
}
