namespace Galdist.Mcmc;

/// <summary>A run was cancelled.</summary>
public sealed class SamplingCanceledException : OperationCanceledException
{
    internal SamplingCanceledException(Chain chain, OperationCanceledException inner)
        : base(
            Invariant($"Sampling was cancelled after step {chain.FinalState.Step}."),
            inner,
            inner.CancellationToken
        ) => Chain = chain;

    /// <summary>The steps taken so far. They can be used, or continued.</summary>
    public Chain Chain { get; }
}
