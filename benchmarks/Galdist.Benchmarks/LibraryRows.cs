using static Galdist.Benchmarks.Measure;

namespace Galdist.Benchmarks;

/// <summary>Calls of the library, timed warm.</summary>
internal static class LibraryRows
{
    private const string Emcee = "vectorized emcee";

    private static readonly Lazy<Timing> NumPyOnce = new(() => Peer(3, "bootstrap", Inputs.HyperLedaSized));

    /// <summary>The bootstrap of HyperLEDA's size, without M.</summary>
    public static Timing NumPy => NumPyOnce.Value;

    public static IEnumerable<Row> Sampler()
    {
        const int Proposals = SamplerBenchmarks.Proposals;
        Timing proposal = Benchmark<SamplerBenchmarks>(nameof(SamplerBenchmarks.Run)).Per(Proposals);
        yield return new(
            "one proposal on a 5-D normal, chain kept",
            proposal,
            Emcee,
            Peer(3, "sampler").Per(Proposals)
        );
        yield return new(
            "the same, with ten times the steps",
            Benchmark<SamplerBenchmarks>(nameof(SamplerBenchmarks.TenTimes)).Per(10 * Proposals)
        );
        yield return new(
            "a run to convergence on a 10-D normal",
            Benchmark<ConvergenceBenchmarks>(nameof(ConvergenceBenchmarks.UntilConverged)),
            "its steps without diagnostics",
            Benchmark<ConvergenceBenchmarks>(nameof(ConvergenceBenchmarks.StepsAlone))
        );
    }

    public static IEnumerable<Row> Bootstrap()
    {
        var plain = new BootstrapBenchmarks();
        Timing one = Benchmark<BootstrapBenchmarks>(nameof(BootstrapBenchmarks.OneThread));
        yield return new("the bootstrap at HyperLEDA's size, one thread", one, "NumPy, on equal work", NumPy);
        yield return new("the same", one, "NumPy, with M from pooled draws", Peer(2, "pooled", Inputs.HyperLedaSized));
        yield return new("the same", one, "a plain MathNet loop", Once(() => plain.PlainMathNet()));
        yield return new(
            "the same, two threads",
            Benchmark<BootstrapBenchmarks>(nameof(BootstrapBenchmarks.TwoThreads)),
            "one thread",
            one
        );
        yield return new(
            "one galaxy of the same, by Estimate(mixture)",
            Benchmark<BootstrapBenchmarks>(nameof(BootstrapBenchmarks.OneAtATime)).Per(plain.GalaxyCount),
            "within the catalog",
            one.Per(plain.GalaxyCount)
        );
        yield return new(
            "one draw from a mixture of three",
            Benchmark<SamplingBenchmarks>(nameof(SamplingBenchmarks.Mixture)),
            "MathNet's LogNormal",
            Benchmark<SamplingBenchmarks>(nameof(SamplingBenchmarks.MathNetLognormal))
        );
    }

    public static IEnumerable<Row> Widths() =>
        from width in new[] { (Bits: 256, Switch: "DOTNET_EnableAVX512"), (Bits: 128, Switch: "DOTNET_EnableAVX2") }
        select new Row(
            Invariant($"the bootstrap with {width.Bits}-bit vectors"),
            Benchmark<BootstrapBenchmarks>(nameof(BootstrapBenchmarks.OneThread), width.Switch),
            "NumPy, on equal work",
            NumPy
        );

    public static IEnumerable<Row> Fit()
    {
        yield return new(
            "the linear H fit, one thread",
            Benchmark<FitBenchmarks>(nameof(FitBenchmarks.LinearH)),
            Emcee,
            Peer(2, "fit", Inputs.ErrorsToFit)
        );
        yield return new(
            $"the log-t fit at N > 5 of {Path.GetFileName(Inputs.TullyFisher)}, one thread",
            Benchmark<FitBenchmarks>(nameof(FitBenchmarks.LogT), iterations: 5)
        );
        Timing[] scans = Cases<FitBenchmarks>(nameof(FitBenchmarks.Scan));
        yield return new("a scan of eight thresholds, two threads", With(2), "one thread", With(1));

        Timing With(int threads) => scans.Single(scan => threads.Equals(scan.Parameter));
    }

    public static IEnumerable<Row> Reading() =>
        [
            new(
                "reading 326,850 rows in NED-D's layout",
                Benchmark<ReadingBenchmarks>(nameof(ReadingBenchmarks.NedLayout)),
                "pandas",
                Peer(3, "read", Inputs.NedLayout)
            ),
        ];

    public static IEnumerable<Row> Kernels()
    {
        return KernelBenchmarks.Pairs.Select(pair => new Row(
            pair.Work,
            Each(pair.Ours),
            "TensorPrimitives",
            Each(pair.Theirs)
        ));

        static Timing Each(string method) =>
            Benchmark<KernelBenchmarks>(method, iterations: 7).Per(KernelBenchmarks.Count);
    }

    public static IEnumerable<Row> Scaling()
    {
        Timing[] timings = Cases<ScalingBenchmarks>(nameof(ScalingBenchmarks.Estimate), iterations: 7);
        return ScalingBenchmarks.Sizes.Select(size => new Row(
            $"one draw, in galaxies x N x replicates = {size}",
            timings.Single(timing => size.Equals(timing.Parameter)).Per((double)size.Galaxies * size.N * size.Draws)
        ));
    }
}
