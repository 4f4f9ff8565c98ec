using Galdist.Analysis;
using Galdist.Checks;
using Galdist.Consensus;
using Galdist.Flow;

namespace Galdist.Plots.Reports;

/// <summary>Puts the sections of a report in order. They show an analysis, and decide nothing.</summary>
internal static class ReportWriter
{
    public static string Write(AnalysisResult result, ReportOptions options, CancellationToken cancellationToken)
    {
        var page = new HtmlPage(options.Title, cancellationToken);
        page.Summary(result);
        if (
            result is
            { Catalog: Catalog catalog, ConsensusModel: ConsensusModel model, Consensus: ConsensusTable table }
        )
        {
            (FlowModel, FlowTable)? flow =
                result is { FlowModel: { } fitted, Distances: { } best } ? (fitted, best) : null;
            page.Distances(new DistanceData(catalog, model, table, flow, cancellationToken), table, result.Distances);
            page.Families(model);
            page.Offsets(model);
            page.Tension(table);
            page.Holdout(result);
            page.HubbleDiagram(result);
        }

        page.PapersAnalysis(result, options);
        page.Record(options, result);
        return page.ToString();
    }

    public static void Caveats(this HtmlPage page, AnalysisResult result, AnalysisStep step) =>
        page.Notes([.. result.Caveats.Where(caveat => caveat.Step == step).Select(caveat => caveat.Text)]);

    private static void PapersAnalysis(this HtmlPage page, AnalysisResult result, ReportOptions options)
    {
        page.Part("The paper's analysis");
        page.Paragraph(
            "The method of Chaparro-Molano et al. (2019): four errors for each galaxy, "
                + "and models that predict an error where none is reported."
        );
        page.Input(result, options.Estimator.MinMeasurements);
        page.Errors(result.Errors);
        page.Caveats(result, AnalysisStep.Errors);
        if (result.Catalog is not null)
        {
            page.Example(result.Catalog, options.Estimator);
        }

        page.Coverage(result);
        page.Section("Threshold scan");
        page.ScanIntroduction(result.ModelledErrors, options.Scan.Check);
        page.Caveats(result, AnalysisStep.Scan);
        foreach (ScanResult scan in result.Scans)
        {
            page.Scan(scan);
        }

        page.Fits(result);
        page.Comparison(result);
        page.Predictions(result);
        page.EndPart();
    }
}
