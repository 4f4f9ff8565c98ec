namespace Galdist.Mcmc.Judging;

/// <summary>The verdict that dropped a chain's burn-in, and the rows and columns that it left.</summary>
internal sealed record Settlement(ChainVerdict Verdict, int Rows, int Columns)
{
    /// <summary>The verdict stands, unless rows were dropped or columns added since, and these raise a doubt.</summary>
    public ChainVerdict VerdictOn(Chain chain)
    {
        Doubt? doubt = Verdict.IsConverged
            ? new ChainJudge(chain).DoubtOfColumns(chain.Length == Rows ? Columns : 0)
            : null;
        ChainVerdict verdict = doubt?.ToVerdict(0) ?? Verdict;
        return new(verdict.Status, verdict.Reason) { Walkers = verdict.Walkers, StepsNeeded = verdict.StepsNeeded };
    }
}
