using Galdist.Analysis;
using Galdist.Checks;
using Galdist.Consensus;

namespace Galdist.Plots.Reports;

/// <summary>Puts the sections of a report in order. They show an analysis, and decide nothing.</summary>
internal static class ReportWriter
{
    public static string Write(
        AnalysisResult result,
        string title,
        IEnumerable<string> remarks,
        CancellationToken cancellationToken
    )
    {
        var page = new HtmlPage(title, cancellationToken);
        page.Summary(result);
        if (result is { ConsensusModel: ConsensusModel model, Consensus: ConsensusTable table })
        {
            page.Distances(new DistanceData(result, cancellationToken), table, result.Distances);
            if (!result.HasOnlyRedshifts)
            {
                page.Families(model);
                page.Offsets(model);
                page.Tension(table);
                page.Holdout(result);
                page.HubbleDiagram(result);
            }
        }

        if (!result.HasOnlyRedshifts)
        {
            page.PapersAnalysis(result);
        }

        page.Record(result, remarks);
        return page.ToString();
    }

    public static void Caveats(this HtmlPage page, AnalysisResult result, AnalysisStep step) =>
        page.Notes([.. result.Caveats.Where(caveat => caveat.Step == step).Select(caveat => caveat.Text)]);

    private static void PapersAnalysis(this HtmlPage page, AnalysisResult result)
    {
        page.Section("The paper's analysis");
        page.Paragraph(
            "The method of Chaparro-Molano et al. (2019): four errors for each galaxy, "
                + "and models that predict an error where none is reported."
        );
        page.Fold("Errors, models and predictions", isOpen: result.Consensus is null);
        page.Input(result, result.Settings.Estimator.MinMeasurements);
        page.Errors(result.Errors);
        page.Caveats(result, AnalysisStep.Errors);
        page.Example(result);
        page.Coverage(result);
        page.Section("Threshold scan");
        page.ScanIntroduction(result.ModelledErrors, result.Settings.Scan.Check);
        page.Caveats(result, AnalysisStep.Scan);
        foreach (ScanResult scan in result.Scans)
        {
            page.Scan(scan);
        }

        page.Fits(result);
        page.Comparison(result);
        page.Predictions(result);
        page.EndFold();
    }
}
