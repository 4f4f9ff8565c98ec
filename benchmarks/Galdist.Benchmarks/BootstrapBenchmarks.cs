using Galdist.Estimation;
using Galdist.IO;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Galdist.Benchmarks;

/// <summary>A catalog of HyperLEDA's size, with 10,000 replicates.</summary>
public class BootstrapBenchmarks
{
    private readonly Catalog catalog = CatalogFile.Read(Inputs.HyperLedaSized);
    private readonly MeasurementMixture[] mixtures;

    public BootstrapBenchmarks() =>
        mixtures = [
            .. catalog.Galaxies.Where(galaxy => galaxy.MeasurementCount > 1).Select(galaxy => galaxy.ToMixture()),
        ];

    public int GalaxyCount => mixtures.Length;

    [Benchmark]
    public ErrorTable OneThread() => new BootstrapEstimator { Threads = 1 }.Estimate(catalog);

    [Benchmark]
    public ErrorTable TwoThreads() => new BootstrapEstimator { Threads = 2 }.Estimate(catalog);

    [Benchmark]
    public double OneAtATime()
    {
        var estimator = new BootstrapEstimator();
        return mixtures.Sum(mixture => estimator.Estimate(mixture).H);
    }

    /// <summary>D, Dmin, Dmax and H as a .NET programmer would first write them.</summary>
    public double PlainMathNet()
    {
        var random = new Random(0);
        double[][] series = [.. Enumerable.Range(0, 4).Select(_ => new double[10_000])];
        double total = 0;
        foreach (Galaxy galaxy in catalog.Galaxies.Where(galaxy => galaxy.MeasurementCount > 1))
        {
            LogNormal[] parts =
            [
                .. galaxy.Measurements.Select(m => new LogNormal(
                    Math.Log(m.DistanceMpc),
                    m.Error!.Value * Math.Log(10) / 5,
                    random
                )),
            ];
            double[] replicate = new double[parts.Length];
            for (int draw = 0; draw < series[0].Length; draw++)
            {
                for (int i = 0; i < parts.Length; i++)
                {
                    replicate[i] = parts[i].Sample();
                }

                Array.Sort(replicate);
                series[0][draw] = SortedArrayStatistics.QuantileCustom(replicate, 0.16, QuantileDefinition.R7);
                series[1][draw] = SortedArrayStatistics.QuantileCustom(replicate, 0.50, QuantileDefinition.R7);
                series[2][draw] = SortedArrayStatistics.QuantileCustom(replicate, 0.84, QuantileDefinition.R7);
                series[3][draw] = (series[2][draw] - series[0][draw]) / 2;
            }

            total += series.Sum(ArrayStatistics.MedianInplace);
        }

        return total;
    }
}
