namespace Galdist.Benchmarks;

/// <summary>A line of the table: our time, and a peer's if there is one.</summary>
internal sealed record Row(string Work, Timing Ours, string? Peer = null, Timing? Theirs = null)
{
    public double Ratio => (Theirs ?? Ours).Seconds / Ours.Seconds;

    /// <summary>The least and the greatest ratio, if there were several rounds.</summary>
    public (double Least, double Most)? Spread { get; init; }

    public override string ToString() =>
        Theirs is null
            ? $"| {Work} | {Ours} | | |"
            : Invariant($"| {Work} | {Ours} | {Peer}: {Theirs} | {Ratio:G3}×")
                + (Spread is var (least, most) ? Invariant($" ({least:G3} to {most:G3}) |") : " |");
}
