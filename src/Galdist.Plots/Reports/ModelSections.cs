using Galdist.Analysis;
using Galdist.Checks;
using Galdist.Estimation;
using Galdist.Models;
using Galdist.Support;

namespace Galdist.Plots.Reports;

/// <summary>The sections of a report on the scan, the chosen fits and their predictions.</summary>
internal static class ModelSections
{
    private const int MostPredictionsListed = 1000;

    public static void ScanIntroduction(this HtmlPage page, ErrorTable table, PosteriorPredictiveCheck check)
    {
        string methods =
            table.SelectedMethods.Count > 0
                ? $", from {string.Join(", ", table.SelectedMethods)} measurements alone"
                : "";
        page.Paragraph(
            "A model of the error against distance is fitted to the galaxies "
                + Invariant($"above each threshold of N ({table.Rows.Count:N0} in all{methods}). ")
                + "p is the share of simulated data sets that fit it worse than the real one; "
                + "a simulated set with a negative error is discarded. "
                + Invariant($"A model is accepted for p from {check.MinP} to {check.MaxP}, ")
                + "and the lowest such threshold is chosen."
        );

        // The thresholds that keep all of the galaxies, about a third, and about a twentieth.
        int[] counts = [.. table.Rows.Select(row => row.MeasurementCount).OrderDescending()];
        foreach (ErrorKind kind in counts.Length > 0 ? (ErrorKind[])[ErrorKind.H, ErrorKind.M] : [])
        {
            page.TryFigure(
                () =>
                    table.PlotThresholds(
                        kind,
                        new[] { counts[^1], counts[counts.Length / 3], counts[counts.Length / 20] }.Distinct()
                    ),
                $"{kind} above several thresholds. Where the lines part, the error depends on N as well as on distance."
            );
        }
    }

    public static void Scan(this HtmlPage page, ScanResult scan)
    {
        page.Subsection($"Scan of {scan.Rows[0].Fit.Kind}");
        page.Paragraph(scan.ToString());
        page.Figure(scan.PlotPValues(), "p at each threshold, with its Monte Carlo error. It need not move steadily.");
        ScanRow[] defined = [.. scan.Rows.Where(row => row.Check.Verdict != Verdict.Undefined)];
        int last = scan.Chosen is null ? defined.Length - 1 : Array.IndexOf(defined, scan.Chosen);
        page.TryFigure(
            () => defined[Math.Max(last - 2, 0)..(last + 1)].PlotDiscrepancy(),
            "A point for each posterior draw. The cloud of a good "
                + "model straddles the diagonal: p is the share above it."
        );
        page.Table(
            [
                "threshold",
                "galaxies",
                .. scan.Rows[0].Fit.Model.Priors.Select(prior => prior.Name),
                "p",
                "discarded",
                "verdict",
            ],
            scan.Rows.Select(row =>
                (string[])
                    [
                        Text.Range(row.Fit.MinMeasurements),
                        Invariant($"{row.Fit.GalaxyCount:N0}"),
                        .. row.Fit.Summary.Parameters.Select(parameter =>
                            Invariant($"{parameter.Mean:F4} ± {parameter.StdDev:F4}")
                        ),
                        row.Check.PValue is double p ? Invariant($"{p:F3}") : "–",
                        Invariant($"{100 * row.Check.DiscardedShare:F1}%"),
                        row == scan.Chosen ? "chosen" : row.Check.Verdict.ToString().ToLowerInvariant(),
                    ]
            ),
            "Every threshold"
        );
    }

    public static void Fits(this HtmlPage page, AnalysisResult result)
    {
        page.Section("Chosen fits");
        ScanRow[] chosen = [.. result.Scans.Select(scan => scan.Chosen).OfType<ScanRow>()];
        if (chosen.Length == 0)
        {
            page.Note("No threshold was accepted, so there is no fit to show.");
            return;
        }

        page.Paragraph(
            $"{Describe(chosen[0].Fit.Model)} τ is the number of steps "
                + "between independent samples, ESS the number of those, and MCSE the sampling error of the mean."
        );
        foreach ((ErrorModelFit fit, CheckResult check) in chosen)
        {
            page.Fit(fit, check);
        }

        page.Subsection("The spread of the errors");
        page.TryFigure(
            () => result.ModelledErrors.PlotSigmas(chosen.Select(row => row.Fit)),
            "How much each galaxy's error varies between replicates. The dashed line is not fitted to these points: "
                + "it is f times the error, where f is how much errors scatter between galaxies at one distance."
        );
    }

    public static void Predictions(this HtmlPage page, AnalysisResult result)
    {
        page.Section("Predictions");
        page.Caveats(result, AnalysisStep.Predictions);
        if (result.Predictions is not PredictionTable table)
        {
            return;
        }

        page.Paragraph(
            $"Predicted for those that report no error at all: {table}. "
                + "Outside a model's range, a prediction is an extrapolation."
        );
        page.Figure(
            table.PlotPredictions(result.ModelledErrors),
            "Predicted errors with their 68% intervals. They should lie among the grey, estimated ones."
        );
        page.Table(
            ["galaxy", "D (Mpc)", "H", "M"],
            table
                .Rows.Take(MostPredictionsListed)
                .Select(row =>
                    new[] { row.Name, Invariant($"{row.D:G4}"), row.H?.ToString() ?? "–", row.M?.ToString() ?? "–" }
                ),
            table.Rows.Count <= MostPredictionsListed
                ? "Every prediction"
                : Invariant($"The first {MostPredictionsListed:N0} predictions")
        );
    }

    private static string Describe(ErrorModel model) =>
        $"At a distance D, the {model.Form} model expects an error "
        + (
            model.Form == ErrorModel.Linear.Form ? "of s·D + a, with a in Mpc"
            : model.Form == ErrorModel.Quadrature.Form ? "of √((s·D + a)² + sigmaR²), with a and sigmaR in Mpc"
            : $"that depends on {string.Join(", ", model.Form.Priors.Select(prior => prior.Name))}"
        )
        + (
            model.Likelihood == Likelihood.Normal ? ", and a relative scatter f around it."
            : model.Likelihood == Likelihood.LogT
                ? ". Its logarithm scatters as Student's t, of scale f and nu degrees of freedom."
            : $", and {model.Likelihood} scatter around it."
        );

    private static void Fit(this HtmlPage page, ErrorModelFit fit, CheckResult check)
    {
        page.Subsection($"Model of {fit.Kind}, {Text.Range(fit.MinMeasurements)}");
        page.Paragraph(
            Invariant($"{fit.GalaxyCount:N0} galaxies from {fit.MinDistanceMpc:G5} to {fit.MaxDistanceMpc:G5} Mpc; ")
                + Invariant($"{Text.Percent(fit.Summary.Acceptance)} of proposals accepted. Check: {check}.")
        );
        page.Notes([.. fit.Warnings, .. check.Warnings]);
        page.Table(
            ["parameter", "mean", "sd", "16%", "50%", "84%", "τ", "ESS", "MCSE"],
            fit.Summary.Parameters.Select(p =>
                (string[])
                    [
                        p.Name,
                        .. new[]
                        {
                            p.Mean,
                            p.StdDev,
                            p.Percentiles.P16,
                            p.Percentiles.Median,
                            p.Percentiles.P84,
                        }.Select(value => Invariant($"{value:F4}")),
                        Invariant($"{p.Autocorrelation.Tau:F1}"),
                        Invariant($"{p.Ess:N0}"),
                        Invariant($"{p.Mcse:F5}"),
                    ]
            )
        );
        page.Figure(
            fit.PlotPosterior(),
            "The model over the data. About two in three galaxies should lie in the grey band, at every distance."
        );
        page.Figure(
            fit.PlotCorner(),
            "The posterior. Dashes mark the 16th, 50th and 84th percentiles; contours hold 68% and 95%."
        );
        page.Figure(fit.PlotTrace(), "The walkers after burn-in. A converged chain is a level band of noise.");
    }
}
