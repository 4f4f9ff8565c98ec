using System.Diagnostics.CodeAnalysis;
using Galdist.Estimation;
using Galdist.IO.Catalogs;
using Galdist.IO.Results;
using Galdist.IO.Tables;

namespace Galdist.IO;

/// <summary>The content of a file that may be either a catalog of measurements or an error table.</summary>
public sealed class CatalogOrTable
{
    private CatalogOrTable(TableInput input, CatalogReadOptions? given)
    {
        CatalogReadOptions options = given ?? new();
        using TableInput opened = input;
        opened.Hints = options.Hints;
        using TableReader table = TableOpener.Open(opened, column =>
            ErrorColumns.Knows(column) || CatalogLayouts.Knows(column, options)
        );
        if (!options.NamesColumns && ErrorTableLayout.Matches(table))
        {
            Table = ErrorTableLayout.Read(table, options.SkipBadRows);
        }
        else
        {
            OwnResults.Check(table, options.NamesColumns);
            Catalog = table.Explaining(() => CatalogLayouts.Read(table, options));
        }
    }

    /// <summary>Whether the file was a catalog.</summary>
    [MemberNotNullWhen(true, nameof(Catalog))]
    [MemberNotNullWhen(false, nameof(Table))]
    public bool IsCatalog => Catalog is not null;

    /// <summary>The catalog, or null if the file was an error table.</summary>
    public Catalog? Catalog { get; }

    /// <summary>The error table, or null if the file was a catalog.</summary>
    public ErrorTable? Table { get; }

    /// <summary>Reads a file, and tells from its columns which of the two it is.</summary>
    /// <exception cref="TableFormatException">The file is neither, or has a bad row.</exception>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    public static CatalogOrTable Read(string path, CatalogReadOptions? options = null) =>
        new(TableInput.FromPath(path), options);

    /// <summary>
    /// Reads the rest of a stream, which messages call by <paramref name="name"/>, and leaves it open.
    /// </summary>
    /// <exception cref="TableFormatException">The content is neither, or has a bad row.</exception>
    public static CatalogOrTable Read(Stream stream, CatalogReadOptions? options = null, string name = "stream") =>
        new(TableInput.FromStream(stream, name), options);

    /// <summary>The catalog or the table, whichever was read.</summary>
    public override string ToString() => IsCatalog ? Catalog.ToString() : Table.ToString();
}
