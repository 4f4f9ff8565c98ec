using Galdist.Checks;
using Galdist.Consensus;
using Galdist.Plots.Drawing;
using Galdist.Support;
using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace Galdist.Plots;

/// <summary>Figures of the consensus: one galaxy, the model, and its held-out test.</summary>
public static class ConsensusFigures
{
    private const int MostFamilies = 100;

    /// <summary>
    /// A galaxy's consensus and its 68% interval, above its measurements by family. Each is drawn less its zero points,
    /// with its quoted error and its reference, and is marked if it is an outlier or does not count.
    /// </summary>
    /// <param name="galaxy">The galaxy. With very many measurements, only the families are named.</param>
    /// <param name="model">The model that estimates it.</param>
    /// <exception cref="ArgumentException">The galaxy has no measurement other than limits.</exception>
    public static Figure PlotConsensus(this Galaxy galaxy, ConsensusModel model)
    {
        ArgumentNullException.ThrowIfNull(galaxy);
        ArgumentNullException.ThrowIfNull(model);
        return new ConsensusPlot(model.Estimate(galaxy)).Draw(galaxy.Name);
    }

    /// <summary>
    /// Each family's zero point, and its real error beside the quoted one, for up to 100 families that the data
    /// constrain.
    /// </summary>
    /// <exception cref="ArgumentException">The model is the built-in one, or no family is constrained.</exception>
    public static Figure PlotMethods(this ConsensusModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        FamilyCalibration[] families = [.. model.Families.Where(family => family.IsConstrained).Take(MostFamilies)];
        if (model.IsBuiltIn || families.Length == 0)
        {
            throw new UnsuitableDataException(
                model.IsBuiltIn
                    ? "The model is the built-in one, so it has no fitted zero points or errors to draw."
                    : "Every family rests on the priors, so there are no fitted zero points or errors to draw.",
                nameof(model)
            );
        }

        var zeroPoints = new Panel("Zero point ± 1σ (mag)", "", "How much too far each family reads");
        zeroPoints.Bars([(0, 0.6, 0, 0.4 - families.Length)], Style.Faint.Color);
        Estimates(zeroPoints, families, family => family.ZeroPoint, Style.Ink, null);

        var errors = new Panel("Error of one measurement (mag)", "", "Real and quoted errors");
        errors.Points(
            from line in families.Index()
            where line.Item.RealError is not null && line.Item.QuotedError is not null
            select (line.Item.QuotedError!.Value, (double)-line.Index),
            Style.Ink with
            {
                Marker = MarkerShape.OpenCircle,
            },
            "quoted (median)"
        );
        Estimates(errors, families, family => family.RealError, Style.Of(0), "real");
        Estimates(errors, families, family => family.RealErrorUnquoted, Style.Of(1), "real, if none is quoted", 0.25);

        Plot[] plots = [zeroPoints.Finish(), errors.Finish()];
        foreach ((int side, Plot plot) in plots.Index())
        {
            plot.Axes.SetLimitsY(0.4 - families.Length, 0.6);
            plot.Axes.Left.TickGenerator = new NumericManual([
                .. families.Select((family, i) => Tick.Major(-i, side == 0 ? Name(family) : "")),
            ]);

            // Only one panel has a legend, and their lines must stay level.
            plot.Layout.Fixed(new PixelPadding(side == 0 ? 240 : 14, 20, 100, 45));
        }

        plots[1].Axes.Bottom.Min = 0;
        return new Figure(
            1180,
            170 + 26 * Math.Max(families.Length, 4),
            (plots[0], new SKRect(0, 0, 0.53f, 1)),
            (plots[1], new SKRect(0.53f, 0, 1, 1))
        );

        static string Name(FamilyCalibration family) =>
            Invariant($"{Labels.Shortened(family.Name, 22)} ({family.MeasurementCount:N0})");
    }

    /// <summary>
    /// The share of held-out measurements within 1σ and within 2σ, for the consensus and each of the paper's errors,
    /// overall and by N, against an honest error's 68% and 95%.
    /// </summary>
    public static Figure PlotHoldout(this HoldoutResult holdout)
    {
        ArgumentNullException.ThrowIfNull(holdout);
        HoldoutRow[][] groups =
        [
            [.. holdout.Overall],
            .. holdout.ByMeasurements.GroupBy(row => row.MinMeasurements).Select(rows => rows.ToArray()),
        ];
        Figure figure = Figure.SideBySide(
            Shares(groups, 1, 0.6827, row => row.WithinOneSigma),
            Shares(groups, 2, 0.9545, row => row.WithinTwoSigma)
        );

        // The legend does not wrap, and would lose its last entry.
        figure.Width = 1440;
        return figure;
    }

    private static void Estimates(
        Panel panel,
        FamilyCalibration[] families,
        Func<FamilyCalibration, Uncertain?> estimate,
        Style style,
        string? legend,
        double lowerBy = 0
    )
    {
        (double X, double Error, double Y)[] points =
        [
            .. from line in families.Index()
            let value = estimate(line.Item)
            where value is not null
            select (value.Value.Mean, value.Value.StdDev, -line.Index - lowerBy),
        ];
        panel.Bars(
            points.Select(point => (point.X - point.Error, point.Y, point.X + point.Error, point.Y)),
            style.Color
        );
        panel.Points(points.Select(point => (point.X, point.Y)), style, legend);
    }

    private static Plot Shares(HoldoutRow[][] groups, int sigmas, double honest, Func<HoldoutRow, double> share)
    {
        var panel = new Panel(
            "N behind the prediction (and number of tests)",
            Invariant($"Share within {sigmas}σ"),
            Invariant($"Held out, at {sigmas}σ: an honest error gives {Text.Percent(honest)}")
        );
        panel.Line([(-0.6, honest), (groups.Length - 0.4, honest)], Style.Ink, width: 1);
        panel.Bars(groups.Skip(1).Select((_, i) => (i + 0.5, -1.0, i + 0.5, 2.0)), Colors.Black.WithAlpha(0.1));
        foreach ((int place, HoldoutRow overall) in groups[0].Index())
        {
            IntervalKind? kind = overall.Kind;
            panel
                .Points(
                    groups.Select((rows, group) => (group + 0.1 * (place - 3), share(rows[place]))),
                    kind is null ? Style.Ink : Style.Of((int)kind),
                    IntervalName.Of(kind)
                )!
                .MarkerSize = kind is null ? 12 : 8;
        }

        Plot plot = panel.Finish();
        plot.Axes.SetLimits(-0.6, groups.Length - 0.4, -0.03, 1.03);
        plot.Axes.Left.TickGenerator = Panel.ShareTicks();
        plot.Axes.Bottom.TickGenerator = new NumericManual([
            .. groups.Select(
                (rows, group) =>
                    Tick.Major(group, Invariant($"{(group == 0 ? "all" : Range(rows[0]))}\n({rows[0].TestCount:N0})"))
            ),
        ]);
        plot.Grid.XAxisStyle.IsVisible = false;
        return plot;

        static string Range(HoldoutRow row) =>
            Text.Range(row.MinMeasurements, row.MaxMeasurements).TrimStart([.. "N ="]);
    }
}
