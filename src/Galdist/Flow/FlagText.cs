using Galdist.Consensus;

namespace Galdist.Flow;

/// <summary>How a flag is written.</summary>
/// <param name="Flag">The flag.</param>
/// <param name="Word">Its word in a saved table, which must never change.</param>
/// <param name="Meaning">What it says of a galaxy.</param>
internal sealed record FlagText(Enum Flag, string Word, string Meaning)
{
    private static readonly FlagText[] All =
    [
        new(ConsensusFlags.FamiliesDisagree, "disagree", "its measurements, or its families of methods, disagree"),
        new(ConsensusFlags.TwoPeaks, "two-peaks", "its distribution has two peaks, so no one value sums it up"),
        new(ConsensusFlags.SingleFamily, "one-family", "no second family of methods checks it"),
        new(ConsensusFlags.RestsOnPriors, "priors", "its error rests on the priors: its methods could not be measured"),
        new(ConsensusFlags.HasOutlier, "outlier", "a measurement lies beyond 3σ of the others, and has little weight"),
        new(ConsensusFlags.NotConverged, "not-converged", "the model's fit has not converged"),
        new(ConsensusFlags.NoDistance, "no-distance", "it has no measurement other than limits or indirect distances"),
        new(FlowFlags.NoRedshift, "no-redshift", "it has no usable redshift, so its distance is its consensus"),
        new(FlowFlags.RedshiftOnly, "redshift-only", "it has no measurement that counts, only its redshift"),
        new(FlowFlags.TwoPeaks, "two-peaks", "its distribution has two peaks, so no one value sums it up"),
        new(FlowFlags.Conflict, "conflict", "its redshift and its measurements conflict"),
        new(FlowFlags.FewNeighbours, "few-neighbours", "few measured galaxies lie near it, to show the flow there"),
        new(FlowFlags.MeasurementsDisagree, "disagree", "its measurements disagree with each other"),
        new(FlowFlags.NotConverged, "not-converged", "the consensus model's fit has not converged"),
        new(FlowFlags.NoDistance, "no-distance", "it has neither a redshift nor a measurement that counts"),
    ];

    /// <summary>The texts of the flags that are set; so <c>~None</c> gives every one of its kind.</summary>
    public static IEnumerable<FlagText> Of(Enum flags) =>
        All.Where(text => text.Flag.GetType() == flags.GetType() && flags.HasFlag(text.Flag));

    public static string Words<TFlags>(TFlags flags)
        where TFlags : struct, Enum => string.Join(' ', Of(flags).Select(text => text.Word));
}
