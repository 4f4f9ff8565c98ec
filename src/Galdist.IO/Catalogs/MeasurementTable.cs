using Galdist.IO.Catalogs.Meaning;
using Galdist.IO.Tables;

namespace Galdist.IO.Catalogs;

/// <summary>The columns of a catalog that is written with a row for each measurement.</summary>
internal static class MeasurementTable
{
    /// <param name="catalog">The catalog.</param>
    /// <param name="asRead">
    /// Whether to write all that was read, and a column of references even if it is empty.
    /// </param>
    public static OutputTable Of(Catalog catalog, bool asRead)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        Galaxy[] unmeasured = [.. catalog.Unmeasured.Where(galaxy => asRead && galaxy.TrueDistanceMpc is not null)];
        (Galaxy Galaxy, Measurement? Measurement)[] rows =
        [
            .. catalog.Galaxies.SelectMany(
                galaxy => galaxy.Measurements,
                (galaxy, measurement) => (galaxy, (Measurement?)measurement)
            ),
            .. unmeasured.Select(galaxy => (galaxy, (Measurement?)null)),
        ];
        List<OutputColumn> columns =
        [
            .. OutputTable.KeyColumns(asRead ? catalog.KeyColumns : ["name"], row => rows[row].Galaxy.Keys),
            InMagnitudes("modulus", "Distance modulus", one => one.Modulus),
            InMagnitudes("error", "Its 1-sigma error, if reported", one => one.Error),
            Text("method", "Distance indicator", one => one.Method),
        ];
        if (asRead || rows.Any(row => row.Measurement?.Reference is not null))
        {
            columns.Add(Text("reference", "Publication", one => one.Reference));
        }

        AddIfAny(one => one.Flags != 0, Text("flags", "What its catalog says of it", one => FlagWords.Of(one.Flags)));
        AddIfAny(one => one.Catalog is not null, Text("catalog", "Catalog that it is from", one => one.Catalog));
        AddIfAny(
            one => one != one with { Year = null },
            new("year", CellType.Whole, null, "Year of publication", Cell(one => one.Year))
        );

        bool IsWanted(string fact) =>
            asRead ? !catalog.KeyColumns.Any(key => Column.KeyOf(key) == fact) : fact == PlainMapper.TrueDistanceHeader;
        GalaxyFacts[] facts =
        [
            .. catalog.Galaxies.SelectMany(galaxy => Enumerable.Repeat(BesideKeys(galaxy), galaxy.Measurements.Count)),
            .. unmeasured.Select(BesideKeys),
        ];
        columns.AddRange(FactColumns.Of(rows.Length, row => facts[row], IsWanted));
        AddIfAny(
            one => one.PublishedModulus is not null,
            InMagnitudes(PlainMapper.PublishedHeader, "As published, if that differs", one => one.PublishedModulus)
        );
        return new OutputTable("measurements", rows.Length, columns);

        void AddIfAny(Predicate<Measurement> needsIt, OutputColumn column) =>
            columns.AddRange(asRead && rows.Any(row => row.Measurement is { } one && needsIt(one)) ? [column] : []);

        Func<int, object?> Cell(Func<Measurement, object?> value) =>
            row => rows[row].Measurement is { } one ? value(one) : null;

        OutputColumn Text(string name, string description, Func<Measurement, object?> value) =>
            new(name, CellType.Text, null, description, Cell(value));

        OutputColumn InMagnitudes(string name, string description, Func<Measurement, object?> value) =>
            new(name, CellType.Real, "mag", description, Cell(value))
            {
                CsvHeader = name,
                Uncertainty = row => rows[row].Measurement?.Error,
            };
    }

    private static GalaxyFacts BesideKeys(Galaxy galaxy) =>
        galaxy.Facts is { Names.Count: > 0 } facts
            ? facts with
            {
                Names = [.. facts.Names.Except(galaxy.Keys)],
            }
            : galaxy.Facts;
}
