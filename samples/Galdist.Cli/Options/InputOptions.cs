using System.CommandLine;
using Galdist.Cli.Shell;
using Galdist.Estimation;
using Galdist.IO;
using Galdist.IO.Catalogs;
using Galdist.Support;

namespace Galdist.Cli.Options;

/// <summary>The input files: how to read them, merge them, and choose from them.</summary>
internal sealed class InputOptions
{
    private const string StandardInput = "-";

    private readonly Argument<string[]> words;
    private readonly bool endsWithGalaxy,
        endsWithGalaxies,
        usesRedshifts;
    private readonly Option<string> galaxies;
    private readonly Option<double?> radius;
    private readonly SelectionOptions selection;
    private readonly ReadingOptions reading;
    private readonly GalaxyTableOptions galaxyTables;
    private IReadOnlyList<string>? names;

    /// <summary>
    /// A command that uses redshifts may do without distances and, unless it takes a table, without any catalog.
    /// </summary>
    public InputOptions(
        Command command,
        bool takesTable = false,
        bool endsWithGalaxy = false,
        bool usesRedshifts = false,
        bool endsWithGalaxies = false
    )
    {
        (this.endsWithGalaxy, this.usesRedshifts) = (endsWithGalaxy, usesRedshifts);
        this.endsWithGalaxies = endsWithGalaxies;
        words = new Argument<string[]>(
            endsWithGalaxy ? "CATALOG... GALAXY"
            : endsWithGalaxies ? "CATALOG... GALAXY"
            : takesTable ? "TABLE"
            : "CATALOG"
        )
        {
            Arity = new ArgumentArity((endsWithGalaxy ? 1 : 0) + (usesRedshifts && !takesTable ? 0 : 1), 1000),
            Description =
                (
                    takesTable
                        ? "An error table, or catalogs to estimate first"
                        : "NED-D, HyperLEDA, Cosmicflows or your own table"
                )
                + "; several are merged, and - is standard input."
                + (endsWithGalaxy ? " Then the galaxy's name or position, such as M31 or \"10.68 +41.27\"." : "")
                + (endsWithGalaxies ? " Then the galaxies' names or positions." : ""),
        };
        words.Validators.Add(result =>
        {
            if (result.Tokens.FirstOrDefault(token => token.Value is ['-', '-', ..]) is { } unknown)
            {
                result.AddError($"Unrecognized option '{unknown.Value}'.");
            }
        });
        command.Add(words);
        galaxies = Flags
            .Text("--galaxies", "FILE", "Only the galaxies of this list of names or positions, in its order.")
            .In(command);
        selection = new SelectionOptions(command);
        radius = Flags
            .Real(
                "--radius",
                "Merge galaxies within so many arcseconds. "
                    + Invariant($"[default: {ArgumentLimits.DefaultRadiusArcseconds}]"),
                ArgumentLimits.MinRadiusArcseconds,
                ArgumentLimits.MaxRadiusArcseconds
            )
            .In(command);
        reading = new ReadingOptions(command);
        galaxyTables = new GalaxyTableOptions(command);
    }

    /// <summary>The catalogs' paths, as they were typed.</summary>
    public string[] Catalogs(ParseResult arguments) =>
        endsWithGalaxies
            ? [.. Words(arguments).TakeWhile(word => word == StandardInput || File.Exists(word))]
            : Words(arguments)[..^(endsWithGalaxy ? 1 : 0)];

    /// <summary>The words after the last catalog.</summary>
    public string[] GalaxiesIn(ParseResult arguments) => Words(arguments)[Catalogs(arguments).Length..];

    /// <summary>Every file that is read, and so must not be written.</summary>
    public string[] PathsIn(ParseResult arguments) =>
        [
            .. Catalogs(arguments),
            .. galaxyTables.PathsIn(arguments),
            .. arguments.GetValue(galaxies) is string list ? [list] : (string[])[],
        ];

    public string GalaxyIn(ParseResult arguments) => arguments.GetRequiredValue(words)[^1];

    public bool HasGalaxyTables(ParseResult arguments) => galaxyTables.PathsIn(arguments) is not [];

    public bool HasList(ParseResult arguments) => arguments.GetValue(galaxies) is not null;

    /// <summary>The names of --galaxies, if it is given. They are read once, since the file may be a pipe.</summary>
    public IReadOnlyList<string>? ListIn(ParseResult arguments) =>
        names ??= arguments.GetValue(galaxies) is string list ? GalaxyListFile.Read(list) : null;

    /// <summary>Reads and selects, keeping the methods chosen for the catalog; none means all.</summary>
    public Catalog ReadCatalog(ParseResult arguments, Func<Catalog, string[]> methods) =>
        ReadWhole(arguments, methods).Listed;

    /// <summary>The same, and also the catalog before --galaxies, which is what a consensus is fitted to.</summary>
    public (Catalog Whole, Catalog Listed) ReadWhole(ParseResult arguments, Func<Catalog, string[]> methods) =>
        Choose(arguments, Merged(arguments), methods);

    /// <summary>The catalog with its selections, but before --galaxies; null if none is given.</summary>
    public Catalog? ReadAll(ParseResult arguments, BootstrapOptions run)
    {
        if (Catalogs(arguments) is [])
        {
            Flags.Refuse(
                arguments,
                "needs a catalog",
                [.. selection.All, run.Method, radius, .. reading.ForMeasurements]
            );
            Terminal.Warn(GalaxyTables(arguments).SelectMany(table => table.Source.Warnings));
            return null;
        }

        Catalog catalog = Selected(arguments, Merged(arguments), _ => run.Methods(arguments));
        Announce(catalog);
        return catalog;
    }

    public GalaxyTable[] GalaxyTables(ParseResult arguments) =>
        galaxyTables.Read(arguments, reading.In(arguments).SkipBadRows);

    /// <summary>Without a catalog, what is said of its names and velocities is for the targets.</summary>
    public GalaxyTable ReadTargets(ParseResult arguments, string path) =>
        galaxyTables.ReadTargets(
            arguments,
            path,
            Catalogs(arguments) is [] ? Reading(arguments) : new() { SkipBadRows = reading.In(arguments).SkipBadRows }
        );

    /// <summary>A catalog, before and after --galaxies; or else an error table, after it.</summary>
    public (Catalog? Whole, Catalog? Listed, ErrorTable? Table) ReadEither(ParseResult arguments, string[] methods)
    {
        CatalogOrTable? single = Catalogs(arguments) is [string path]
            ? Read(path, Reading(arguments), CatalogOrTable.Read, CatalogOrTable.Read)
            : null;
        if (single?.Table is not ErrorTable table)
        {
            Catalog all = single?.Catalog is Catalog only ? WithTables(arguments, [only])[0] : Merged(arguments);
            (Catalog whole, Catalog listed) = Choose(arguments, all, _ => methods);
            return (whole, listed, null);
        }

        Flags.Refuse(
            arguments,
            "needs a catalog: an error table has no measurements to select",
            [.. selection.All, radius, .. galaxyTables.All]
        );
        return (null, null, ListIn(arguments) is { } list ? table.WithGalaxies(list) : table);
    }

    private static T Read<T>(
        string path,
        CatalogReadOptions options,
        Func<string, CatalogReadOptions, T> file,
        Func<Stream, CatalogReadOptions, string, T> stream
    ) => path == StandardInput ? stream(Console.OpenStandardInput(), options, "standard input") : file(path, options);

    /// <summary>Says what was read, and what the reader found doubtful.</summary>
    private static void Announce(Catalog catalog)
    {
        Terminal.Warn(catalog.Source.Warnings);
        Terminal.Note(
            catalog is { Galaxies: [], Unmeasured: [_, ..] }
                ? $"{catalog.Source.Name}, {Text.Galaxies(catalog.Unmeasured.Count)} with no measurement."
                : $"{catalog}; {catalog.Source.Rows}."
        );
        foreach (CatalogSource part in catalog.Source.Merge?.Parts ?? [catalog.Source])
        {
            Terminal.Note($"Columns{(part == catalog.Source ? "" : $" of {part.FileName}")}: {part.Columns}.");
        }

        foreach (string note in catalog.Source.Notes)
        {
            Terminal.Note(note);
        }

        if (catalog.Source.Merge is MergeReport merge)
        {
            Terminal.Note(merge.ToString());
        }
    }

    private string[] Words(ParseResult arguments) => arguments.GetValue(words) ?? [];

    private CatalogReadOptions Reading(ParseResult arguments) =>
        galaxyTables.ForCatalog(arguments, reading.In(arguments) with { MayLackDistances = usesRedshifts });

    /// <summary>Each catalog gets each table before they are merged, since its facts help to match galaxies.</summary>
    private Catalog[] WithTables(ParseResult arguments, Catalog[] catalogs) =>
        GalaxyTables(arguments)
            .Aggregate(catalogs, (all, table) => Array.ConvertAll(all, catalog => catalog.WithGalaxyTable(table)));

    private Catalog Selected(ParseResult arguments, Catalog catalog, Func<Catalog, string[]> methods)
    {
        catalog = selection.Apply(arguments, catalog);
        return methods(catalog) is [_, ..] wanted ? catalog.WithMethod(wanted) : catalog;
    }

    private (Catalog Whole, Catalog Listed) Choose(
        ParseResult arguments,
        Catalog catalog,
        Func<Catalog, string[]> methods
    )
    {
        catalog = Selected(arguments, catalog, methods);
        Catalog listed = ListIn(arguments) is { } list ? catalog.WithGalaxies(list) : catalog;
        Terminal.PostponeWarnings(HasList(arguments));
        Announce(listed);
        Terminal.WarnAbout(listed.Galaxies, ListIn(arguments));
        return (catalog, listed);
    }

    /// <summary>Of several catalogs, a zero point is for the first, and named columns are those of the last.</summary>
    private Catalog Merged(ParseResult arguments)
    {
        string[] paths = Catalogs(arguments);
        if (paths.Index().Any(one => paths.Take(one.Index).Any(other => OutputOption.AreSame(one.Item, other))))
        {
            throw new UsageException("A catalog is given twice.");
        }

        CatalogReadOptions all = Reading(arguments);
        Catalog[] catalogs = [.. paths.Select((path, i) => Read(path, For(i), CatalogFile.Read, CatalogFile.Read))];
        return Catalog.Merge(
            WithTables(arguments, catalogs),
            arguments.GetValue(radius) ?? ArgumentLimits.DefaultRadiusArcseconds
        );

        CatalogReadOptions For(int index)
        {
            CatalogReadOptions options = index == 0 ? all : all with { HubbleConstant = null, LmcModulus = null };
            return index == paths.Length - 1
                ? options
                : options with
                {
                    HeaderLine = null,
                    ColumnNames = null,
                    Separator = null,
                    Table = null,
                    NameColumn = null,
                    ModulusColumn = null,
                    DistanceColumn = null,
                    DistanceUnit = null,
                    ErrorColumn = null,
                    ErrorUnit = null,
                    MethodColumn = null,
                    VelocityColumn = null,
                    VelocityFrame = null,
                };
        }
    }
}
