using Galdist.Consensus;
using Galdist.Flow;
using Galdist.Plots.Drawing;
using MathNet.Numerics.Statistics;
using ScottPlot;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace Galdist.Plots;

/// <summary>Draws one galaxy's distance above its measurements, which get a line each.</summary>
internal sealed class ConsensusPlot
{
    /// <summary>With more lines than this, they are packed closer and only the families are named.</summary>
    private const int MostLabelled = 160;

    private const int LineHeight = 15,
        PackedHeight = 1100;

    private static readonly (MeasurementRole Role, MarkerShape Marker, string Legend)[] Roles =
    [
        (MeasurementRole.Used, MarkerShape.FilledCircle, "used"),
        (MeasurementRole.Outlier, MarkerShape.Eks, "outlier"),
        (MeasurementRole.Copy, MarkerShape.OpenCircle, "copy (unused)"),
        (MeasurementRole.Average, MarkerShape.OpenSquare, "average (unused)"),
        (MeasurementRole.Limit, MarkerShape.OpenTriangleUp, "limit (unused)"),
        (MeasurementRole.Indirect, MarkerShape.OpenDiamond, "indirect (unused)"),
        (MeasurementRole.NoMethod, MarkerShape.OpenTriangleDown, "no method of its own (unused)"),
        (MeasurementRole.TooRough, MarkerShape.Cross, "too rough (unused)"),
    ];

    private readonly ConsensusEstimate estimate;
    private readonly DensityPlot densities;
    private readonly ConsensusMeasurement[][] families;
    private readonly bool labelled;
    private readonly double left,
        right;

    public ConsensusPlot(ConsensusEstimate estimate, FlowEstimate? best = null)
    {
        (this.estimate, densities) = (estimate, best is null ? DensityPlot.Of(estimate) : DensityPlot.Of(best));
        families =
        [
            .. estimate
                .Measurements.OrderBy(row => row.CorrectedModulus)
                .GroupBy(row => row.Family)
                .OrderByDescending(family => family.Count())
                .Select(family => family.ToArray()),
        ];
        labelled = estimate.Measurements.Count + families.Length <= MostLabelled;
        (left, right) = Reach();
    }

    public Figure Draw(string name)
    {
        float upper = 270,
            rows = labelled
                ? LineHeight * (estimate.Measurements.Count + families.Length + 1)
                : Math.Min(PackedHeight + LineHeight * families.Length, 9000),
            height = upper + rows + 130;
        Plot posterior = densities.Draw(name, left, right),
            measurements = Measurements(rows);

        // Beside its axis, across the margin that the references need below.
        posterior.Axes.Left.Label.OffsetX = labelled ? 150 : 0;
        foreach (Plot plot in (Plot[])[posterior, measurements])
        {
            plot.Axes.SetLimitsX(left, right);
            plot.Axes.Left.MinimumSize = plot.Axes.Left.MaximumSize = labelled ? 220 : 70;
        }

        return new Figure(
            960,
            (int)height,
            (posterior, new SKRect(0, 0, 1, upper / height)),
            (measurements, new SKRect(0, upper / height, 1, 1))
        );
    }

    /// <summary>The posterior and the bulk of the measurements: a wild one would squeeze the rest to a line.</summary>
    private (double Left, double Right) Reach()
    {
        ConsensusDistance distance = estimate.Distance;
        double typical = estimate
                .Measurements.Select(row => Math.Abs(row.CorrectedModulus - distance.Modulus))
                .Median(),
            most = Math.Max(8 * Math.Max(typical, distance.Error), 0.5);
        double[] ends =
        [
            .. densities.Ends,
            .. from row in estimate.Measurements
            where Math.Abs(row.CorrectedModulus - distance.Modulus) <= most
            from side in (int[])[-1, 1]
            select Math.Clamp(End(row, side), distance.Modulus - most, distance.Modulus + most),
        ];
        double margin = 0.04 * (ends.Max() - ends.Min());
        return (ends.Min() - margin, ends.Max() + margin);
    }

    private static double End(ConsensusMeasurement row, int side) =>
        row.CorrectedModulus + side * (row.Measurement.Error ?? 0);

    private static void Write(Panel panel, string text, double x, double y, Color color, Alignment alignment)
    {
        Text label = panel.Plot.Add.Text(text, x, y);
        (label.LabelFontName, label.LabelFontSize, label.LabelFontColor) = (BundledFont.Name, 12, color);
        (label.LabelAlignment, label.OffsetX) = (alignment, alignment == Alignment.MiddleLeft ? 5 : -5);
    }

    private Plot Measurements(float pixels)
    {
        var panel = new Panel("Distance modulus ± quoted error, less the fitted zero points (mag)", "");
        ConsensusDistance distance = densities.Distance;

        // In lines; a family's name needs several of them once they are packed.
        double heading = labelled ? 1 : (double)LineHeight * estimate.Measurements.Count / PackedHeight,
            bottom = -(estimate.Measurements.Count + heading * families.Length + 0.5),
            y = 0;
        panel.Band([(distance.Modulus16, bottom, 0), (distance.Modulus84, bottom, 0)], DensityPlot.Shade);
        panel.Bars([(distance.Modulus, bottom, distance.Modulus, 0)], Style.Faint.Color);
        List<Tick> ticks = [];
        foreach ((int index, ConsensusMeasurement[] family) in families.Index())
        {
            Color color = Style.Of(index).Color;
            panel.Bars([(left, y, right, y)], Colors.Black.WithAlpha(0.12));
            string title = Invariant($"{Labels.Shortened(family[0].Family, 30)} ({family.Length:N0})");
            Write(panel, title, left, y - 0.6 * heading, color.Darken(0.25), Alignment.MiddleLeft);
            y -= heading;
            (ConsensusMeasurement Row, double Y)[] lines = [.. family.Select((row, i) => (row, y - i - 0.5))];
            Family(panel, lines, color, (float)Math.Clamp(2 * pixels / -bottom, 4, 8));
            ticks.AddRange(lines.Where(_ => labelled).Select(line => Tick.Major(line.Y, Source(line.Row))));
            y -= family.Length;
        }

        foreach ((MeasurementRole role, MarkerShape marker, string legend) in Roles)
        {
            bool occurs = estimate.Measurements.Any(row => row.Role == role);
            panel.Legend(occurs ? legend : null, Style.Ink with { Marker = marker }, asLine: false);
        }

        Plot plot = panel.Finish();
        plot.Axes.SetLimitsY(bottom, 0);
        (plot.Axes.Left.TickGenerator, plot.Axes.Left.TickLabelStyle.FontSize) = (new NumericManual([.. ticks]), 11);
        return plot;

        static string Source(ConsensusMeasurement row) =>
            Labels.Shortened(row.Measurement.Reference ?? row.Measurement.Method ?? "", 26);
    }

    private void Family(Panel panel, (ConsensusMeasurement Row, double Y)[] lines, Color color, float markerSize)
    {
        ILookup<bool, (ConsensusMeasurement Row, double Y)> inView = lines.ToLookup(line =>
            line.Row.CorrectedModulus >= left && line.Row.CorrectedModulus <= right
        );
        foreach ((MeasurementRole role, MarkerShape marker, _) in Roles)
        {
            (ConsensusMeasurement Row, double Y)[] part = [.. inView[true].Where(line => line.Row.Role == role)];
            panel.Bars(
                part.Select(line => (End(line.Row, -1), line.Y, End(line.Row, 1), line.Y)),
                color.WithAlpha(labelled && role == MeasurementRole.Used ? 0.9 : 0.35)
            );
            Style style = Style.Ink with { Marker = marker };
            if (panel.Points(part.Select(line => (line.Row.CorrectedModulus, line.Y)), style) is Scatter points)
            {
                bool outlier = role == MeasurementRole.Outlier;
                (points.Color, points.MarkerSize) = outlier ? (Style.Ink.Color, 8) : (color, markerSize);
            }
        }

        foreach ((ConsensusMeasurement row, double y) in inView[false])
        {
            bool below = row.CorrectedModulus < left;
            string role = row.Role == MeasurementRole.Used ? "" : $" ({RoleText.Of(row.Role)})",
                value = labelled ? Invariant($"{row.CorrectedModulus:F2}{role}") : "";
            Write(
                panel,
                below ? $"← {value}" : $"{value} →",
                below ? left : right,
                y,
                Style.Ink.Color,
                below ? Alignment.MiddleLeft : Alignment.MiddleRight
            );
        }
    }
}
