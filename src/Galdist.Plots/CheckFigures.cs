using Galdist.Checks;
using Galdist.Plots.Drawing;
using Galdist.Support;
using ScottPlot;
using ScottPlot.TickGenerators;

namespace Galdist.Plots;

/// <summary>Figures of checks and scans.</summary>
public static class CheckFigures
{
    /// <summary>
    /// The simulated against the observed discrepancy of each posterior draw. p is the share above the diagonal.
    /// </summary>
    /// <param name="check">The check.</param>
    /// <param name="unit">The discrepancy's unit, for the axes. Freeman-Tukey and χ² have that of the data.</param>
    /// <exception cref="ArgumentException">Every simulated set was discarded.</exception>
    public static Figure PlotDiscrepancy(this CheckResult check, string? unit = null) =>
        Discrepancies(
            [("", check ?? throw new ArgumentNullException(nameof(check)))],
            unit,
            "Posterior predictive check"
        );

    /// <summary>The discrepancy plot of several thresholds of a scan together.</summary>
    /// <param name="rows">Some of a scan's rows.</param>
    /// <param name="unit">The discrepancy's unit, for the axes.</param>
    /// <exception cref="ArgumentException">Every simulated set was discarded.</exception>
    public static Figure PlotDiscrepancy(this IEnumerable<ScanRow> rows, string? unit = "Mpc")
    {
        ScanRow[] all = [.. rows];
        return Discrepancies(
            [.. all.Select(row => ($"{Text.Range(row.Fit.MinMeasurements)}: ", row.Check))],
            unit,
            $"Check of the model of {all.FirstOrDefault()?.Fit.Kind}"
        );
    }

    /// <summary>p against the threshold, with the accepted band and the chosen threshold.</summary>
    public static Figure PlotPValues(this ScanResult scan)
    {
        ArgumentNullException.ThrowIfNull(scan);
        static double Above(ScanRow row) => row.Fit.MinMeasurements - 1;
        ScanRow first = scan.Rows[0];
        ScanRow[] defined = [.. scan.Rows.Where(row => row.Check.Verdict != Verdict.Undefined)];
        double[] ends = [Above(first) - 0.6, Above(scan.Rows[^1]) + 0.6];
        var panel = new Panel("Threshold: galaxies with N above", "p", $"Scan of {first.Fit.Kind} ({first.Fit.Model})");
        panel.Band(
            ends.Select(x => (x, first.Check.MinP, first.Check.MaxP)),
            Style.Of(2).Color.WithAlpha(0.15),
            "accepted"
        );
        Style style = Style.Of(first.Fit.Kind);
        panel.Line(
            defined.Select(row => (Above(row), row.Check.PValue!.Value)),
            style with
            {
                Pattern = LinePattern.Solid,
            },
            width: 1
        );
        panel.Bars(
            defined.Select(row =>
                (
                    Above(row),
                    (row.Check.PValue - row.Check.PValueError)!.Value,
                    Above(row),
                    (row.Check.PValue + row.Check.PValueError)!.Value
                )
            ),
            style.Color
        );
        panel.Points(defined.Select(row => (Above(row), row.Check.PValue!.Value)), style, "p");
        panel.Points(
            scan.Rows.Except(defined).Select(row => (Above(row), -0.06)),
            Style.Ink with
            {
                Marker = MarkerShape.Eks,
            },
            "undefined"
        );
        if (scan.Chosen is ScanRow chosen)
        {
            Style ring = Style.Ink with { Marker = MarkerShape.OpenCircle };
            panel
                .Points([(Above(chosen), chosen.Check.PValue!.Value)], ring, Invariant($"chosen: N > {Above(chosen)}"))!
                .MarkerSize = 18;
        }

        Plot plot = panel.Finish();
        plot.Axes.SetLimits(ends[0], ends[1], -0.11, 1.05);
        plot.Axes.Left.TickGenerator = Panel.ShareTicks();
        ((NumericAutomatic)plot.Axes.Bottom.TickGenerator).IntegerTicksOnly = true;
        return Figure.SideBySide(plot);
    }

    /// <summary>
    /// The share of galaxies within 1σ and within 2σ for each kind of error bar, overall and by N, with 95% intervals.
    /// </summary>
    public static Figure PlotCoverage(this CoverageResult coverage)
    {
        ArgumentNullException.ThrowIfNull(coverage);
        return Figure.SideBySide(
            Coverage(coverage, 1, 0.6827, row => row.OneSigma),
            Coverage(coverage, 2, 0.9545, row => row.TwoSigma)
        );
    }

    private static Plot Coverage(CoverageResult coverage, int sigmas, double honest, Func<CoverageRow, Share> share)
    {
        CoverageRow[][] groups =
        [
            [.. coverage.Overall],
            .. coverage.ByMeasurements.GroupBy(row => row.MinMeasurements).Select(rows => rows.ToArray()),
        ];
        var panel = new Panel(
            "N (and number of galaxies)",
            Invariant($"Share within {sigmas}σ"),
            Invariant($"Coverage at {sigmas}σ: an honest error gives {Text.Percent(honest)}")
        );
        panel.Line([(-0.6, honest), (groups.Length - 0.4, honest)], Style.Ink, width: 1);
        foreach (IntervalKind kind in Enum.GetValues<IntervalKind>())
        {
            (double X, Share Share)[] points =
            [
                .. groups.Select((rows, group) => (group + 0.12 * ((int)kind - 2.5), share(rows[(int)kind]))),
            ];
            Style style = Style.Of((int)kind);
            panel.Bars(points.Select(point => (point.X, point.Share.Low, point.X, point.Share.High)), style.Color);
            panel.Points(points.Select(point => (point.X, point.Share.Value)), style, IntervalName.Of(kind));
        }

        Plot plot = panel.Finish();
        plot.Axes.SetLimits(-0.6, groups.Length - 0.4, -0.03, 1.03);
        plot.Axes.Left.TickGenerator = Panel.ShareTicks();
        plot.Axes.Bottom.TickGenerator = new NumericManual([
            .. groups.Select(
                (rows, group) => Tick.Major(group, Invariant($"{Range(group)}\n({share(rows[0]).Total:N0})"))
            ),
        ]);
        plot.Grid.XAxisStyle.IsVisible = false;
        return plot;

        string Range(int group) => group == 0 ? "all" : groups[group][0].Range.TrimStart('N', '=', ' ');
    }

    private static Figure Discrepancies((string Name, CheckResult Check)[] checks, string? unit, string title)
    {
        double[] values =
        [
            .. checks
                .SelectMany(item => item.Check.Pairs)
                .SelectMany(pair => new[] { pair.Observed, pair.Simulated })
                .Order(),
        ];
        if (values.Length == 0)
        {
            throw new UnsuitableDataException(
                "Every simulated set was discarded, so there is no discrepancy to draw.",
                nameof(checks)
            );
        }

        // A heavy-tailed likelihood simulates discrepancies many decades apart.
        bool log = values[0] > 0 && values[^1] > 30 * values[0];
        string suffix = unit is null ? "" : $" ({unit})";
        var panel = new Panel($"Observed discrepancy{suffix}", $"Simulated discrepancy{suffix}", title, log, log);
        foreach ((int index, (string name, CheckResult check)) in checks.Index())
        {
            panel.Points(check.Pairs, Style.Of(index), Invariant($"{name}p = {check.PValue:F2}"));
        }

        panel.Line([(values[0], values[0]), (values[^1], values[^1])], Style.Ink, "equal", width: 1.5f);
        return Figure.SideBySide(panel.Finish());
    }
}
