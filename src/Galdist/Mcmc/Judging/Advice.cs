namespace Galdist.Mcmc.Judging;

/// <summary>What to try, leaving out what the run already had. A chain from a file is given all of it.</summary>
/// <param name="Move">The run's move, if it is known.</param>
/// <param name="RestartsTrapped">Whether the run could restart trapped walkers.</param>
internal sealed record Advice(Move? Move = null, bool RestartsTrapped = false)
{
    public string ForStrays =>
        RestartsTrapped ? "start nearer the peak" : "start nearer the peak or set RestartTrappedWalkers";

    public string ForPeaks =>
        Unless(Move.Kde(), "try Move.Kde(), ")
        + Unless(Move.DifferentialEvolution(1), "mix in Move.DifferentialEvolution(gamma: 1), ")
        + "use more walkers, or sample each by itself";

    public string ForSpeed =>
        Unless(Move.Kde(), "try Move.Kde() for few parameters or several peaks, ")
        + Unless(Move.DifferentialEvolution(), "try Move.DifferentialEvolution() for many parameters, ")
        + "or choose parameters in which the density is rounder";

    private string Unless(Move move, string words) => Move?.Includes(move) == true ? "" : words;
}
