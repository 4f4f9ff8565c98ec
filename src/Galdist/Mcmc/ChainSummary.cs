using Galdist.Support;

namespace Galdist.Mcmc;

/// <summary>What a chain says of each parameter. It prints as a table.</summary>
public sealed class ChainSummary
{
    private readonly string? doubt;

    internal ChainSummary(IEnumerable<ParameterSummary> parameters, double acceptance, string? doubt = null) =>
        (Parameters, Acceptance, this.doubt) = ([.. parameters], acceptance, doubt);

    /// <summary>The parameters, in the chain's order.</summary>
    public IReadOnlyList<ParameterSummary> Parameters { get; }

    /// <summary>The share of proposals that were accepted.</summary>
    public double Acceptance { get; }

    /// <summary>
    /// Whether <see cref="Chain.Diagnose"/> finds the chain converged, and no burn-in that is left spoils the values.
    /// </summary>
    public bool IsReliable => doubt is null && !WithDoubtfulTau.Any();

    /// <summary>Whether a verdict on these very rows has passed their length, by its own estimate of τ.</summary>
    internal bool IsLongEnough { get; init; }

    private IEnumerable<ParameterSummary> WithDoubtfulTau =>
        Parameters.Where(parameter => !IsLongEnough && !parameter.Autocorrelation.IsReliable);

    /// <summary>The parameter with a name.</summary>
    /// <exception cref="KeyNotFoundException">There is none. The message lists the names.</exception>
    public ParameterSummary this[string name] =>
        Parameters.FirstOrDefault(parameter => parameter.Name == name)
        ?? throw new KeyNotFoundException(
            $"There is no parameter \"{name}\", only {string.Join(", ", Parameters.Select(p => p.Name))}."
        );

    /// <summary>A table with a row for each parameter, then a line for each reason to doubt it.</summary>
    public override string ToString() =>
        string.Join(
            '\n',
            [
                Text.Table([
                    ["parameter", "mean", "sd", "16%", "50%", "84%", "tau", "ESS", "MCSE"],
                    .. Parameters.Select(Row),
                ]),
                .. WithDoubtfulTau.Select(p => $"{p.Name}: {p.Autocorrelation}"),
                .. doubt is null ? [] : new[] { doubt },
            ]
        );

    private static string[] Row(ParameterSummary p) =>
        [
            p.Name,
            Text.Rounded(p.Mean, p.StdDev),
            Text.Rounded(p.StdDev, p.StdDev),
            .. RoundedPercentiles(p),
            Invariant($"{p.Autocorrelation.Tau:F1}"),
            Invariant($"{p.Ess:F0}"),
            Text.Rounded(p.Mcse, 10 * p.Mcse),
        ];

    /// <summary>
    /// A heavy tail makes the sd far larger than the gaps between the percentiles. Those then set the rounding, and
    /// each percentile keeps at least two digits.
    /// </summary>
    private static IEnumerable<string> RoundedPercentiles(ParameterSummary p)
    {
        (double low, double median, double high) = p.Percentiles;
        double core = 2 * Math.Min(median - low, high - median);
        return new[] { low, median, high }.Select(value =>
            Text.Rounded(
                value,
                core >= p.StdDev
                    ? p.StdDev
                    : new[] { core, 10 * Math.Abs(value) }.Where(scale => scale > 0).Append(p.StdDev).Min()
            )
        );
    }
}
