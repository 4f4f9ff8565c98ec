using static Galdist.Benchmarks.Measure;

namespace Galdist.Benchmarks;

/// <summary>Calls of the library, timed warm.</summary>
internal static class LibraryRows
{
    private const string Emcee = "vectorized emcee",
        NumPy = "NumPy, on equal work";

    /// <summary>The bootstrap of HyperLEDA's size, without M.</summary>
    public static Timing NumPyBootstrap() => Peer(1, "bootstrap", Inputs.HyperLedaSized);

    public static IEnumerable<Row> Sampler()
    {
        const int Proposals = SamplerBenchmarks.Proposals;
        yield return InTurns(
            "one proposal on a 5-D normal, chain kept",
            () => Brief<SamplerBenchmarks>(nameof(SamplerBenchmarks.Run)).Per(Proposals),
            Emcee,
            () => Peer(1, "sampler").Per(Proposals)
        );
        yield return new(
            "the same, with ten times the steps",
            Benchmark<SamplerBenchmarks>(nameof(SamplerBenchmarks.TenTimes)).Per(10 * Proposals)
        );
        yield return InTurns(
            "a run to convergence on a 10-D normal",
            () => Brief<ConvergenceBenchmarks>(nameof(ConvergenceBenchmarks.UntilConverged)),
            "its steps without diagnostics",
            () => Brief<ConvergenceBenchmarks>(nameof(ConvergenceBenchmarks.StepsAlone))
        );
    }

    public static IEnumerable<Row> Bootstrap()
    {
        var plain = new BootstrapBenchmarks();
        Row equal = InTurns("the bootstrap at HyperLEDA's size, one thread", OneThread, NumPy, NumPyBootstrap);
        yield return equal;
        yield return new("the same", equal.Ours, "NumPy, with our shortcuts", Peer(3, "tuned", Inputs.HyperLedaSized));
        yield return new(
            "the same",
            equal.Ours,
            "NumPy, with M from pooled draws",
            Peer(3, "pooled", Inputs.HyperLedaSized)
        );
        yield return new("the same", equal.Ours, "a plain MathNet loop", Once(() => plain.PlainMathNet()));
        yield return InTurns(
            "the same, two threads",
            () => Brief<BootstrapBenchmarks>(nameof(BootstrapBenchmarks.TwoThreads)),
            "one thread",
            OneThread
        );
        yield return InTurns(
            "one galaxy of the same, by Estimate(mixture)",
            () => Brief<BootstrapBenchmarks>(nameof(BootstrapBenchmarks.OneAtATime)).Per(plain.GalaxyCount),
            "within the catalog",
            () => OneThread().Per(plain.GalaxyCount)
        );
        yield return new(
            "one draw from a mixture of three",
            Benchmark<SamplingBenchmarks>(nameof(SamplingBenchmarks.Mixture)),
            "MathNet's LogNormal",
            Benchmark<SamplingBenchmarks>(nameof(SamplingBenchmarks.MathNetLognormal))
        );

        static Timing OneThread() => Brief<BootstrapBenchmarks>(nameof(BootstrapBenchmarks.OneThread));
    }

    public static IEnumerable<Row> Widths() =>
        from width in new[] { (Bits: 256, Switch: "DOTNET_EnableAVX512"), (Bits: 128, Switch: "DOTNET_EnableAVX2") }
        select new Row(
            Invariant($"the bootstrap with {width.Bits}-bit vectors"),
            Benchmark<BootstrapBenchmarks>(nameof(BootstrapBenchmarks.OneThread), width.Switch),
            NumPy,
            NumPyBootstrap()
        );

    public static IEnumerable<Row> Fit()
    {
        yield return InTurns(
            "the linear H fit, one thread",
            () => Brief<FitBenchmarks>(nameof(FitBenchmarks.LinearH)),
            Emcee,
            () => Peer(1, "fit", Inputs.ErrorsToFit)
        );
        yield return new(
            $"the log-t fit at N > 5 of {Path.GetFileName(Inputs.TullyFisher)}, one thread",
            Brief<FitBenchmarks>(nameof(FitBenchmarks.LogT))
        );
        Timing[] scans = Cases<FitBenchmarks>(nameof(FitBenchmarks.Scan));
        yield return new("a scan of eight thresholds, two threads", With(2), "one thread", With(1));

        Timing With(int threads) => scans.Single(scan => threads.Equals(scan.Parameter));
    }

    public static IEnumerable<Row> Reading() =>
        [
            InTurns(
                "reading 326,850 rows in NED-D's layout",
                () => Brief<ReadingBenchmarks>(nameof(ReadingBenchmarks.NedLayout)),
                "pandas",
                () => Peer(1, "read", Inputs.NedLayout)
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

    private static Timing Brief<T>(string method) => Benchmark<T>(method, iterations: 5);
}
