using Galdist.IO.Tables;

namespace Galdist.IO.Catalogs.Meaning;

/// <summary>Maps a user's own table, from its columns' names and units and from what the user says of them.</summary>
internal sealed class PlainMapper(Header header, CatalogReadOptions options)
{
    public const string TrueDistanceHeader = "true_distance",
        PublishedHeader = "published_modulus";

    public static bool Knows(Column column) =>
        ColumnMeaning.Of(column, 0) switch
        {
            { Role: Role.Value, Quantity: var quantity } => quantity!.IsModulus
                || quantity.Standing != Standing.Unknown,
            { Role: Role.Name } => true,
            {
                Role: Role.Error or Role.Method or Role.Reference,
                Error: null or { Evidence: not Evidence.Hinted }
            } other => other.Stem.Length == 0
                || other.Quantity is not null
                || Vocabulary.Method(other.Stem) is not null,
            _ => false,
        };

    public TableMap Map()
    {
        ValueMap[] values = MapValues(ValueChoice.Of(header, options));
        ColumnMeaning name = ChooseName();
        ColumnMeaning? truth = header.WithKey(Column.KeyOf(TrueDistanceHeader));
        return new TableMap(
            header,
            new(truth is null ? "table of measurements" : "simulated catalog"),
            ["name"],
            values
        )
        {
            Name = name,
            SpareName = header.WithKey("pgc") is ColumnMeaning number && number != name ? number : null,
            TrueDistance = truth,
            Year = header.WithKey("year"),
            Published = values is [_] ? header.WithKey(Column.KeyOf(PublishedHeader)) : null,
            Origin = header.WithKey("catalog"),
        };
    }

    /// <summary>Gives each chosen column its unit, errors, method, reference and flag.</summary>
    public ValueMap[] MapValues(ColumnMeaning[] values) => Array.ConvertAll(values, value =>
        {
            Unit unit = UnitOf(value);
            ColumnMeaning[] errors = header.Named("Error", options.ErrorColumn) is { } named
                ? [named]
                : header.ErrorsOf(value);
            string? implied = value.Quantity?.Method;
            ColumnMeaning? note = About(value, Role.Note, shared: false),
                method =
                    header.Named("Method", options.MethodColumn)
                    ?? About(value, Role.Method, shared: values.Length == 1);
            return new ValueMap(value, unit)
            {
                Errors = Array.ConvertAll(errors, error => new ErrorPart(error, UnitOfError(error, unit))),
                CellErrorUnit = Unit.Parse(options.ErrorUnit) ?? unit,
                ImpliedMethod = implied,
                Method = method ?? (implied is null ? note : null),
                MethodIsNote =
                    (implied is not null && options.MethodColumn is null)
                    || (method is null && !(note is not null && Array.Exists(Vocabulary.MethodWords, note.Describes))),
                Reference = About(value, Role.Reference, shared: true),
                Flag = About(value, Role.Limit, shared: values.Length == 1) ?? header.WithKey("flags"),
            };
        });

    /// <summary>
    /// The column in a role that names a value; or, if it may be shared, one that names any distance or none.
    /// </summary>
    private ColumnMeaning? About(ColumnMeaning value, Role role, bool shared)
    {
        ColumnMeaning[] all = header.With(role);
        return Array.Find(all, one =>
            one.Stem == value.Stem || (Vocabulary.Method(one.Stem) is string method && method == value.Quantity?.Method)
        )
            ?? Array.Find(all, one => shared && one.Stem.Length == 0)
            ?? Array.Find(all, one => (shared || role == Role.Note) && one.Quantity?.Standing == Standing.Plain);
    }

    public ColumnMeaning ChooseName()
    {
        if (header.Named("Name", options.NameColumn) is ColumnMeaning named)
        {
            return named;
        }

        ColumnMeaning[] all = header.With(Role.Name);
        ColumnMeaning name = header.Only(
            "Name",
            Array.FindAll(all, column => Vocabulary.Names.Contains(column.Column.Key))
        )
            ?? Vocabulary.OtherNames.Select(key => header.WithKey(key)).FirstOrDefault(column => column is not null)
            ?? header.Only("Name", all)
            ?? throw header.Missing("Name", "name or galaxy");
        if (header.WithKey("host", "hostgalaxy", "hostname") is ColumnMeaning host && host != name)
        {
            header.Warn(
                $"galaxies are named by {name.Quoted}. If it should be {host.Quoted}, {Header.HowToName("Name")}"
            );
        }

        return name;
    }

    private Unit UnitOf(ColumnMeaning value)
    {
        bool isDistance =
            options.ModulusColumn is null && (options.DistanceColumn is not null || !value.Quantity!.IsModulus);
        Unit? unit = Stated(value, isDistance ? options.DistanceUnit : null) ?? (isDistance ? null : Unit.Mag);
        return unit switch
        {
            null => throw header.Table.FileError(
                $"column {value.Quoted} states no unit. Give it with --distance-unit Mpc or kpc, "
                    + "or in code with CatalogReadOptions.DistanceUnit."
            ),
            { IsDistance: true } when isDistance => unit,
            { Dimension: Dimension.Magnitude } when !isDistance => unit,
            _ => throw header.Table.FileError(
                $"column {value.Quoted} is in {unit.Text}, which is no unit of a "
                    + $"{(isDistance ? "distance" : "modulus")}. "
                    + $"If it holds {(isDistance ? "moduli" : "distances")}, "
                    + $"{Header.HowToName(isDistance ? "Modulus" : "Distance")}"
            ),
        };
    }

    /// <summary>
    /// Failing a stated unit, an error has that of what it names: "e_DM" is in mag, beside any distance.
    /// </summary>
    private Unit UnitOfError(ColumnMeaning error, Unit ofValue) =>
        Stated(error, options.ErrorUnit)
        ?? (error.Column.Key.Contains("log", StringComparison.Ordinal) ? Unit.Word("dex") : null)
        ?? (
            error.Quantity?.IsModulus != !ofValue.IsDistance && error is { Role: Role.Error, Quantity: not null }
                ? NamedUnit(error)
                : null
        )
        ?? ofValue;

    private Unit? NamedUnit(ColumnMeaning error) =>
        error.Quantity!.IsModulus
            ? Unit.Mag
            : Array.Find(header.With(Role.Value), value => value.Stem == error.Stem)?.Unit;

    /// <summary>The unit that the file or the user gives a column. They must not differ.</summary>
    private Unit? Stated(ColumnMeaning column, string? byUser)
    {
        Unit? given = Unit.Parse(byUser);
        return column.HasForeignUnit && given is null
                ? throw header.Table.FileError(
                    $"column {column.Quoted} is in {column.Column.Unit}, and not in mag, Mpc, kpc or dex."
                )
            : (column.Unit, given) is ({ } own, { } other) && !own.IsSameAs(other)
                ? throw header.Table.FileError(
                    $"column {column.Quoted} says that it is in {own.Text}, not in {other.Text}."
                )
            : column.Unit ?? given;
    }
}
