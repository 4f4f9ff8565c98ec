using System.CommandLine;
using System.CommandLine.Parsing;
using Galdist.Cli.Shell;
using Galdist.IO;
using Galdist.IO.Catalogs;

namespace Galdist.Cli.Options;

/// <summary>
/// The galaxy tables, the targets, and the options for velocities and a file's shape. Each of those is for the table
/// that it follows on the command line; one that follows none is for the last catalog, or else for the targets.
/// </summary>
internal sealed class GalaxyTableOptions
{
    public const string TargetsFlag = "--targets";

    private const int OfCatalog = 0,
        OfTargets = -1;

    private readonly Option<string[]> tables;
    private readonly Option<string> column,
        frame;
    private readonly ShapeOptions shape;
    private GalaxyTable[]? read;

    public GalaxyTableOptions(Command command)
    {
        tables = Flags
            .Repeatable("--galaxy-table", "FILE", "Add this table's names, PGC numbers, positions and velocities.")
            .In(command);
        column = Flags
            .Text("--velocity-column", "C", "The column of cz or z, in the table before it or else the catalog.")
            .In(command);
        frame = Flags
            .Choice("--velocity-frame", "The frame of that file's velocities.", "helio", "cmb", "lg")
            .In(command);
        frame.DefaultValueFactory = null;
        shape = new ShapeOptions(command);
    }

    public Option[] All => [tables, column, frame];

    public string[] PathsIn(ParseResult arguments) => arguments.GetValue(tables) ?? [];

    /// <summary>Adds what is said of the last catalog's shape and velocities to its options.</summary>
    public CatalogReadOptions ForCatalog(ParseResult arguments, CatalogReadOptions options) =>
        After(OfCatalog, arguments, options);

    /// <summary>Reads the tables, and says how. Their warnings go on with the catalog.</summary>
    public GalaxyTable[] Read(ParseResult arguments, bool skipBadRows) =>
        read ??=
        [
            .. from table in PathsIn(arguments).Index()
            let options = After(table.Index + 1, arguments, new() { SkipBadRows = skipBadRows })
            select Announced(GalaxyTableFile.Read(table.Item, options)),
        ];

    /// <summary>Reads the targets, and says how.</summary>
    public GalaxyTable ReadTargets(ParseResult arguments, string path, CatalogReadOptions options)
    {
        options = After(OfTargets, arguments, options);
        GalaxyTable targets = Announced(
            path == "-"
                ? GalaxyTableFile.Read(Console.OpenStandardInput(), options, "standard input")
                : GalaxyTableFile.Read(path, options)
        );
        Terminal.Warn(targets.Source.Warnings);
        return targets;
    }

    private static GalaxyTable Announced(GalaxyTable table)
    {
        string columns = table.Source.Columns is null ? "" : $"; {table.Source.Columns}";
        Terminal.Note(string.Join(' ', [$"{table}{columns}.", .. table.Source.Notes]));
        return table;
    }

    /// <summary>An option's value for a file: the catalog, the targets, or a galaxy table, counted from 1.</summary>
    private string? ValueFor(int file, Option option, ParseResult arguments)
    {
        string? value = null;
        (int current, int seen) = (OfCatalog, 0);
        foreach ((Token word, Token next) in arguments.Tokens.Zip(arguments.Tokens.Skip(1)))
        {
            string? flag = word.Type == TokenType.Option ? word.Value : null;
            current =
                flag == tables.Name ? ++seen
                : flag == TargetsFlag ? OfTargets
                : current;
            if (flag == option.Name && current == file)
            {
                value = value is null ? next.Value : throw new UsageException($"{flag} is given twice for one file.");
            }
        }

        return value;
    }

    /// <summary>Adds the options that are for a file.</summary>
    private CatalogReadOptions After(int file, ParseResult arguments, CatalogReadOptions options)
    {
        string? Given(Option<string> option) =>
            ValueFor(file, option, arguments) is null ? null : arguments.GetValue(option);
        return shape.AddTo(options, option => ValueFor(file, option, arguments)) with
        {
            VelocityColumn = Given(column) ?? options.VelocityColumn,
            VelocityFrame = Given(frame) switch
            {
                "helio" => VelocityFrame.Heliocentric,
                "cmb" => VelocityFrame.Cmb,
                "lg" => VelocityFrame.LocalGroup,
                _ => options.VelocityFrame,
            },
        };
    }
}
