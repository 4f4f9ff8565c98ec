using Galdist.Estimation;

namespace Galdist.Benchmarks;

/// <summary>How the time grows with the galaxies, with the draws and with N, on one thread.</summary>
public class ScalingBenchmarks
{
    private Catalog catalog = new([]);

    public static IEnumerable<Size> Sizes { get; } =
    [
        new(500, 4, 10_000),
        new(5000, 4, 10_000),
        new(500, 4, 100_000),
        new(1000, 2, 10_000),
        new(200, 10, 10_000),
        new(40, 50, 10_000),
        new(8, 250, 10_000),
        new(3, 750, 10_000),
        new(3, 800, 10_000),
        new(2, 2000, 10_000),
        new(1, 24_000, 10_000),
    ];

    [ParamsSource(nameof(Sizes))]
    public Size Work { get; set; }

    [GlobalSetup]
    public void MakeCatalog() => catalog = Inputs.Shaped((Work.N, Work.N, Work.Galaxies));

    [Benchmark]
    public ErrorTable Estimate() => new BootstrapEstimator { Threads = 1, Draws = Work.Draws }.Estimate(catalog);

    public readonly record struct Size(int Galaxies, int N, int Draws)
    {
        public override string ToString() => Invariant($"{Galaxies}x{N}x{Draws}");
    }
}
