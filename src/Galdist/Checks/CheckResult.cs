using System.Text.Json.Serialization;
using Galdist.Support;

namespace Galdist.Checks;

/// <summary>The outcome of a <see cref="PosteriorPredictiveCheck"/>.</summary>
public sealed class CheckResult
{
    /// <summary>A p from the two or three sets that survive by chance would often fall within the band.</summary>
    private const int FewestPairs = 100;

    /// <summary>Beyond this, p describes a minority of what the model predicts.</summary>
    private const double MostDiscarded = 0.5;

    internal CheckResult(
        IReadOnlyList<(double Observed, double Simulated)> pairs,
        int simulations,
        double minP,
        double maxP
    )
    {
        (Pairs, Simulations, MinP, MaxP) = (pairs, simulations, minP, maxP);
        if (pairs.Count > 0)
        {
            // One imagined pair on each side keeps the error above zero where p is 0 or 1.
            double above = pairs.Count(pair => pair.Simulated > pair.Observed),
                smoothed = (above + 1) / (pairs.Count + 2);
            PValue = above / pairs.Count;
            PValueError = Math.Sqrt(smoothed * (1 - smoothed) / pairs.Count);
        }
    }

    /// <summary>
    /// The discrepancy of the observed and of the simulated data, for each draw that was not discarded.
    /// </summary>
    [JsonConverter(typeof(PairsConverter))]
    public IReadOnlyList<(double Observed, double Simulated)> Pairs { get; }

    /// <summary>The number of data sets simulated, including those discarded.</summary>
    public int Simulations { get; }

    /// <summary>The share of pairs with simulated &gt; observed; null where there is no pair.</summary>
    public double? PValue { get; }

    /// <summary>The Monte Carlo standard error of <see cref="PValue"/>.</summary>
    public double? PValueError { get; }

    /// <summary>
    /// The share of simulated sets that were discarded. Where it is large, the model often predicts the impossible.
    /// </summary>
    public double DiscardedShare => 1 - (double)Pairs.Count / Simulations;

    /// <summary>The least p that is accepted.</summary>
    public double MinP { get; }

    /// <summary>The greatest p that is accepted.</summary>
    public double MaxP { get; }

    /// <summary>
    /// Whether p lies within the accepted band. Undefined where nearly every simulated set was discarded.
    /// </summary>
    public Verdict Verdict =>
        PValue is not double p || (DiscardedShare > MostDiscarded && Pairs.Count < FewestPairs) ? Verdict.Undefined
        : p >= MinP && p <= MaxP ? Verdict.Accepted
        : Verdict.Rejected;

    /// <summary>Reasons not to trust the verdict.</summary>
    public IReadOnlyList<string> Warnings => [.. new[] { ModelCaveat, DiscardCaveat }.OfType<string>()];

    /// <summary>What is wrong with p for this kind of model, whatever the data.</summary>
    internal string? ModelCaveat { get; set; }

    private string? DiscardCaveat =>
        DiscardedShare > MostDiscarded
            ? $"{Text.Percent(DiscardedShare)} of the simulated sets were discarded: the model often predicts "
                + "the impossible, such as a negative error, and p describes only the rest."
            : null;

    /// <summary>p with its error, the verdict and the discarded share.</summary>
    public override string ToString() =>
        PValue is null
            ? Invariant($"p is undefined: all {Simulations:N0} simulated sets were discarded")
            : Invariant($"p = {PValue:F3} ± {PValueError:F3}, ")
                + (
                    Verdict == Verdict.Undefined
                        ? Invariant(
                            $"no verdict: all but {Pairs.Count} of {Simulations:N0} simulated sets were discarded"
                        )
                        : Invariant($"{Verdict.ToString().ToLowerInvariant()} ")
                            + Invariant($"({100 * DiscardedShare:F1}% of simulated sets discarded)")
                );
}
