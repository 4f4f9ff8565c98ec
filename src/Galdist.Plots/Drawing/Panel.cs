using System.Globalization;
using ScottPlot;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;

namespace Galdist.Plots.Drawing;

/// <summary>
/// One set of axes in the house style. Callers give real values; on a log axis the plot holds their log₁₀.
/// </summary>
internal sealed class Panel
{
    /// <summary>A log axis spans at least this many decades, so that it always has labelled ticks.</summary>
    private const double LeastDecades = 0.4;

    private readonly bool logX,
        logY;

    public Panel(string xLabel, string yLabel, string title = "", bool logX = false, bool logY = false)
    {
        BundledFont.Register();
        (this.logX, this.logY, Plot) = (logX, logY, new Plot());
        foreach (
            (IAxis axis, string label, bool log) in new (IAxis, string, bool)[]
            {
                (Plot.Axes.Bottom, xLabel, logX),
                (Plot.Axes.Left, yLabel, logY),
            }
        )
        {
            (axis.Label.Text, axis.Label.FontSize, axis.TickLabelStyle.FontSize) = (label, 15, 13);
            axis.TickGenerator = log
                ? new LogTicks()
                : new NumericAutomatic { LabelFormatter = TickLabel, TickDensity = 0.7 };
        }

        Plot.Title(title, 15);
        Plot.Grid.MajorLineColor = Colors.Black.WithAlpha(0.06);
        Plot.HideLegend();
    }

    public Plot Plot { get; }

    /// <summary>Points, smaller and fainter the more there are, with a legend entry at full strength.</summary>
    public Scatter? Points(IEnumerable<(double X, double Y)> points, Style style, string? legend = null, int crowd = 0)
    {
        if (Series(points, style) is not Scatter series)
        {
            return null;
        }

        crowd = Math.Max(crowd, series.Data.GetScatterPoints().Count);
        (series.LineWidth, series.MarkerShape, series.MarkerLineWidth) = (
            0,
            style.Marker,
            style.Marker.ToString().StartsWith("Filled", StringComparison.Ordinal) ? 0 : 1.2f
        );
        series.MarkerSize = (float)Math.Clamp(20 / Math.Pow(crowd, 0.2), 2.5, 8);
        series.Color = style.Color.WithAlpha(Math.Clamp(3.2 / Math.Pow(crowd, 0.28), 0.15, 1));
        Legend(legend, style, asLine: false);
        return series;
    }

    public Scatter? Line(
        IEnumerable<(double X, double Y)> points,
        Style style,
        string? legend = null,
        float width = 2.5f
    )
    {
        if (Series(points, style) is not Scatter series)
        {
            return null;
        }

        (series.LineWidth, series.LinePattern, series.MarkerSize) = (width, style.Pattern, 0);
        Legend(legend, style, asLine: true);
        return series;
    }

    public void Band(IEnumerable<(double X, double Low, double High)> band, Color color, string? legend = null)
    {
        FillY fill = Plot.Add.FillY([.. band.Select(point => (X(point.X), Y(point.High), Y(point.Low)))]);
        (fill.FillColor, fill.LineWidth, fill.MarkerSize) = (color, 0, 0);
        if (legend is not null)
        {
            Plot.Legend.ManualItems.Add(new LegendItem { LabelText = legend, FillColor = color });
        }
    }

    /// <summary>Straight bars, such as error bars.</summary>
    public void Bars(IEnumerable<(double X1, double Y1, double X2, double Y2)> bars, Color color)
    {
        foreach ((double x1, double y1, double x2, double y2) in bars)
        {
            LinePlot bar = Plot.Add.Line(X(x1), Y(y1), X(x2), Y(y2));
            (bar.LineColor, bar.LineWidth) = (color, 1.5f);
        }
    }

    /// <summary>
    /// A line or a marker, never both: a marker after a dashed line makes Skia's SVG writer print warnings.
    /// </summary>
    public void Legend(string? text, Style style, bool asLine)
    {
        if (text is not null)
        {
            Plot.Legend.ManualItems.Add(
                new LegendItem
                {
                    LabelText = text,
                    LineStyle = new LineStyle
                    {
                        Color = style.Color,
                        Width = asLine ? 2.5f : 0,
                        Pattern = style.Pattern,
                    },
                    MarkerStyle = new MarkerStyle(asLine ? MarkerShape.None : style.Marker, 9, style.Color),
                }
            );
        }
    }

    /// <summary>Fits the axes to the data and puts the legend under them, where it covers nothing.</summary>
    public Plot Finish()
    {
        Plot.Axes.Margins(0.04, 0.06);
        foreach ((IAxis axis, bool log) in new (IAxis, bool)[] { (Plot.Axes.Bottom, logX), (Plot.Axes.Left, logY) })
        {
            double missing = log ? Math.Max(LeastDecades - (axis.Max - axis.Min), 0) : 0;
            (axis.Min, axis.Max) = (axis.Min - missing / 2, axis.Max + missing / 2);
        }

        Plot.Font.Set(BundledFont.Name);
        Plot.Axes.Right.MinimumSize = 26;
        if (Plot.Legend.ManualItems.Count > 0)
        {
            Legend legend = Plot.Legend;
            (legend.FontName, legend.FontSize, legend.OutlineWidth, legend.ShadowColor) = (
                BundledFont.Name,
                13,
                0,
                Colors.Transparent
            );
            (legend.SymbolWidth, legend.TightHorizontalWrapping) = (30, true);
            Plot.ShowLegend(Edge.Bottom).Padding = new PixelPadding(0);
        }

        return Plot;
    }

    /// <summary>Gives some plots the same limits, wide enough for all of them.</summary>
    public static void ShareLimits(IReadOnlyList<Plot> plots)
    {
        AxisLimits[] all = [.. plots.Select(plot => plot.Axes.GetLimits())];
        var widest = new AxisLimits(
            all.Min(one => one.Left),
            all.Max(one => one.Right),
            all.Min(one => one.Bottom),
            all.Max(one => one.Top)
        );
        foreach (Plot plot in plots)
        {
            plot.Axes.SetLimits(widest);
        }
    }

    /// <summary>Evenly spaced values on a log axis, from one end to the other.</summary>
    public static double[] LogGrid(double from, double to, int count = 60) =>
        MathNet.Numerics.Generate.LogSpaced(count, Math.Log10(from), Math.Log10(to));

    /// <summary>Ticks from 0 to 1 and none beyond, for a probability.</summary>
    public static NumericManual ShareTicks() =>
        new([.. Enumerable.Range(0, 6).Select(fifths => Tick.Major(fifths / 5.0, TickLabel(fifths / 5.0)))]);

    private static string TickLabel(double value) =>
        value.ToString("G8", CultureInfo.InvariantCulture) is var text && text == "-0" ? "0" : text;

    private Scatter? Series(IEnumerable<(double X, double Y)> points, Style style) =>
        points.Select(point => new Coordinates(X(point.X), Y(point.Y))).ToArray() is [_, ..] coordinates
            ? Plot.Add.Scatter(coordinates, style.Color)
            : null;

    private double X(double value) => logX ? Math.Log10(value) : value;

    private double Y(double value) => logY ? Math.Log10(value) : value;
}
