using Galdist.Checks;
using Galdist.Estimation;
using Galdist.Models;

namespace Galdist.Plots.Reports;

/// <summary>The sections of a report that go beyond the paper: coverage, and the comparison of likelihoods.</summary>
internal static class ValidationSections
{
    private const int FewestGalaxies = 20;

    public static void Coverage(
        this HtmlPage page,
        Catalog? catalog,
        ReportOptions options,
        CancellationToken cancellationToken
    )
    {
        page.Section("Coverage");
        if (catalog is null)
        {
            page.Note("An error table has no measurements to take a reference from, so coverage cannot be measured.");
            return;
        }

        var check = new CoverageCheck { TestedMethods = options.Methods, Estimator = options.Estimator };
        if (page.Try("Coverage", () => check.Run(catalog, null, cancellationToken)) is CoverageResult result)
        {
            page.Paragraph(
                "How often does an error bar hold the truth? An honest one "
                    + $"does 68% of the time at 1σ, and 95% at 2σ. {result.Description}"
            );
            page.Table(
                ["error", "within 1σ (95% interval)", "within 2σ"],
                result.Overall.Select(row => new[] { $"{row.Kind}", $"{row.OneSigma}", $"{row.TwoSigma}" })
            );
            page.Figure(
                result.PlotCoverage(),
                "Coverage by N, with 95% intervals. A point below the line marks error bars that are too small."
            );
        }
    }

    /// <summary>
    /// Compares the likelihoods at each chosen threshold, and at N &gt; 5, where a model would be of more use.
    /// </summary>
    public static void Comparison(
        this HtmlPage page,
        ErrorTable table,
        ErrorModelFit[] fits,
        ReportOptions options,
        CancellationToken cancellationToken
    )
    {
        page.Section("Normal or log-t");
        var validation = new CrossValidation { Threads = options.Scan.Threads };
        validation = validation with
        {
            FitOptions = validation.FitOptions with { Seed = options.Scan.FitOptions.Seed },
        };
        ErrorModel[] models = [.. new[] { Likelihood.Normal, Likelihood.LogT }.Select(options.Model.WithLikelihood)];
        (string Name, ModelScore Score)[] rows =
        [
            .. from kind in new[] { ErrorKind.H, ErrorKind.M }
            from least in fits.Where(fit => fit.Kind == kind)
                .Select(fit => fit.MinMeasurements)
                .DefaultIfEmpty(2)
                .Append(6)
                .Distinct()
                .Order()
            where table.Rows.Count(row => row.MeasurementCount >= least) >= FewestGalaxies
            let name = Invariant($"{kind}, N > {least - 1}")
            from score in page.Try(name, () =>
                validation.Run(models, table.WithAtLeast(least), kind, null, cancellationToken)
            ) ?? []
            select (name, score),
        ];
        if (rows.Length == 0)
        {
            page.Note(
                Invariant($"The likelihoods were not compared: that needs {FewestGalaxies} galaxies with N > 1.")
            );
            return;
        }

        page.Paragraph(
            Invariant($"Each model predicts galaxies that it was not fitted to, in {validation.Folds} folds. ")
                + "A gain of more than twice its error favours log-t, "
                + "which allows for outliers; an honest interval holds 68%."
        );
        page.Table(
            ["galaxies", "model", "held-out log density", "gain (nats)", "within the 68% interval"],
            rows.Select(row =>
                new[]
                {
                    row.Name,
                    $"{row.Score.Model}",
                    Invariant($"{row.Score.LogDensity:F1}"),
                    row.Score.Model == models[0] ? "–" : Invariant($"{row.Score.Gain:F1} ± {row.Score.GainError:F1}"),
                    $"{row.Score.Coverage}",
                }
            )
        );
        page.Notes([
            .. rows.SelectMany(row =>
                row.Score.Warnings.Select(warning => $"{row.Name} ({row.Score.Model}): {warning}")
            ),
        ]);
    }
}
