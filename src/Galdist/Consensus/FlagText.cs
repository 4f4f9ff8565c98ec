namespace Galdist.Consensus;

/// <summary>How a consensus flag is written.</summary>
/// <param name="Flag">The flag.</param>
/// <param name="Word">Its word in a saved table, which must never change.</param>
/// <param name="Meaning">What it says of a galaxy.</param>
internal sealed record FlagText(ConsensusFlags Flag, string Word, string Meaning)
{
    public static IReadOnlyList<FlagText> All { get; } =
    [
        new(ConsensusFlags.FamiliesDisagree, "disagree", "its measurements, or its families of methods, disagree"),
        new(ConsensusFlags.TwoPeaks, "two-peaks", "its distribution has two peaks, so no one value sums it up"),
        new(ConsensusFlags.SingleFamily, "one-family", "no second family of methods checks it"),
        new(ConsensusFlags.RestsOnPriors, "priors", "its error rests on the priors: its methods could not be measured"),
        new(ConsensusFlags.HasOutlier, "outlier", "a measurement lies beyond 3σ of the others, and has little weight"),
        new(ConsensusFlags.NotConverged, "not-converged", "the model's fit has not converged"),
        new(ConsensusFlags.NoDistance, "no-distance", "it has no measurement other than limits or indirect distances"),
    ];

    public static IEnumerable<FlagText> Of(ConsensusFlags flags) => All.Where(text => flags.HasFlag(text.Flag));

    public static string Words(ConsensusFlags flags) => string.Join(' ', Of(flags).Select(text => text.Word));
}
