using System.Diagnostics;
using System.Globalization;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Filters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace Galdist.Benchmarks;

/// <summary>Times a benchmark, a peer's script or a whole process.</summary>
internal static class Measure
{
    public static string Python { get; } = Environment.GetEnvironmentVariable("PYTHON") ?? "/usr/bin/python3";

    /// <summary>
    /// Runs a benchmark method. To turn off a runtime switch such as "DOTNET_EnableAVX512" it needs a process of its
    /// own, and a build for that.
    /// </summary>
    public static Timing[] Cases<T>(string method, string? turnOff = null, int iterations = 15)
    {
        Job job = Job.Default.WithWarmupCount(iterations / 4 + 1).WithIterationCount(iterations);
        job = turnOff is null
            ? job.WithToolchain(InProcessEmitToolchain.Instance)
            : job.WithEnvironmentVariable("GALDIST_BENCHMARK_INPUTS", Inputs.Folder)
                .WithEnvironmentVariable(turnOff, "0");
        IConfig config = ManualConfig
            .CreateEmpty()
            .AddJob(job.WithIterationTime(TimeInterval.FromMilliseconds(250)))
            .AddFilter(new SimpleFilter(benchmark => benchmark.Descriptor.WorkloadMethod.Name == method))
            .AddDiagnoser(MemoryDiagnoser.Default)
            .AddColumnProvider(DefaultColumnProviders.Instance)
            .AddLogger(new TextLogger(Console.Error))
            .WithArtifactsPath(Path.Combine(Inputs.Root, "artifacts", "benchmarkdotnet"));
        return [.. BenchmarkRunner.Run<T>(config).Reports.Select(TimingOf)];
    }

    /// <inheritdoc cref="Cases"/>
    public static Timing Benchmark<T>(string method, string? turnOff = null, int iterations = 15) =>
        Cases<T>(method, turnOff, iterations).Single();

    /// <summary>The median of some runs of a job in peers.py.</summary>
    public static Timing Peer(int runs, params string[] job) =>
        Enumerable
            .Range(0, runs)
            .Select(_ =>
            {
                string[] printed = Run(Python, [Path.Combine(Inputs.Root, "benchmarks", "peers.py"), .. job])
                    .Output.Split(' ');
                return new Timing(Number(printed[0])) { PeakMegabytes = Number(printed[1]) };
            })
            .Median();

    /// <summary>The median of some runs of a program, from start to exit. GNU time gives the peak memory.</summary>
    public static Timing Process(int runs, params string[] command) =>
        Enumerable
            .Range(0, runs)
            .Select(_ =>
            {
                string errors = "";
                Timing timing = Once(() => errors = Run("/usr/bin/time", ["-f", "\n%M", .. command]).Errors);
                return timing with { PeakMegabytes = Number(errors.TrimEnd().Split('\n')[^1]) / 1024 };
            })
            .Median();

    /// <summary>
    /// Times two things in turns, and gives the round with the median ratio. A shared host changes speed from one
    /// minute to the next, which would otherwise pass for a difference between them.
    /// </summary>
    public static Row InTurns(string work, Func<Timing> ours, string peer, Func<Timing> theirs)
    {
        const int Rounds = 7;
        Row[] rounds =
        [
            .. Enumerable.Range(0, Rounds).Select(_ => new Row(work, ours(), peer, theirs())).OrderBy(row => row.Ratio),
        ];
        return rounds[Rounds / 2] with { Spread = (rounds[0].Ratio, rounds[^1].Ratio) };
    }

    /// <summary>For work of many seconds, which needs no warm-up.</summary>
    public static Timing Once(Action work)
    {
        var watch = Stopwatch.StartNew();
        work();
        return new Timing(watch.Elapsed.TotalSeconds);
    }

    /// <summary>Of an even number, the faster of the middle two.</summary>
    private static Timing Median(this IEnumerable<Timing> timings)
    {
        Timing[] sorted = [.. timings.OrderBy(timing => timing.Seconds)];
        return sorted[(sorted.Length - 1) / 2];
    }

    private static Timing TimingOf(BenchmarkReport report)
    {
        double nanoseconds = report.ResultStatistics?.Median
            ?? throw new InvalidOperationException("A benchmark failed: see the log.");
        return new Timing(1e-9 * nanoseconds)
        {
            AllocatedBytes = report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase),
            Parameter = report.BenchmarkCase.Parameters.Items is [var first] ? first.Value : null,
        };
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    public static (string Output, string Errors) Run(string program, params string[] arguments)
    {
        using Process process = System.Diagnostics.Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? (output, errors.Result)
            : throw new InvalidOperationException($"{program} failed:\n{output}{errors.Result}");
    }
}
