using Galdist.Estimation;
using Galdist.IO;
using MathNet.Numerics.Distributions;

namespace Galdist.Benchmarks;

/// <summary>
/// Simulated files with the size and shape of the real catalogs. A file that is already there is used as it is.
/// </summary>
internal static class Inputs
{
    /// <summary>Ranges of N, and how many galaxies of the paper's HyperLEDA table fall in each.</summary>
    private static readonly (int From, int To, int Galaxies)[] HyperLedaShape =
    [
        (2, 2, 1042),
        (3, 3, 662),
        (4, 4, 392),
        (5, 6, 197),
        (7, 8, 80),
        (9, 14, 41),
        (15, 48, 42),
    ];

    private static readonly (int From, int To, int Galaxies)[] NedShape =
    [
        (1, 1, 161_266),
        (2, 2, 5415),
        (3, 3, 2653),
        (4, 4, 1892),
        (5, 6, 1717),
        (7, 9, 1603),
        (10, 15, 1461),
        (16, 26, 786),
        (27, 76, 91),
        (309, 309, 1),
        (388, 388, 1),
        (838, 838, 1),
        (11_439, 11_439, 1),
        (23_956, 23_956, 1),
    ];

    private static readonly (int From, int To, int Galaxies)[] TullyFisherShape =
    [
        (2, 5, 5724),
        (6, 15, 2913),
        (16, 25, 446),
        (26, 36, 31),
    ];

    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string Folder { get; } =
        Directory
            .CreateDirectory(
                Environment.GetEnvironmentVariable("GALDIST_BENCHMARK_INPUTS")
                    ?? Path.Combine(Root, "artifacts", "benchmarks")
            )
            .FullName;

    public static string HyperLedaSized => Made("hl.csv", path => CatalogFile.Write(Shaped(HyperLedaShape), path));

    public static string NedSized => Made("ned.csv", path => CatalogFile.Write(Shaped(NedShape), path));

    /// <summary>The same galaxies, measured by 75 methods in 2,500 publications.</summary>
    public static string NedSizedWithSources =>
        Made("ned-sources.csv", path => CatalogFile.Write(WithSources(Shaped(NedShape), 75, 2500), path));

    /// <summary>326,850 rows in NED-D's own layout, one in eight with a redshift.</summary>
    public static string NedLayout =>
        Made("ned-layout.csv", path => File.WriteAllLines(path, NedLines().Take(3 + 326_850)));

    /// <summary>477 galaxies whose errors follow the paper's linear H model.</summary>
    public static string ErrorsToFit =>
        Made("errors.csv", path => WriteErrors(path, [.. Enumerable.Range(0, 477).Select(i => 16 + i % 8)]));

    /// <summary>The paper's Tully-Fisher table if it is at hand, and else one like it.</summary>
    public static string TullyFisher => Public("published/ned_tf_errors.csv") ?? TullyFisherSized(1);

    /// <summary>HyperLEDA if it is at hand, and else a catalog like it.</summary>
    public static string HyperLeda => Public("hyperleda/HyperLeda_a007_full.txt") ?? HyperLedaSizedWithSources(1);

    public static string TullyFisherSized(int times) =>
        Made(Invariant($"tf-{times}.csv"), path => WriteErrors(path, Counts(Times(times, TullyFisherShape))));

    /// <summary>Galaxies like HyperLEDA's, measured by 20 methods in 400 publications.</summary>
    public static string HyperLedaSizedWithSources(int times) =>
        Made(Invariant($"hl-sources-{times}.csv"), path =>
            CatalogFile.Write(WithSources(Shaped(Times(times, HyperLedaShape)), 20, 400), path)
        );

    public static Catalog Shaped(params (int From, int To, int Galaxies)[] shape)
    {
        var random = new Random(1);
        int[] counts = Counts(shape);
        random.Shuffle(counts);
        return new Catalog(
            counts.Select(
                (count, i) =>
                {
                    double modulus = 28 + 9 * random.NextDouble();
                    return new Galaxy(
                        Invariant($"G{i}"),
                        Normal
                            .Samples(random, modulus, 0.2)
                            .Take(count)
                            .Select(value => new Measurement(
                                Math.Round(value, 2),
                                Math.Round(0.1 + 0.4 * random.NextDouble(), 2)
                            )
                            {
                                Method = "TF",
                            })
                    );
                }
            )
        );
    }

    /// <summary>
    /// Gives each row a method and a publication, a few of them common and most rare. A galaxy's rows favour one
    /// method. Each publication has an offset, and each galaxy's rows by a method share an error.
    /// </summary>
    private static Catalog WithSources(Catalog catalog, int methods, int publications)
    {
        var random = new Random(2);
        Categorical Zipf(int count) => new([.. Enumerable.Range(1, count).Select(rank => 1.0 / rank)], random);
        Categorical method = Zipf(methods),
            publication = Zipf(publications / methods + 1);
        double[] offsets = [.. Normal.Samples(random, 0, 0.08).Take(publications)];
        return new Catalog(
            catalog.Galaxies.Select(galaxy =>
            {
                double[] shared = [.. Normal.Samples(random, 0, 0.2).Take(methods)];
                int usual = method.Sample();
                return new Galaxy(galaxy.Name, galaxy.Measurements.Select(Labelled));

                Measurement Labelled(Measurement row)
                {
                    int by = random.NextDouble() < 0.7 ? usual : method.Sample(),
                        source = by + methods * publication.Sample();
                    source = source < publications ? source : by;
                    return new Measurement(Math.Round(row.Modulus + shared[by] + offsets[source], 2), row.Error)
                    {
                        Method = Invariant($"M{by}"),
                        Reference = Invariant($"R{source}"),
                    };
                }
            })
        );
    }

    private static IEnumerable<string> NedLines()
    {
        static string Quoted(string cells) => $"\"{cells.Replace("|", "\",\"", StringComparison.Ordinal)}\"";
        yield return "\"Header Lines\",3,,,,,,,,,,,,,";
        yield return "\"Name\",\"NED-D\",,,,,,,,,,,,,";
        yield return Quoted(
            "Exclusion Code|D|G|Galaxy ID|m-M|err|D (Mpc)|Method|REFCODE|SN ID|redshift (z)|Hubble const.|"
                + "Adopted LMC modulus|Date (Yr. - 1980)|Notes"
        );
        int record = 0,
            number = 0;
        foreach (Galaxy galaxy in Shaped([.. NedShape, (2, 2, 30_000)]).Galaxies)
        {
            number++;
            foreach (Measurement m in galaxy.Measurements)
            {
                string redshift = ++record % 8 == 0 ? "0.249917" : "";
                yield return Quoted(
                    Invariant(
                        $"|{record}|{number}|2MASX J{number:D8}+0000000|{m.Modulus:F2}|{m.Error:F2}|{m.DistanceMpc:G3}|"
                    )
                        + Invariant(
                            $"Tully-Fisher|2009ApJS..182.{record % 997:D4}S||{redshift}|75.0||29|I band, corrected"
                        )
                );
            }
        }
    }

    private static (int From, int To, int Galaxies)[] Times(int times, (int From, int To, int Galaxies)[] shape) =>
        [.. shape.Select(bin => bin with { Galaxies = times * bin.Galaxies })];

    private static int[] Counts((int From, int To, int Galaxies)[] shape) =>
        [
            .. shape.SelectMany(bin =>
                Enumerable.Range(0, bin.Galaxies).Select(i => bin.From + i % (bin.To - bin.From + 1))
            ),
        ];

    private static void WriteErrors(string path, int[] counts)
    {
        var random = new Random(1);
        ErrorTableFile.Write(new ErrorTable(counts.Select(Row)), path);

        ErrorRow Row(int count, int index)
        {
            double distance = LogNormal.Sample(random, Math.Log(25), 0.7),
                error = (0.2 * distance + 0.8) * Math.Abs(Normal.Sample(random, 1, 0.26));
            return new ErrorRow
            {
                Keys = [Invariant($"G{index}")],
                MeasurementCount = count,
                D = distance,
                H = error,
                M = 0.7 * error,
            };
        }
    }

    public static string? Public(string name) =>
        Environment.GetEnvironmentVariable("GALDIST_DATA") is string folder && Path.Exists(Path.Combine(folder, name))
            ? Path.GetFullPath(Path.Combine(folder, name))
            : null;

    public static string Made(string name, Action<string> make)
    {
        string path = Path.Combine(Folder, name);
        if (!File.Exists(path))
        {
            make(path);
        }

        return path;
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "Galdist.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
