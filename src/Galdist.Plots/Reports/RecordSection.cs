using Galdist.Analysis;
using Galdist.Estimation;
using Galdist.Models;
using Galdist.Support;

namespace Galdist.Plots.Reports;

/// <summary>The close of a report: how it was made, and whom to cite for what.</summary>
internal static class RecordSection
{
    public static void Record(this HtmlPage page, AnalysisResult result, IEnumerable<string> remarks)
    {
        page.Section("Record and credit");
        string version = typeof(Report).Assembly.GetName().Version!.ToString(3);
        page.Table(["setting", "value"], [["Galdist", version], .. result.HasOnlyRedshifts ? [] : Settings(result)]);
        foreach (string remark in remarks)
        {
            page.Paragraph(remark);
        }

        page.Paragraph(
            "The mixture, the errors H, M, P and Q, and the error models are from Chaparro-Molano, Cuervo, "
                + "Restrepo Gaitán and Torres Arzayús (2019), MNRAS 485, 4343. The consensus, the flow and the "
                + $"Hubble test are Galdist's own, and are not in that paper: cite Galdist {version} for them."
        );
        page.Paragraph(
            "Data: "
                + (
                    result.Errors.Source.Credit
                    ?? "the file does not name its source. If it comes from NED-D, "
                        + "HyperLEDA, Cosmicflows or another's table, cite that too."
                )
        );
        if (result.UsesPaperModels)
        {
            page.Paragraph($"Predictions: {PaperModels.Credit}");
        }
    }

    private static string[][] Settings(AnalysisResult result)
    {
        (ErrorTable table, FullAnalysis settings) = (result.Errors, result.Settings);
        FitOptions fit = settings.Scan.FitOptions;
        return
        [
            [
                "consensus",
                result.ConsensusModel switch
                {
                    null => "none",
                    { IsBuiltIn: true } => "the built-in model",
                    var model => Invariant($"seed {model.Seed}, {model.Convergence}"),
                },
            ],
            [
                "bootstrap",
                table.Seed is null
                    ? "not recorded in the table"
                    : Invariant($"seed {table.Seed}, {table.Draws:N0} replicates"),
            ],
            ["methods", table.SelectedMethods.Count == 0 ? "all" : string.Join(", ", table.SelectedMethods)],
            ["model", $"{settings.Model}; {string.Join(", ", settings.Model.Priors)}"],
            [
                "fits",
                Invariant($"seed {fit.Seed}, {fit.Walkers} walkers, ")
                    + (fit.Steps is null ? "until converged or for " : "")
                    + Invariant($"{fit.StepsFor(settings.Model):N0} steps"),
            ],
            [
                "checks",
                Invariant($"seed {settings.Scan.Check.Seed}, {settings.Scan.Check.Simulations:N0} simulations, ")
                    + $"{Text.Galaxies(settings.Scan.MinGalaxies)} or more",
            ],
        ];
    }
}
