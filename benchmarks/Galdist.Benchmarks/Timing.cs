namespace Galdist.Benchmarks;

/// <summary>A time, and the memory that went with it.</summary>
internal sealed record Timing(double Seconds)
{
    public double? AllocatedBytes { get; init; }

    public double? PeakMegabytes { get; init; }

    /// <summary>The value of the benchmark's parameter. BenchmarkDotNet reports cases in an order of its own.</summary>
    public object? Parameter { get; init; }

    private string Time =>
        Seconds switch
        {
            < 1e-6 => Invariant($"{Seconds * 1e9:G3} ns"),
            < 1e-3 => Invariant($"{Seconds * 1e6:G3} µs"),
            < 1 => Invariant($"{Seconds * 1e3:G3} ms"),
            _ => Invariant($"{Seconds:G3} s"),
        };

    public Timing Per(double operations) =>
        this with
        {
            Seconds = Seconds / operations,
            AllocatedBytes = AllocatedBytes / operations,
        };

    public override string ToString() =>
        (PeakMegabytes, AllocatedBytes) switch
        {
            (double peak, _) => Invariant($"{Time}, peaks at {peak:N0} MB"),
            (_, >= 1e5) => Invariant($"{Time}, allocates {AllocatedBytes / 1e6:G3} MB"),
            (_, >= 1) => Invariant($"{Time}, allocates {AllocatedBytes:N0} B"),
            _ => Time,
        };
}
