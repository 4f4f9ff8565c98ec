using Galdist.IO.Catalogs;
using Galdist.IO.Tables;

namespace Galdist.IO;

/// <summary>
/// Reads NED-D, HyperLEDA, Cosmicflows-3 and -4 and plain tables of measurements, and writes the last kind.
/// </summary>
/// <remarks>The format and the catalog are both recognised from the content, which may be gzipped.</remarks>
public static class CatalogFile
{
    /// <summary>
    /// Reads a catalog. Its <see cref="Catalog.Source"/> accounts for every row, and holds any warnings.
    /// </summary>
    /// <exception cref="TableFormatException">The file is not a catalog, or has a bad row.</exception>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    public static Catalog Read(string path, CatalogReadOptions? options = null) =>
        CatalogIn(CatalogOrTable.Read(path, options), path);

    /// <summary>Reads a catalog from the rest of a stream, and leaves the stream open.</summary>
    /// <param name="stream">The content. It need not be seekable.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="name">What messages call the stream.</param>
    /// <exception cref="TableFormatException">The content is not a catalog, or has a bad row.</exception>
    public static Catalog Read(Stream stream, CatalogReadOptions? options = null, string name = "stream") =>
        CatalogIn(CatalogOrTable.Read(stream, options, name), name);

    /// <summary>
    /// Writes a row for each measurement: the galaxy's name, modulus, error and method, and any reference and true
    /// distance. The extension chooses the format. An old file is replaced only once the new one is whole.
    /// </summary>
    public static void Write(Catalog catalog, string path) => MeasurementTable.Of(catalog, asRead: false).Write(path);

    /// <summary>Writes a row for each measurement to a stream, and leaves it open.</summary>
    public static void Write(Catalog catalog, Stream stream, TableFormat format = TableFormat.Csv) =>
        MeasurementTable.Of(catalog, asRead: false).Write(stream, format);

    /// <summary>
    /// Writes the measurements with all that was read of them: every key column, then modulus, error, method and
    /// reference, and any flags, catalog, year, position, true distance, PGC number, other names and velocity. A
    /// simulated galaxy with only a redshift gets a row without a modulus. The extension chooses the format.
    /// </summary>
    public static void WriteAsRead(Catalog catalog, string path) =>
        MeasurementTable.Of(catalog, asRead: true).Write(path);

    /// <summary>Writes the measurements with all that was read of them to a stream, and leaves it open.</summary>
    public static void WriteAsRead(Catalog catalog, Stream stream, TableFormat format = TableFormat.Csv) =>
        MeasurementTable.Of(catalog, asRead: true).Write(stream, format);

    private static Catalog CatalogIn(CatalogOrTable content, string name) =>
        content.Catalog
        ?? throw new TableFormatException(
            name,
            "it is an error table, with one row a galaxy, where a catalog of measurements is needed."
        );
}
