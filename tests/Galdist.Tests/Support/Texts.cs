using System.Globalization;
using System.Text;
using Galdist.IO;
using Galdist.IO.Catalogs;
using Galdist.IO.Tables;

namespace Galdist.Tests.Support;

internal static class Texts
{
    public static Catalog Read(string text, CatalogReadOptions? options = null) =>
        Read(Encoding.UTF8.GetBytes(text), options);

    public static Catalog Read(byte[] bytes, CatalogReadOptions? options = null) =>
        CatalogFile.Read(new MemoryStream(bytes), options, "test.txt");

    public static TableFormatException Refusal(string text, CatalogReadOptions? options = null) =>
        Refusal(Encoding.UTF8.GetBytes(text), options);

    public static TableFormatException Refusal(byte[] bytes, CatalogReadOptions? options = null) =>
        Assert.Throws<TableFormatException>(() => Read(bytes, options))!;

    /// <summary>A catalog's content on one line, such as "A: 31.2 0.3 TF, 31 - FP; B: …".</summary>
    public static string Describe(this Catalog catalog) =>
        string.Join(
            "; ",
            catalog.Galaxies.Select(galaxy =>
                $"{string.Join('/', galaxy.Keys)}: "
                + string.Join(
                    ", ",
                    galaxy.Measurements.Select(measurement =>
                        Invariant($"{measurement.Modulus} {(object?)measurement.Error ?? "-"} {measurement.Method}")
                            .TrimEnd()
                    )
                )
            )
        );

    /// <summary>The rows of a CSV file without quotes, read without the code under test.</summary>
    public static List<Dictionary<string, string>> PlainCsv(string path)
    {
        string[][] lines = [.. File.ReadLines(path).Select(line => line.Split(','))];
        return
        [
            .. lines
                .Skip(1)
                .Select(cells => lines[0].Zip(cells).ToDictionary(pair => pair.First, pair => pair.Second.Trim())),
        ];
    }

    public static double Number(this Dictionary<string, string> row, string column) =>
        double.Parse(row[column], CultureInfo.InvariantCulture);
}
