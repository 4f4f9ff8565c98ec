namespace Galdist.Benchmarks;

/// <summary>A time, and a few words on the memory that went with it.</summary>
internal sealed record Timing(double Seconds, string Memory = "")
{
    /// <summary>The value of the benchmark's parameter. BenchmarkDotNet reports cases in an order of its own.</summary>
    public object? Parameter { get; init; }

    public Timing Per(double operations) => this with { Seconds = Seconds / operations };

    public override string ToString() =>
        Seconds switch
        {
            < 1e-6 => Invariant($"{Seconds * 1e9:G3} ns"),
            < 1e-3 => Invariant($"{Seconds * 1e6:G3} µs"),
            < 1 => Invariant($"{Seconds * 1e3:G3} ms"),
            _ => Invariant($"{Seconds:G3} s"),
        } + (Memory.Length > 0 ? $", {Memory}" : "");
}
