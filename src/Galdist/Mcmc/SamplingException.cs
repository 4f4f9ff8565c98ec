namespace Galdist.Mcmc;

/// <summary>A step failed: the log density was NaN or +∞, or it or the move threw the inner exception.</summary>
public sealed class SamplingException : Exception
{
    internal SamplingException(Chain chain, Exception inner)
        : base(Invariant($"Step {chain.FinalState.Step + 1} failed. {inner.Message}"), inner) => Chain = chain;

    /// <summary>The steps before the one that failed. They can be used, or continued.</summary>
    public Chain Chain { get; }
}
