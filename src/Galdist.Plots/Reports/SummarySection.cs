using Galdist.Analysis;
using Galdist.Checks;
using Galdist.Consensus;
using Galdist.Flow;
using Galdist.Support;
using static Galdist.Plots.Reports.Wording;

namespace Galdist.Plots.Reports;

/// <summary>The opening of a report: what was found, and what to use.</summary>
internal static class SummarySection
{
    public static void Summary(this HtmlPage page, AnalysisResult result)
    {
        page.Section("Summary");
        if (result.HasOnlyRedshifts)
        {
            page.Paragraph(
                $"This report gives a distance for {Text.Galaxies(CountOf(result.Distances!))}, from redshifts alone: "
                    + "there are no measurements. Read a galaxy's flags and the notes below before you quote it, "
                    + "and never use it to measure H0."
            );
            page.Caveats(result, AnalysisStep.Flow);
            page.Caveats(result, AnalysisStep.Input);
            return;
        }

        if (result is { Consensus: ConsensusTable table, ConsensusModel: ConsensusModel model })
        {
            bool isDoubted = result.Caveats.Any(caveat =>
                caveat.Step is AnalysisStep.Consensus or AnalysisStep.Holdout
            );
            page.Paragraph(
                result is { FlowModel: FlowModel flow, Distances: FlowTable best }
                    ? Distances(flow, best, result.Caveats)
                    : Distances(table, isDoubted)
            );
            if (result.Holdout?.Consensus is HoldoutRow tested)
            {
                page.Paragraph(
                    $"In {Count(tested.TestCount, "held-out test", "held-out tests")}, "
                        + $"{Text.Percent(tested.WithinOneSigma)} of the hidden measurements fell within 1σ "
                        + $"of the prediction, and {Text.Percent(tested.WithinTwoSigma)} within 2σ. "
                        + "Honest errors give 68% and 95%."
                );
            }

            if (table.Rows.Count > 0)
            {
                page.Paragraph(Doubts(table, model));
            }

            page.Age(result);
            page.HubbleSummary(result);
        }
        else
        {
            page.Models(result);
        }

        page.Caveats(result, AnalysisStep.Flow);
        page.Caveats(result, AnalysisStep.Hubble);
        page.Caveats(result, AnalysisStep.Consensus);
        page.Caveats(result, AnalysisStep.Holdout);
        page.Caveats(result, AnalysisStep.Input);
    }

    private static void Models(this HtmlPage page, AnalysisResult result)
    {
        page.Paragraph(
            "This report has no consensus distances. It holds the paper's analysis of the errors H, M, P and Q, "
                + $"for {Text.Galaxies(result.Errors.Rows.Count)}."
        );
        foreach (ScanResult scan in result.Scans)
        {
            page.Paragraph(
                scan.Chosen is ScanRow chosen
                    ? $"A model of {chosen.Fit.Kind} is accepted for {Text.Range(chosen.Fit.MinMeasurements)}, "
                        + $"on {Text.Galaxies(chosen.Fit.GalaxyCount)}."
                    : $"No model of {scan.Rows[0].Fit.Kind} is accepted."
            );
        }

        page.Caveats(result, AnalysisStep.Scan);
    }

    private static void Age(this HtmlPage page, AnalysisResult result)
    {
        if (result.NewestYear is int year)
        {
            page.Paragraph(
                Invariant($"The catalog's newest dated measurement is from {year}. Later work is not in these ")
                    + "distances, and a newer measurement gets no more weight than an older one."
            );
        }
    }

    private static int CountOf(FlowTable table) => table.Rows.Count(row => row.Distance is not null);

    private static string Distances(FlowModel model, FlowTable table, IEnumerable<Caveat> caveats) =>
        $"This report gives the best distance for {Text.Galaxies(CountOf(table))}, "
        + Invariant($"of which {table.Rows.Count(row => row.Redshift is not null):N0} have a redshift. ")
        + "It combines a galaxy's measurements with its redshift, its group and the local flow. "
        + (caveats.Any(caveat => caveat.Text.Contains($"{model}", StringComparison.Ordinal)) ? "" : $"{model} ")
        + "Read a galaxy's flags and any notes below before you quote it, and never use it to measure H0. "
        + "The rest of this summary is about the consensus: the distance from the measurements alone.";

    private static string Distances(ConsensusTable table, bool isDoubted)
    {
        ConsensusDistance[] found = [.. table.Rows.Select(row => row.Distance).OfType<ConsensusDistance>()];
        return found.Length == 0
            ? "No galaxy has a measurement that counts, so there is no distance to quote."
            : $"This report gives a consensus distance for {Text.Galaxies(found.Length)}, from "
                + $"{Count(table.Rows.Sum(row => row.MeasurementCount), "measurement", "measurements")}. "
                + (isDoubted ? "Read the notes below before you quote one. " : "Quote that distance and its error. ")
                + "The errors allow for uncertain zero points, and for what a method's measurements of a galaxy share.";
    }

    private static string Doubts(ConsensusTable table, ConsensusModel model)
    {
        int tense = table.Rows.Count(row => row.IsInTension),
            alone = table.Rows.Count(row => row.Flags.HasFlag(ConsensusFlags.SingleFamily)),
            assumed = table.Rows.Count(row => row.Flags.HasFlag(ConsensusFlags.RestsOnPriors)),
            offset = model.Sources.Where(source => source.IsOffset).DistinctBy(source => source.Reference).Count();
        string?[] sentences =
        [
            tense == 0
                ? "No galaxy is in tension."
                : $"{Count(tense, "galaxy is", "galaxies are")} in tension: look at the measurements before quoting.",
            alone == 0 ? null : $"{Count(alone, "galaxy rests", "galaxies rest")} on one family of methods.",
            assumed == 0
                ? null
                : $"For {Text.Galaxies(assumed)} the error is assumed rather than measured, "
                    + "since too few galaxies test the methods.",
            offset == 0
                ? null
                : $"{Count(offset, "publication is", "publications are")} offset, which the distances correct for.",
        ];
        return string.Join(' ', sentences.OfType<string>());
    }
}
