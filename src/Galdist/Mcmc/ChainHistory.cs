using Galdist.Mcmc.Judging;

namespace Galdist.Mcmc;

/// <summary>
/// All that a run kept. A row holds each walker's position and then each one's log density. A <see cref="Chain"/> is a
/// view of some of the rows.
/// </summary>
internal sealed record ChainHistory(
    IReadOnlyList<string> ParameterNames,
    RowStore Rows,
    long[] Accepted,
    long Proposals,
    EnsembleState FinalState,
    long Seed
)
{
    public IReadOnlyList<Period> Periods { get; init; } = [];

    public IReadOnlyList<WalkerRestart> Restarts { get; init; } = [];

    public Advice Advice { get; init; } = new();

    /// <summary>What the search beyond the chain left in doubt. The rows cannot show it.</summary>
    public Doubt? Beyond { get; init; }
}
