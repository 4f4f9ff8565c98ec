using Galdist.Analysis;
using Galdist.Estimation;
using Galdist.Models;
using Galdist.Support;
using MathNet.Numerics.Statistics;

namespace Galdist.Plots.Reports;

/// <summary>The sections of a report on what was read, what was estimated, and how.</summary>
internal static class DataSections
{
    public static void Input(this HtmlPage page, AnalysisResult result, int minMeasurements)
    {
        page.Section("What was read");
        ErrorTable table = result.Errors;
        if (result.Catalog is not Catalog catalog)
        {
            page.Paragraph(
                $"Input: {table.Source.Name}, {Text.Galaxies(table.Rows.Count)}. Its distances and errors "
                    + $"are used as they stand. "
                    + "N counts a galaxy's measurements that have an error."
            );
            return;
        }

        page.Paragraph(
            $"Input: {catalog.Source.Name}, {Text.Galaxies(catalog.Galaxies.Count)}. "
                + (catalog.Source.Rows is RowCounts rows ? $"{rows}." : "")
        );
        page.Paragraph(
            "N counts a galaxy's measurements that have an error. "
                + $"H, M, P and Q need {Text.Range(minMeasurements)}, "
                + $"which holds for {Text.Galaxies(table.Rows.Count)}."
        );
        page.Table(
            ["method", "measurements", "without an error"],
            from measurement in catalog.Galaxies.SelectMany(galaxy => galaxy.Measurements)
            group measurement by measurement.Method ?? "not named" into method
            orderby method.Count() descending
            select new[]
            {
                method.Key,
                Invariant($"{method.Count():N0}"),
                Invariant($"{method.Count(item => !item.HasError):N0}"),
            },
            "Measurements by method"
        );
    }

    public static void Errors(this HtmlPage page, ErrorTable table)
    {
        page.Section("H, M, P and Q");
        if (table.Rows.Count == 0)
        {
            page.Note("No galaxy has enough measurements with an error, so there is nothing to compare.");
            return;
        }

        page.Paragraph(
            "H and M measure the spread of a galaxy's measurements, "
                + "quoted errors included. P is the error of their weighted mean, "
                + "which trusts the quoted errors and so shrinks as N grows; Q adds their scatter."
        );
        int split = table.Rows.Count(row => row.MeasurementCount > 5) >= 20 ? 6 : 3;
        ErrorKind[] kinds = Enum.GetValues<ErrorKind>();
        page.Table(
            ["median error / distance", .. kinds.Select(kind => kind.ToString()), "galaxies"],
            from row in table.Rows
            group row by row.MeasurementCount >= split into part
            orderby part.Key
            select (string[])
                [
                    part.Key ? Text.Range(split) : Invariant($"N ≤ {split - 1}"),
                    .. kinds.Select(kind => MedianShare(part, kind)),
                    Invariant($"{part.Count():N0}"),
                ]
        );
        page.TryFigure(
            () => table.PlotErrors(split),
            "Each galaxy's four errors against its distance. Lines are fits in log-log, with 95% confidence bands."
        );
        page.TryFigure(() => table.PlotRelativeErrors(), "The same as shares of the distance, with running medians.");
    }

    public static void Example(this HtmlPage page, Catalog catalog, BootstrapEstimator estimator)
    {
        if (
            catalog
                .Galaxies.Where(galaxy => galaxy.MeasurementCount > 1)
                .MinBy(galaxy => Math.Abs(galaxy.MeasurementCount - 8))
            is Galaxy example
        )
        {
            page.Figure(
                example.PlotMixture(estimator.Estimate(example.ToMixture())),
                $"One galaxy, {example.Name}. Each curve is a normal as wide "
                    + "as one of the errors: compare it with the grey mixture."
            );
        }
    }

    public static void Record(this HtmlPage page, ReportOptions options, AnalysisResult result)
    {
        ErrorTable table = result.Errors;
        page.Section("Record and credit");
        FitOptions fit = options.Scan.FitOptions;
        page.Table(
            ["setting", "value"],
            [
                ["Galdist", typeof(Report).Assembly.GetName().Version!.ToString(3)],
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
                ["model", $"{options.Model}; {string.Join(", ", options.Model.Priors)}"],
                [
                    "fits",
                    Invariant($"seed {fit.Seed}, {fit.Walkers} walkers, ")
                        + (fit.Steps is null ? "until converged or for " : "")
                        + Invariant($"{fit.StepsFor(options.Model):N0} steps"),
                ],
                [
                    "checks",
                    Invariant($"seed {options.Scan.Check.Seed}, {options.Scan.Check.Simulations:N0} simulations, ")
                        + $"{Text.Galaxies(options.Scan.MinGalaxies)} or more",
                ],
            ]
        );
        foreach (string remark in options.Remarks)
        {
            page.Paragraph(remark);
        }

        page.Paragraph("Method: Chaparro-Molano, Cuervo, Restrepo Gaitán and Torres Arzayús (2019), MNRAS 485, 4343.");
        page.Paragraph(
            "Data: "
                + (
                    table.Source.Credit
                    ?? "the file does not name its source. If it comes from NED-D, "
                        + "HyperLEDA, Cosmicflows or another's table, cite that too."
                )
        );
        if (result.UsesPaperModels)
        {
            page.Paragraph($"Predictions: {PaperModels.Credit}");
        }
    }

    private static string MedianShare(IEnumerable<ErrorRow> rows, ErrorKind kind) =>
        rows.Select(row => row.ErrorOf(kind) / row.D).Median() is var share && double.IsFinite(share)
            ? Invariant($"{100 * share:F1}%")
            : "–";
}
