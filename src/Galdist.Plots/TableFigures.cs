using System.Runtime.CompilerServices;
using Galdist.Estimation;
using Galdist.Models;
using Galdist.Plots.Drawing;
using Galdist.Support;
using MathNet.Numerics.Statistics;
using ScottPlot;

namespace Galdist.Plots;

/// <summary>
/// Figures of an error table, on log axes. Straight trends are least-squares fits in log-log, with 95% bands.
/// </summary>
public static class TableFigures
{
    /// <summary>
    /// H, M, P and Q against distance, in one panel for the galaxies with few measurements and one for the rest.
    /// </summary>
    /// <param name="table">The galaxies.</param>
    /// <param name="splitAt">The least N in the second panel.</param>
    /// <exception cref="ArgumentException">The table has no errors.</exception>
    public static Figure PlotErrors(this ErrorTable table, int splitAt = 6)
    {
        ArgumentNullException.ThrowIfNull(table);
        ErrorKind[] kinds = Enum.GetValues<ErrorKind>();
        Plot[] panels =
        [
            .. from row in table.Rows
            where kinds.Any(kind => row.ErrorOf(kind) is not null)
            group row by row.MeasurementCount >= splitAt into part
            orderby part.Key
            let title = (part.Key ? Text.Range(splitAt) : Invariant($"N ≤ {splitAt - 1}"))
                + $": {Text.Galaxies(part.Count())}"
            select Compare(
                Axes("Error (Mpc)", title),
                [.. kinds.Select(kind => (kind.ToString(), Style.Of(kind), Errors(part, kind)))]
            ),
        ];
        Panel.ShareLimits(
            panels.Length > 0
                ? panels
                : throw new UnsuitableDataException("The table has no errors to draw.", nameof(table))
        );
        return Figure.SideBySide(panels);
    }

    /// <summary>
    /// H, M, P and Q as shares of the distance, against distance, with running medians. Dividing out the trend that all
    /// four share shows how they differ.
    /// </summary>
    /// <exception cref="ArgumentException">The table has no errors.</exception>
    public static Figure PlotRelativeErrors(this ErrorTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        (ErrorKind Kind, (double X, double Y)[] Points)[] sets =
        [
            .. from kind in Enum.GetValues<ErrorKind>()
            let points = Errors(table.Rows, kind).Select(point => (point.X, point.Y / point.X)).ToArray()
            where points.Length > 0
            select (kind, points),
        ];
        if (sets.Length == 0)
        {
            throw new UnsuitableDataException("The table has no errors to draw.", nameof(table));
        }

        Panel panel = Axes("Error / distance", "Relative errors, with running medians");
        foreach ((ErrorKind kind, (double X, double Y)[] points) in sets)
        {
            panel.Points(points, Style.Of(kind), crowd: sets.Sum(set => set.Points.Length));
        }

        foreach ((ErrorKind kind, (double X, double Y)[] points) in sets)
        {
            string legend = Invariant($"{kind}: median {100 * points.Select(point => point.Y).Median():0.#}%");
            panel.Line(RunningMedian(points), Style.Of(kind), legend, width: 3.5f);
        }

        return Figure.SideBySide(panel.Finish());
    }

    /// <summary>One kind of error against distance, for the galaxies above each of several thresholds of N.</summary>
    /// <param name="table">The galaxies, usually by one method.</param>
    /// <param name="kind">The error.</param>
    /// <param name="minMeasurements">The least N of each set; 2, 6 and 16 by default. Empty sets are left out.</param>
    /// <exception cref="ArgumentException">Every set is empty.</exception>
    public static Figure PlotThresholds(this ErrorTable table, ErrorKind kind, params IEnumerable<int> minMeasurements)
    {
        ArgumentNullException.ThrowIfNull(table);
        int[] thresholds = minMeasurements.Order().ToArray() is [_, ..] given ? given : [2, 6, 16];
        (string, Style, (double, double)[] Points)[] sets =
        [
            .. thresholds.Select(
                (least, i) =>
                {
                    (double, double)[] points = Errors(table.Rows.Where(row => row.MeasurementCount >= least), kind);
                    return (Invariant($"{Text.Range(least)} ({points.Length:N0})"), Style.Of(i), points);
                }
            ),
        ];
        return sets[0].Points.Length > 0
            ? Figure.SideBySide(Compare(Axes($"{kind} (Mpc)", $"{kind} by number of measurements"), sets))
            : throw new UnsuitableDataException(
                Invariant($"No galaxy has {kind} and {thresholds[0]} or more measurements."),
                nameof(table)
            );
    }

    /// <inheritdoc cref="PlotThresholds(ErrorTable, ErrorKind, IEnumerable{int})"/>
    [OverloadResolutionPriority(-1)]
    public static Figure PlotThresholds(this ErrorTable table, ErrorKind kind, params int[] minMeasurements) =>
        table.PlotThresholds(kind, minMeasurements.AsEnumerable());

    /// <summary>sigmaH against H and sigmaM against M, with the line f·error of each fit that is given.</summary>
    /// <remarks>
    /// The line is for comparison, and is not fitted to the points. They show how one galaxy's error varies between
    /// replicates; f is how errors scatter between galaxies at one distance.
    /// </remarks>
    /// <param name="table">Galaxies estimated with <see cref="BootstrapEstimator.IncludeSigmas"/>.</param>
    /// <param name="fits">Fits of H or M. Each one's panel shows only the galaxies above its threshold.</param>
    /// <exception cref="ArgumentException">The table has neither sigmaH nor sigmaM.</exception>
    public static Figure PlotSigmas(this ErrorTable table, params IEnumerable<ErrorModelFit> fits)
    {
        ArgumentNullException.ThrowIfNull(table);
        Plot[] panels =
        [
            .. new[] { ErrorKind.H, ErrorKind.M }
                .Select(kind => Sigmas(table, kind, fits.FirstOrDefault(fit => fit.Kind == kind)))
                .OfType<Plot>(),
        ];
        return panels.Length > 0
            ? Figure.SideBySide(panels)
            : throw new UnsuitableDataException(
                "The table has no sigmaH or sigmaM. Estimate it with IncludeSigmas (--sigmas).",
                nameof(table)
            );
    }

    /// <inheritdoc cref="PlotSigmas(ErrorTable, IEnumerable{ErrorModelFit})"/>
    [OverloadResolutionPriority(-1)]
    public static Figure PlotSigmas(this ErrorTable table, params ErrorModelFit[] fits) =>
        table.PlotSigmas(fits.AsEnumerable());

    internal static Panel Axes(string yLabel, string title) =>
        new("Distance (Mpc)", yLabel, title, logX: true, logY: true);

    internal static (double X, double Y)[] Errors(IEnumerable<ErrorRow> rows, ErrorKind kind) =>
        [.. rows.Where(row => row.ErrorOf(kind) > 0).Select(row => (row.D, row.ErrorOf(kind)!.Value))];

    /// <summary>
    /// Medians of both coordinates, in a window 0.4 decades wide that slides along X. One of a fixed count would follow
    /// every cluster. Sparse windows are left out.
    /// </summary>
    private static IEnumerable<(double X, double Y)> RunningMedian((double X, double Y)[] points)
    {
        (double X, double Y)[][] windows =
        [
            .. points
                .Select(point => Math.Round(Math.Log10(point.X), 1))
                .Distinct()
                .Order()
                .Select(centre => Array.FindAll(points, point => Math.Abs(Math.Log10(point.X) - centre) <= 0.2)),
        ];
        int least = Math.Min(9, windows.Max(window => window.Length));
        return windows
            .Where(window => window.Length >= least)
            .Select(window => (window.Select(point => point.X).Median(), window.Select(point => point.Y).Median()));
    }

    private static Plot Compare(Panel panel, (string Name, Style Style, (double X, double Y)[] Points)[] sets)
    {
        sets = Array.FindAll(sets, set => set.Points.Length > 0);
        foreach ((string name, Style style, (double X, double Y)[] points) in sets)
        {
            panel.Points(points, style, crowd: sets.Sum(set => set.Points.Length));
            panel.Legend(name, style, asLine: true);
        }

        foreach ((_, Style style, (double X, double Y)[] points) in sets)
        {
            panel.Regression(points, style);
        }

        return panel.Finish();
    }

    private static Plot? Sigmas(ErrorTable table, ErrorKind kind, ErrorModelFit? fit)
    {
        int least = fit?.MinMeasurements ?? 2;
        (double X, double Y)[] points =
        [
            .. from row in table.Rows
            let sigma = kind == ErrorKind.H ? row.SigmaH : row.SigmaM
            where row.MeasurementCount >= least && sigma > 0 && row.ErrorOf(kind) > 0
            select (row.ErrorOf(kind)!.Value, sigma!.Value),
        ];
        if (points.Length == 0)
        {
            return null;
        }

        var panel = new Panel(
            $"{kind} (Mpc)",
            $"sigma{kind} (Mpc)",
            $"Spread of {kind} within a galaxy, {Text.Range(least)}",
            logX: true,
            logY: true
        );
        panel.Points(points, Style.Of(kind), "galaxies");
        panel.Regression(points, Style.Of(kind));
        if (fit?.Summary["f"].Percentiles is Percentiles f)
        {
            double[] ends = [points.Min(point => point.X), points.Max(point => point.X)];
            panel.Band(ends.Select(x => (x, f.P16 * x, f.P84 * x)), Style.Faint.Color.WithAlpha(0.4));
            panel.Line(
                ends.Select(x => (x, f.Median * x)),
                Style.Faint,
                Invariant($"for comparison: f = {f.Median:F3}, between galaxies"),
                width: 1.5f
            );
        }

        return panel.Finish();
    }
}
