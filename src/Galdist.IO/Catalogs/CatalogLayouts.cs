using Galdist.IO.Catalogs.Meaning;
using Galdist.IO.Tables;

namespace Galdist.IO.Catalogs;

/// <summary>Recognises a catalog from its columns.</summary>
internal static class CatalogLayouts
{
    private static readonly string[] Keys = Array.ConvertAll(
        [.. NedLayout.Headers, .. HyperLedaLayout.Headers],
        (string name) => new Column(name).Key
    );

    /// <summary>Whether some layout, or the user, has a use for a column.</summary>
    public static bool Knows(Column column, CatalogReadOptions options) =>
        Array.IndexOf(Keys, column.Key) >= 0
        || PlainMapper.Knows(column)
        || CosmicflowsMap.Knows(column)
        || options.Names(column);

    public static Catalog Read(TableReader table, CatalogReadOptions options)
    {
        try
        {
            return ReadMeasurements(table, options);
        }
        catch (TableFormatException lack) when (options.MayLackDistances && lack.MissingRole == "Modulus")
        {
            // Its distances may be there under a name that is not known.
            table.Warnings.Add($"Only velocities are read from {lack.Message}");
            GalaxyTable galaxies = new GalaxyTableLayout(table, options).Read(options.SkipBadRows);
            if (galaxies.Rows.All(row => row.Velocity is null))
            {
                throw;
            }

            return galaxies.ToCatalog();
        }
    }

    private static Catalog ReadMeasurements(TableReader table, CatalogReadOptions options)
    {
        if (options.ModulusColumn is not null && (options.DistanceColumn ?? options.DistanceUnit) is not null)
        {
            throw new ArgumentException("Name a column of moduli or one of distances, not both.", nameof(options));
        }

        if (options.NamesColumns && NedLayout.Matches(table))
        {
            table.Warnings.Add(
                $"{table.FileName} looks like NED-D, but with columns named it is read as a plain table: "
                    + "repeats and rows with a redshift stay in."
            );
        }

        CatalogLayout layout =
            !options.NamesColumns && NedLayout.Matches(table) ? new NedLayout(table, options)
            : !options.NamesColumns && HyperLedaLayout.Matches(table) ? new HyperLedaLayout(table, options)
            : new MappedLayout(Map(new Header(table), options), options);
        return options.SetsZeroPoint && layout is not NedLayout
            ? throw table.FileError(
                "it was not read as NED-D, and only NED-D's rows state the zero point that a shift needs. Of "
                    + "several files, give NED-D first."
            )
            : layout.Read();
    }

    private static TableMap Map(Header header, CatalogReadOptions options) =>
        (
            options.NamesColumns
                ? null
                : SurveyMaps.EddDistances(header)
                    ?? CosmicflowsMap.Of(header)
                    ?? SurveyMaps.CosmicflowsGroups(header)
                    ?? SurveyMaps.NedObject(header, options)
        ) ?? new PlainMapper(header, options).Map();
}
