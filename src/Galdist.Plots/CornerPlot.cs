using Galdist.Mcmc;
using Galdist.Plots.Drawing;
using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace Galdist.Plots;

/// <summary>Lays out and draws the panels of a corner plot.</summary>
internal static class CornerPlot
{
    public const int TitleSize = 13;

    private const int Cell = 230,
        LeftMargin = 90,
        BottomMargin = 50,
        TopMargin = 38,
        LegendHeight = 44;
    private const int MostBins = 400;

    private static readonly Style Truth = Style.Ink;

    public static Figure Draw(Chain chain, CornerOptions options)
    {
        string[] names = [.. options.NamesIn(chain, nameof(options))];
        int count = names.Length,
            cell = Math.Min(count == 1 ? 2 * Cell : Cell, 9500 / count);
        CornerAxis[] axes = Array.ConvertAll(names, name => new CornerAxis(name, chain, options, cell - 12));
        int forLabels = Labels.ExtraPixels(axes.Select(axis => axis.Label)),
            leftMargin = LeftMargin + forLabels,
            bottomMargin = BottomMargin + forLabels,
            topMargin = TopMargin + Labels.ExtraPixels(axes.Select(axis => axis.Title));
        bool hasTruths = axes.Any(axis => axis.Truth is not null);
        int legend = hasTruths || options.Comparison is not null ? LegendHeight : 0;
        float width = leftMargin + count * cell + 30,
            height = topMargin + count * cell + bottomMargin + legend;
        var layout = new List<(Plot, SKRect)>();
        for (int row = 0; row < count; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                bool last = row == count - 1,
                    labelsY = column == 0 && row > 0,
                    diagonal = row == column;
                var panel = new Panel(
                    last ? axes[column].Label : "",
                    labelsY ? axes[row].Label : "",
                    diagonal ? axes[row].Title : ""
                );
                Plot plot = diagonal ? Histogram(panel, axes[row]) : Contours(panel, axes[column], axes[row]);
                plot.HideGrid();
                plot.Axes.Title.Label.FontSize = TitleSize;
                plot.Axes.Bottom.TickGenerator = axes[column].Ticks.Generator(last);
                plot.Axes.Left.TickGenerator = diagonal ? new NumericManual() : axes[row].Ticks.Generator(labelsY);

                // A panel reaches out into the margin, or the empty cell, that its labels need.
                int left = column == 0 ? leftMargin : 0,
                    top = diagonal ? topMargin : 0,
                    bottom = last ? bottomMargin : 0;
                plot.FigureBackground.Color = Colors.Transparent;
                plot.Layout.Fixed(new PixelPadding(left + 6, 6, bottom + 6, top + 6));
                layout.Add(
                    (
                        plot,
                        SKRect.Create(
                            (leftMargin + column * cell - left) / width,
                            (topMargin + row * cell - top) / height,
                            (cell + left) / width,
                            (cell + top + bottom) / height
                        )
                    )
                );
            }
        }

        if (legend > 0)
        {
            layout.Add((Legend(options, hasTruths), SKRect.Create(0, 1 - legend / height, 1, legend / height)));
        }

        return new Figure((int)width, (int)height, layout);
    }

    private static Plot Histogram(Panel panel, CornerAxis axis)
    {
        double top =
            1.08
            * Math.Max(
                Bars(panel, axis.First, axis.View, Style.Of(0)),
                axis.Second is null ? 0 : Bars(panel, axis.Second, axis.View, Style.Of(1))
            );
        (double low, double median, double high) = axis.First.Percentiles;
        foreach (double value in (double[])[low, median, high])
        {
            panel.Line([(value, 0), (value, top)], Style.Of(0) with { Pattern = LinePattern.DenselyDashed }, width: 1);
        }

        return Finish(panel, axis, 0, top, null);
    }

    /// <summary>Draws a density, so that chains of different lengths compare, and returns its peak.</summary>
    private static double Bars(Panel panel, Marginal marginal, Bins view, Style style)
    {
        // A wide view gets more bins, or a narrow chain would fall into one.
        Bins bins = view with
        {
            Count = (int)Math.Clamp(Math.Round((view.To - view.From) / marginal.Bulk.Width), view.Count, MostBins),
        };
        bins = marginal.IsWhole ? bins.OfWholeNumbers() : bins;
        double[] density = new double[bins.Count];
        foreach (int bin in marginal.Values.Select(bins.Of).OfType<int>())
        {
            density[bin] += 1 / (marginal.Values.Length * bins.Width);
        }

        panel.Band(
            density.SelectMany((value, bin) => new[] { (bins.At(bin), 0.0, value), (bins.At(bin + 1), 0.0, value) }),
            style.Color.WithAlpha(0.55)
        );
        return density.Max();
    }

    private static Plot Contours(Panel panel, CornerAxis x, CornerAxis y)
    {
        int stride = x.First.Values.Length / 1500 | 1;
        panel.Points(
            x.First.Values.Zip(y.First.Values)
                .Where(
                    (point, i) =>
                        i % stride == 0 && x.View.Of(point.First) is not null && y.View.Of(point.Second) is not null
                ),
            Style.Faint,
            crowd: 20_000
        );
        JointDensity.Draw(panel.Plot, x.First, y.First, Style.Of(0));
        if (x.Second is not null && y.Second is not null)
        {
            JointDensity.Draw(panel.Plot, x.Second, y.Second, Style.Of(1));
        }

        return Finish(panel, x, y.View.From, y.View.To, y.Truth);
    }

    private static Plot Finish(Panel panel, CornerAxis x, double bottom, double top, double? trueY)
    {
        if (x.Truth is double across)
        {
            panel.Line([(across, bottom), (across, top)], Truth, width: 1.5f);
        }

        if (trueY is double up)
        {
            panel.Line([(x.View.From, up), (x.View.To, up)], Truth, width: 1.5f);
        }

        Plot plot = panel.Finish();
        plot.Axes.SetLimits(x.View.From, x.View.To, bottom, top);
        return plot;
    }

    private static Plot Legend(CornerOptions options, bool hasTruths)
    {
        var panel = new Panel("", "");
        Plot plot = panel.Finish();
        panel.Legend(options.Label, Style.Of(0), asLine: true);
        panel.Legend(
            options.Comparison is null ? null : options.ComparisonLabel,
            Style.Of(1) with
            {
                Pattern = LinePattern.Solid,
            },
            asLine: true
        );
        panel.Legend(hasTruths ? "true value" : null, Truth, asLine: true);
        plot.HideAxesAndGrid();
        Legend legend = plot.ShowLegend(Alignment.MiddleCenter, Orientation.Horizontal);
        (legend.FontName, legend.FontSize, legend.OutlineWidth) = (BundledFont.Name, 13, 0);
        (legend.ShadowColor, legend.TightHorizontalWrapping) = (Colors.Transparent, true);
        return plot;
    }
}
