using Galdist.Analysis;
using Galdist.Checks;

namespace Galdist.Plots.Reports;

/// <summary>The sections of a report that go beyond the paper: coverage, and the comparison of likelihoods.</summary>
internal static class ValidationSections
{
    public static void Coverage(this HtmlPage page, AnalysisResult analysis)
    {
        page.Section("Coverage");
        page.Caveats(analysis, AnalysisStep.Coverage);
        if (analysis.Coverage is CoverageResult result)
        {
            page.Paragraph(
                "How often does an error bar hold the truth? An honest one "
                    + $"does 68% of the time at 1σ, and 95% at 2σ. {result.Description}"
            );
            page.Table(
                ["error", "within 1σ (95% interval)", "within 2σ"],
                result.Overall.Select(row => new[] { IntervalName.Of(row.Kind), $"{row.OneSigma}", $"{row.TwoSigma}" })
            );
            page.Figure(
                result.PlotCoverage(),
                "Coverage by N, with 95% intervals. A point below the line marks error bars that are too small."
            );
        }
    }

    public static void Comparison(this HtmlPage page, AnalysisResult analysis)
    {
        page.Section("Normal or log-t");
        page.Caveats(analysis, AnalysisStep.Comparison);
        if (analysis.Comparisons is not [LikelihoodComparison first, ..])
        {
            return;
        }

        page.Paragraph(
            Invariant($"Each model predicts galaxies that it was not fitted to, in {first.Folds} folds. ")
                + "A gain of more than twice its error favours log-t, "
                + "which allows for outliers; an honest interval holds 68%."
        );
        page.Table(
            ["galaxies", "model", "held-out log density", "gain (nats)", "within the 68% interval"],
            from comparison in analysis.Comparisons
            from score in comparison.Scores
            select new[]
            {
                $"{comparison}",
                $"{score.Model}",
                Invariant($"{score.LogDensity:F1}"),
                score == comparison.Scores[0] ? "–" : Invariant($"{score.Gain:F1} ± {score.GainError:F1}"),
                $"{score.Coverage}",
            }
        );
    }
}
