using System.Text.Json.Serialization;
using Galdist.Models;
using Galdist.Support;

namespace Galdist.Checks;

/// <summary>
/// The fit and the check at one threshold, which is the fit's <see cref="ErrorModelFit.MinMeasurements"/>.
/// </summary>
/// <param name="Fit">The fit.</param>
/// <param name="Check">Its check.</param>
public sealed record ScanRow([property: JsonRequired] ErrorModelFit Fit, [property: JsonRequired] CheckResult Check);

/// <summary>The outcome of a <see cref="ThresholdScan"/>.</summary>
public sealed class ScanResult
{
    internal ScanResult(IReadOnlyList<ScanRow> rows) => Rows = rows;

    /// <summary>Every threshold, the lowest first. p need not move steadily with the threshold.</summary>
    public IReadOnlyList<ScanRow> Rows { get; }

    /// <summary>The lowest threshold that is accepted; null if none is.</summary>
    public ScanRow? Chosen => Rows.FirstOrDefault(row => row.Check.Verdict == Verdict.Accepted);

    /// <summary>Reasons to doubt the choice: those of the chosen fit and its check.</summary>
    public IReadOnlyList<string> Warnings =>
        Chosen is (ErrorModelFit fit, CheckResult check) ? [.. fit.Warnings, .. check.Warnings]
        : Rows[0].Check.ModelCaveat is string caveat ? [caveat]
        : [];

    /// <summary>The choice, or that there is none, in one sentence.</summary>
    public override string ToString() =>
        Chosen is (ErrorModelFit fit, CheckResult check)
            ? $"The lowest accepted threshold for {fit.Kind} is {Text.Range(fit.MinMeasurements)}: "
                + Invariant($"{fit.GalaxyCount:N0} galaxies, {check}.")
            : Invariant($"No threshold is accepted for {Rows[0].Fit.Kind}: ")
                + $"from {Text.Range(Rows[0].Fit.MinMeasurements)} to {Text.Range(Rows[^1].Fit.MinMeasurements)}, "
                + Invariant($"p is undefined or outside {Rows[0].Check.MinP} to {Rows[0].Check.MaxP}.");
}
