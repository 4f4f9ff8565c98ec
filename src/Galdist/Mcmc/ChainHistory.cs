namespace Galdist.Mcmc;

/// <summary>
/// All that a run kept, by row, then walker, then parameter. A <see cref="Chain"/> is a view of some of its rows.
/// </summary>
internal sealed record ChainHistory(
    IReadOnlyList<string> ParameterNames,
    double[] Positions,
    double[] LogDensities,
    long[] Accepted,
    long Proposals,
    EnsembleState FinalState,
    long Seed
);
