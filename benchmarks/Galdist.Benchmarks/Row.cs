namespace Galdist.Benchmarks;

/// <summary>A line of the table: our time, and a peer's if there is one.</summary>
internal sealed record Row(string Work, Timing Ours, string? Peer = null, Timing? Theirs = null)
{
    public override string ToString() =>
        Theirs is null
            ? $"| {Work} | {Ours} | | |"
            : Invariant($"| {Work} | {Ours} | {Peer}: {Theirs} | {Theirs.Seconds / Ours.Seconds:G3}× |");
}
