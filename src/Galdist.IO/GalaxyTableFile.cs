using Galdist.IO.Catalogs;
using Galdist.IO.Tables;

namespace Galdist.IO;

/// <summary>Reads a table of galaxies' names, PGC numbers, positions or velocities, in any format.</summary>
public static class GalaxyTableFile
{
    /// <summary>
    /// Reads a row for each galaxy, in the file's order. A table needs names, PGC numbers or positions, and may be just
    /// a name on each line. Of OpenNGC, only the single galaxies are read.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="options">Those for the file's shape, the name, the velocity and bad rows apply.</param>
    /// <exception cref="TableFormatException">The file identifies no galaxy, or has a bad row.</exception>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    public static GalaxyTable Read(string path, CatalogReadOptions? options = null) =>
        Read(TableInput.FromPath(path), options ?? new());

    /// <summary>
    /// Reads the rest of a stream, which messages call by <paramref name="name"/>, and leaves it open.
    /// </summary>
    /// <exception cref="TableFormatException">The content identifies no galaxy, or has a bad row.</exception>
    public static GalaxyTable Read(Stream stream, CatalogReadOptions? options = null, string name = "stream") =>
        Read(TableInput.FromStream(stream, name), options ?? new());

    private static GalaxyTable Read(TableInput input, CatalogReadOptions options)
    {
        using TableInput opened = input;
        opened.Hints = options.Hints;
        bool namesColumns =
            (options.NameColumn ?? options.VelocityColumn) is not null || opened.Hints != new TableHints();
        using TableReader? table =
            namesColumns || !GalaxyListFile.HoldsOnlyNames(opened)
                ? TableOpener.Open(opened, column => GalaxyTableLayout.Knows(column) || options.Names(column))
                : null;
        GalaxyTable read = table is not null
            ? table.Explaining(() => new GalaxyTableLayout(table, options).Read(options.SkipBadRows))
            : new(GalaxyListFile.FromLines(opened).Select(name => GalaxyTableLayout.Numbered(new() { Names = [name] })))
            {
                Source = new("list of names") { FileName = Path.GetFileName(opened.Name) },
            };
        return read.Rows.Count > 0 ? read : throw new TableFormatException(opened.Name, "it names no galaxy.");
    }
}
