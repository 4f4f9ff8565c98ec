namespace Galdist.Mcmc;

/// <summary>Whether a chain can be trusted, or the gravest reason why not. The reasons rise in gravity.</summary>
public enum ChainStatus
{
    /// <summary>Nothing speaks against it. No test can tell of a peak that no walker has seen.</summary>
    Converged,

    /// <summary>A parameter has such heavy tails that its standard deviation is not yet known, or has none.</summary>
    HeavyTails,

    /// <summary>It is too short beside its autocorrelation time.</summary>
    TooShort,

    /// <summary>The walkers were still on their way during its later half.</summary>
    StillArriving,

    /// <summary>Some walkers stay apart from the others: in another peak, or stuck.</summary>
    WalkersDisagree,

    /// <summary>A parameter spreads without bound, as it does where the density is improper.</summary>
    Drifting,
}

/// <summary>The outcome of <see cref="Chain.Diagnose"/>.</summary>
public sealed class ChainVerdict
{
    internal ChainVerdict(ChainStatus status, string reason) => (Status, Reason) = (status, reason);

    /// <summary>Whether the chain has converged, or why not.</summary>
    public ChainStatus Status { get; }

    /// <summary>Whether <see cref="Status"/> is <see cref="ChainStatus.Converged"/>.</summary>
    public bool IsConverged => Status == ChainStatus.Converged;

    /// <summary>What was found, and what to try. It tells of any walkers that were restarted.</summary>
    public string Reason { get; }

    /// <summary>The walkers that stay apart or are late, if that is the reason.</summary>
    public IReadOnlyList<int> Walkers { get; internal init; } = [];

    /// <summary>The steps that <see cref="Chain.DiscardBurnIn"/> drops.</summary>
    public int BurnIn { get; internal init; }

    /// <summary>
    /// The least length that the chain would need with the same move, where that can be told; a longer chain may call
    /// for more. Null for a converged chain.
    /// </summary>
    public long? StepsNeeded { get; internal init; }

    /// <inheritdoc cref="Reason"/>
    public override string ToString() => Reason;
}
