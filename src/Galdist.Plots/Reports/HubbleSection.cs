using Galdist.Analysis;
using Galdist.Hubble;
using static Galdist.Plots.Reports.Wording;

namespace Galdist.Plots.Reports;

/// <summary>The section of a report on H0, peculiar velocities and the test against redshifts.</summary>
internal static class HubbleSection
{
    public static void HubbleSummary(this HtmlPage page, AnalysisResult analysis)
    {
        if (analysis.Hubble is HubbleResult result)
        {
            HubbleSubset[] tested = [.. result.Families, .. result.Sources];
            page.Paragraph(
                $"The consensus gives {result} The redshifts test "
                    + $"{Count(tested.Length, "family or source", "families and sources")}, "
                    + $"of which {Count(tested.Count(one => one.Fails), "fails", "fail")}."
            );
        }
    }

    public static void HubbleDiagram(this HtmlPage page, AnalysisResult analysis)
    {
        if (analysis.Hubble is not HubbleResult result)
        {
            return;
        }

        page.Section("Hubble diagram");
        page.Paragraph($"{result} {result.BulkFlow}");
        page.Figure(result.PlotHubbleDiagram(), "Each galaxy's consensus, by the family with the most weight in it.");
        page.Paragraph(
            "An offset is from the galaxies that a family or source does not measure; a positive one reads too far. "
                + "Honest errors hold the flow's prediction for 68% at 1σ, and 95% at 2σ."
        );
        page.Table(HubbleSubset.Header("family"), result.Families.Select(one => one.Cells()));
        if (result.Sources.Count > 0)
        {
            page.Table(HubbleSubset.Header("source"), result.Sources.Select(one => one.Cells()));
        }

        page.Figure(result.PlotResiduals(), "Median residuals. A trend with velocity is a sign of selection.");
        page.Figure(
            result.PlotPeculiarVelocities(),
            "Mean peculiar velocities in the CMB's frame, for patches of the sky and for the richest groups."
        );
    }
}
