using System.Globalization;
using Galdist.IO.Tables;

namespace Galdist.IO.Results;

/// <summary>The keywords, and the key columns, that Galdist's own tables share.</summary>
internal static class ResultMetadata
{
    public const string Seed = "seed",
        Draws = "draws",
        Methods = "methods";

    /// <summary>Raised only when an older reader would misread a table. Added columns do not raise it.</summary>
    private const long FormatVersion = 1;

    private const string Format = "galdfmt",
        Catalog = "catalog",
        Credit = OutputTable.CreditKey;

    public static List<(string Name, object Value)> Of(CatalogSource source, long? seed = null)
    {
        List<(string, object)> metadata = [.. OutputTable.Signature, (Format, FormatVersion), (Catalog, source.Name)];
        if (source.Credit is string credit)
        {
            metadata.Add((Credit, credit));
        }

        if (seed is not null)
        {
            metadata.Add((Seed, seed));
        }

        return metadata;
    }

    public static void CheckVersion(TableReader table)
    {
        if (Whole(table, Format) is > FormatVersion and long version)
        {
            throw table.FileError(
                Invariant(
                    $"it has table format {version}, and this Galdist reads up to {FormatVersion}. Upgrade Galdist."
                )
            );
        }
    }

    public static CatalogSource SourceOf(TableReader table, string defaultName) =>
        new(table.Metadata.GetValueOrDefault(Catalog, defaultName))
        {
            Credit = table.Metadata.GetValueOrDefault(Credit),
            Warnings = table.WithoutFolder(table.Warnings),
        };

    public static long? Whole(TableReader table, string name) =>
        long.TryParse(table.Metadata.GetValueOrDefault(name), CultureInfo.InvariantCulture, out long value)
            ? value
            : null;

    /// <summary>Whether Galdist wrote the table, in a format that can say so.</summary>
    public static bool IsStored(TableReader table) => table.Metadata.ContainsKey(Format);

    /// <summary>The columns before the first value.</summary>
    public static int[] KeyColumns(TableReader table, int firstValue) =>
        NamedColumns(table, firstValue).ToArray() is [_, ..] keys
            ? keys
            : throw table.FileError($"no column before {table.ListColumns([firstValue])} names the galaxy.");

    /// <summary>The first columns, less the unnamed index that pandas writes.</summary>
    public static IEnumerable<int> NamedColumns(TableReader table, int count) =>
        Enumerable
            .Range(0, count)
            .Where(column => table.Columns[column].Header.Length > 0 && table.Columns[column].Key != "unnamed0");

    public static string[] ReadKeys(TableReader table, int[] columns) =>
        Array.ConvertAll(columns, column => table.Key(column, required: column == columns[0]).ToString());

    /// <summary>A column of distances, or −1. It is refused if it states a unit other than Mpc.</summary>
    public static int FindMpc(TableReader table, string name, int[] keys)
    {
        int column = table.FindAll([Column.KeyOf(name)]).Except(keys).FirstOrDefault(-1);
        return column >= 0 && table.Columns[column].Unit is string unit && Column.KeyOf(unit) != "mpc"
            ? throw table.FileError($"column {table.ListColumns([column])} is in {unit}, not Mpc.")
            : column;
    }

    public static int RequiredCount(TableReader table, int column) =>
        table.RequiredNumber(column) is >= 0 and <= int.MaxValue and double number && double.IsInteger(number)
            ? (int)number
            : throw table.CellError(column, "is not a count.");

    public static double? Positive(TableReader table, int column) =>
        table.Number(column) switch
        {
            <= 0 => throw table.CellError(column, "is not positive, as every distance and error must be."),
            var value => value,
        };

    public static double RequiredPositive(TableReader table, int column) =>
        Positive(table, column) ?? table.RequiredNumber(column);
}
