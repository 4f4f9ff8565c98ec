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
            new("modulus", CellType.Real, "mag", "Distance modulus", row => rows[row].Measurement?.Modulus)
            {
                CsvHeader = "modulus",
                Uncertainty = row => rows[row].Measurement?.Error,
            },
            new("error", CellType.Real, "mag", "Its 1-sigma error, if reported", row => rows[row].Measurement?.Error)
            {
                CsvHeader = "error",
                Uncertainty = row => rows[row].Measurement?.Error,
            },
            new("method", CellType.Text, null, "Distance indicator", row => rows[row].Measurement?.Method),
        ];
        if (asRead || rows.Any(row => row.Measurement?.Reference is not null))
        {
            columns.Add(new("reference", CellType.Text, null, "Publication", row => rows[row].Measurement?.Reference));
        }

        if (asRead && rows.Any(row => row.Measurement is { Flags: not MeasurementFlags.None }))
        {
            columns.Add(
                new("flags", CellType.Text, null, "What its catalog says of it", row =>
                    FlagWords.Of(rows[row].Measurement?.Flags ?? MeasurementFlags.None)
                )
            );
        }

        if (asRead && rows.Any(row => row.Measurement?.Catalog is not null))
        {
            columns.Add(
                new("catalog", CellType.Text, null, "Catalog that it is from", row => rows[row].Measurement?.Catalog)
            );
        }

        if (asRead && rows.Any(row => row.Measurement is { } one && one != one with { Year = null }))
        {
            columns.Add(new("year", CellType.Whole, null, "Year of publication", row => rows[row].Measurement?.Year));
        }

        bool IsWanted(string fact) =>
            asRead ? !catalog.KeyColumns.Any(key => Column.KeyOf(key) == fact) : fact == PlainMapper.TrueDistanceHeader;
        GalaxyFacts[] facts =
        [
            .. catalog.Galaxies.SelectMany(galaxy => Enumerable.Repeat(BesideKeys(galaxy), galaxy.Measurements.Count)),
            .. unmeasured.Select(BesideKeys),
        ];
        columns.AddRange(FactColumns.Of(rows.Length, row => facts[row], IsWanted));
        if (asRead && rows.Any(row => row.Measurement?.PublishedModulus is not null))
        {
            columns.Add(
                new(PlainMapper.PublishedHeader, CellType.Real, "mag", "As published, if that differs", row =>
                    rows[row].Measurement?.PublishedModulus
                )
                {
                    CsvHeader = PlainMapper.PublishedHeader,
                    Uncertainty = row => rows[row].Measurement?.Error,
                }
            );
        }

        return new OutputTable("measurements", rows.Length, columns);
    }

    private static GalaxyFacts BesideKeys(Galaxy galaxy) =>
        galaxy.Facts is { Names.Count: > 0 } facts
            ? facts with
            {
                Names = [.. facts.Names.Except(galaxy.Keys)],
            }
            : galaxy.Facts;
}
