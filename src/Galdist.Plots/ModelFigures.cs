using Galdist.Estimation;
using Galdist.Mcmc;
using Galdist.Models;
using Galdist.Plots.Drawing;
using Galdist.Support;
using ScottPlot;

namespace Galdist.Plots;

/// <summary>Figures of a fitted error model and its predictions.</summary>
public static class ModelFigures
{
    private const int CurvesDrawn = 60;

    /// <summary>The corner plot of a fit's chain, with the units of the paper's parameters.</summary>
    /// <exception cref="ArgumentException">The fit was loaded, and so has no chain.</exception>
    public static Figure PlotCorner(this ErrorModelFit fit) => ChainOf(fit).PlotCorner(UnitsOf(fit));

    /// <summary>The trace plot of a fit's chain after burn-in.</summary>
    /// <exception cref="ArgumentException">The fit was loaded, and so has no chain.</exception>
    public static Figure PlotTrace(this ErrorModelFit fit) => ChainOf(fit).PlotTrace(UnitsOf(fit));

    /// <summary>
    /// Posterior draws of the expected error over the data, and the band that should hold 68% of the galaxies.
    /// </summary>
    /// <param name="fit">The fit.</param>
    /// <param name="table">The galaxies to show; by default those that were fitted, if the fit has them.</param>
    public static Figure PlotPosterior(this ErrorModelFit fit, ErrorTable? table = null)
    {
        ArgumentNullException.ThrowIfNull(fit);
        Panel panel = TableFigures.Axes(
            $"{fit.Kind} (Mpc)",
            $"Model of {fit.Kind} ({fit.Model}), {Text.Range(fit.MinMeasurements)}"
        );
        double[] grid = Panel.LogGrid(fit.MinDistanceMpc, fit.MaxDistanceMpc);
        panel.Band(
            grid.Zip(grid.Select(fit.Predict), (distance, error) => (distance, error.P16, error.P84)),
            Style.Faint.Color.WithAlpha(0.3),
            "68% predictive band"
        );
        panel.Points(TableFigures.Errors((table ?? fit.Table)?.Rows ?? [], fit.Kind), Style.Of(fit.Kind), "galaxies");
        double[] expected = new double[grid.Length];
        foreach (
            IReadOnlyList<double> draw in fit.PosteriorDraws.Where(
                (_, i) => i % Math.Max(fit.PosteriorDraws.Count / CurvesDrawn, 1) == 0
            )
        )
        {
            fit.Model.Form.Evaluate([.. draw.Take(fit.Model.Form.Priors.Count)], grid, expected);
            panel.Line(grid.Zip(expected), Style.Ink with { Color = Style.Ink.Color.WithAlpha(0.12) }, width: 1);
        }

        panel.Legend("posterior draws", Style.Ink, asLine: true);
        return Figure.SideBySide(panel.Finish());
    }

    /// <summary>
    /// Predicted errors and their 68% intervals against distance, with those outside the working range marked.
    /// </summary>
    /// <param name="predictions">The predictions.</param>
    /// <param name="estimated">Galaxies with errors of their own, to show behind them.</param>
    /// <exception cref="ArgumentException">There are no predictions.</exception>
    public static Figure PlotPredictions(this PredictionTable predictions, ErrorTable? estimated = null)
    {
        ArgumentNullException.ThrowIfNull(predictions);
        Plot[] panels =
        [
            .. new[] { ErrorKind.H, ErrorKind.M }
                .Select(kind => Predictions(predictions, kind, estimated))
                .OfType<Plot>(),
        ];
        return panels.Length > 0
            ? Figure.SideBySide(panels)
            : throw new UnsuitableDataException("There are no predictions to draw.", nameof(predictions));
    }

    private static Plot? Predictions(PredictionTable table, ErrorKind kind, ErrorTable? estimated)
    {
        (double D, ErrorPrediction Error)[] rows =
        [
            .. from row in table.Rows
            let error = kind == ErrorKind.H ? row.H : row.M
            where error is not null
            orderby row.D
            select (row.D, error.Value),
        ];
        if (rows.Length == 0)
        {
            return null;
        }

        Panel panel = TableFigures.Axes($"{kind} (Mpc)", $"Predicted {kind}: {Text.Galaxies(rows.Length)}");
        Style style = Style.Of(kind);
        panel.Points(TableFigures.Errors(estimated?.Rows ?? [], kind), Style.Faint, "estimated", crowd: 3000);
        panel.Bars(
            rows.Select(row => (row.D, row.Error.P16, row.D, row.Error.P84)),
            style.Color.WithAlpha(rows.Length > 200 ? 0.15 : 0.5)
        );
        panel.Points(rows.Where(row => row.Error.InRange).Select(row => (row.D, row.Error.Median)), style, "predicted");
        panel.Points(
            rows.Where(row => !row.Error.InRange).Select(row => (row.D, row.Error.Median)),
            Style.Ink with
            {
                Marker = MarkerShape.Eks,
            },
            "out of range"
        );
        return panel.Finish();
    }

    private static Chain ChainOf(ErrorModelFit fit) =>
        (fit ?? throw new ArgumentNullException(nameof(fit))).Chain
        ?? throw new UnsuitableDataException("A loaded fit has no chain. Fit it again to draw one.", nameof(fit));

    private static Dictionary<string, string>? UnitsOf(ErrorModelFit fit) =>
        fit.Model.Form == ErrorModel.Linear.Form || fit.Model.Form == ErrorModel.Quadrature.Form
            ? new() { ["a"] = "Mpc", ["sigmaR"] = "Mpc" }
            : null;
}
