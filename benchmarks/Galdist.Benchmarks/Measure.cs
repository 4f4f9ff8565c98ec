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

namespace Galdist.Benchmarks;

/// <summary>Times a benchmark, a peer's script or a whole process.</summary>
internal static class Measure
{
    private static readonly Lazy<string> Tool = new(() =>
    {
        string folder = Path.Combine(Inputs.Root, "artifacts", "galdist");
        Run(
            "dotnet",
            [
                "publish",
                Path.Combine(Inputs.Root, "samples", "Galdist.Cli"),
                "--use-current-runtime",
                "--output",
                folder,
            ]
        );
        return Path.Combine(folder, "galdist");
    });

    /// <summary>
    /// Runs a benchmark method in a process of its own, with a runtime switch such as "DOTNET_EnableAVX512" turned off.
    /// </summary>
    public static Timing[] Benchmark<T>(string method, string? turnOff = null)
    {
        Job job = Job
            .Default.WithWarmupCount(4)
            .WithIterationCount(15)
            .WithEnvironmentVariable("GALDIST_BENCHMARK_INPUTS", Inputs.Folder);
        IConfig config = ManualConfig
            .CreateEmpty()
            .AddJob(turnOff is null ? job : job.WithEnvironmentVariable(turnOff, "0"))
            .AddFilter(new SimpleFilter(benchmark => benchmark.Descriptor.WorkloadMethod.Name == method))
            .AddDiagnoser(MemoryDiagnoser.Default)
            .AddColumnProvider(DefaultColumnProviders.Instance)
            .AddLogger(new TextLogger(Console.Error))
            .WithArtifactsPath(Path.Combine(Inputs.Root, "artifacts", "benchmarkdotnet"));
        return [.. BenchmarkRunner.Run<T>(config).Reports.Select(TimingOf)];
    }

    /// <summary>The best of some runs of a job in peers.py.</summary>
    public static Timing Peer(int runs, params string[] job) =>
        Enumerable
            .Range(0, runs)
            .Select(_ =>
            {
                string python = Environment.GetEnvironmentVariable("PYTHON") ?? "/usr/bin/python3";
                string[] printed = Run(python, [Path.Combine(Inputs.Root, "benchmarks", "peers.py"), .. job])
                    .Output.Split(' ');
                return new Timing(Number(printed[0]), Invariant($"peaks at {Number(printed[1]):N0} MB"));
            })
            .MinBy(timing => timing.Seconds)!;

    /// <summary>
    /// The median of nine runs of the published galdist, from start to exit. GNU time gives the peak memory.
    /// </summary>
    public static Timing Process(params string[] arguments)
    {
        string[] command = ["-f", "\n%M", Tool.Value, .. arguments, "--out", Path.Combine(Inputs.Folder, "out.csv")];
        return Enumerable
            .Range(0, 9)
            .Select(_ =>
            {
                string errors = "";
                Timing timing = Once(() => errors = Run("/usr/bin/time", command).Errors);
                return timing with
                {
                    Memory = Invariant($"peaks at {Number(errors.TrimEnd().Split('\n')[^1]) / 1024:N0} MB"),
                };
            })
            .OrderBy(timing => timing.Seconds)
            .ElementAt(4);
    }

    /// <summary>For work of many seconds, which needs no warm-up.</summary>
    public static Timing Once(Action work)
    {
        var watch = Stopwatch.StartNew();
        work();
        return new Timing(watch.Elapsed.TotalSeconds);
    }

    private static Timing TimingOf(BenchmarkReport report)
    {
        double nanoseconds = report.ResultStatistics?.Median
            ?? throw new InvalidOperationException("A benchmark failed: see the log.");
        long bytes = report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase) ?? 0;
        string allocated = bytes < 100_000 ? Invariant($"{bytes} B") : Invariant($"{bytes / 1e6:G3} MB");
        return new Timing(1e-9 * nanoseconds, $"allocates {allocated}")
        {
            Parameter = report.BenchmarkCase.Parameters.Items is [var first] ? first.Value : null,
        };
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static (string Output, string Errors) Run(string program, string[] arguments)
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
