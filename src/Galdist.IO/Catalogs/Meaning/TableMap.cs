namespace Galdist.IO.Catalogs.Meaning;

/// <summary>
/// The one step from a table's columns to their meaning. A <see cref="MappedLayout"/> then only follows it.
/// </summary>
internal sealed record TableMap(Header Header, CatalogSource Source, string[] KeyColumns, ValueMap[] Values)
{
    /// <summary>The keyword that names the galaxy where no column does.</summary>
    public const string Target = "TARGET";

    /// <summary>Null in a table of one galaxy.</summary>
    public required ColumnMeaning? Name { get; init; }

    /// <summary>What names a galaxy whose name is blank.</summary>
    public ColumnMeaning? SpareName { get; init; }

    public ColumnMeaning? SecondKey { get; init; }

    /// <summary>NED's redshift, whose rows are left out.</summary>
    public ColumnMeaning? Redshift { get; init; }

    public ColumnMeaning? TrueDistance { get; init; }

    public ColumnMeaning? Year { get; init; }

    /// <summary>The modulus before its catalog recalibrated it.</summary>
    public ColumnMeaning? Published { get; init; }

    /// <summary>The catalog that each row is from, as a merged one is written.</summary>
    public ColumnMeaning? Origin { get; init; }

    /// <summary>The columns that look like distances, and are not read.</summary>
    public ColumnMeaning[] Unused =>
        field ??= [
            .. Header
                .Columns.Where(column => column.Role == Role.Value || column.HintsAtDistance)
                .Except(Values.Select(map => map.Value))
                .Where(value => value != TrueDistance && value != Published),
        ];

    public ColumnMapping Describe() =>
        new(
            Name?.Column.Header ?? Target,
            Array.ConvertAll(Values, value => value.Describe() with { Year = Year?.Column.Header }),
            Array.ConvertAll(Unused, value => value.Column.Header)
        );
}
