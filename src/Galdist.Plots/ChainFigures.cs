using Galdist.Mcmc;
using Galdist.Plots.Drawing;
using ScottPlot;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace Galdist.Plots;

/// <summary>Figures of any chain.</summary>
public static class ChainFigures
{
    private const int Cell = 230,
        LeftMargin = 80,
        BottomMargin = 50,
        TopMargin = 38;
    private const int MostWalkers = 12,
        MostRows = 600;

    /// <summary>
    /// Each parameter's histogram, titled with its 16th, 50th and 84th percentiles, and each pair's 68% and 95%
    /// contours.
    /// </summary>
    /// <param name="chain">A chain without its burn-in.</param>
    /// <param name="units">The unit of each parameter that has one, for the axes.</param>
    /// <exception cref="ArgumentException">The chain is empty, or a parameter never changes.</exception>
    public static Figure PlotCorner(this Chain chain, IReadOnlyDictionary<string, string>? units = null)
    {
        ArgumentNullException.ThrowIfNull(chain);
        Marginal[] marginals = [.. chain.ParameterNames.Select(name => new Marginal(name, chain.Values(name)))];
        int count = marginals.Length,
            cell = Math.Min(count == 1 ? 2 * Cell : Cell, 9800 / count);
        float width = LeftMargin + count * cell + 30,
            height = TopMargin + count * cell + BottomMargin;
        var layout = new List<(Plot, SKRect)>();
        for (int row = 0; row < count; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                bool last = row == count - 1,
                    labelsY = column == 0 && row > 0,
                    diagonal = row == column;
                var panel = new Panel(
                    last ? Label(marginals[column].Name, units) : "",
                    labelsY ? Label(marginals[row].Name, units) : "",
                    diagonal ? marginals[row].Title : ""
                );
                Plot plot = diagonal
                    ? Histogram(panel, marginals[row])
                    : Contours(panel, marginals[column], marginals[row]);
                plot.HideGrid();
                plot.Axes.Title.Label.FontSize = 13;
                plot.Axes.Bottom.TickGenerator = marginals[column].Ticks(last);
                plot.Axes.Left.TickGenerator = diagonal ? new NumericManual() : marginals[row].Ticks(labelsY);

                // A panel reaches out into the margin, or the empty cell, that its labels need.
                int left = column == 0 ? LeftMargin : 0,
                    top = diagonal ? TopMargin : 0,
                    bottom = last ? BottomMargin : 0;
                plot.FigureBackground.Color = Colors.Transparent;
                plot.Layout.Fixed(new PixelPadding(left + 6, 6, bottom + 6, top + 6));
                layout.Add(
                    (
                        plot,
                        SKRect.Create(
                            (LeftMargin + column * cell - left) / width,
                            (TopMargin + row * cell - top) / height,
                            (cell + left) / width,
                            (cell + top + bottom) / height
                        )
                    )
                );
            }
        }

        return new Figure((int)width, (int)height, layout);
    }

    /// <summary>The paths of up to twelve walkers, in a panel for each parameter.</summary>
    /// <param name="chain">A chain.</param>
    /// <param name="units">The unit of each parameter that has one, for the axes.</param>
    public static Figure PlotTrace(this Chain chain, IReadOnlyDictionary<string, string>? units = null)
    {
        ArgumentNullException.ThrowIfNull(chain);
        Chain shown = chain.Thin(Math.Max(chain.Length / MostRows, 1));
        int count = chain.ParameterNames.Count;
        return new Figure(
            900,
            Math.Min(190 * count, 10_000),
            chain.ParameterNames.Select(
                (name, index) =>
                {
                    var panel = new Panel("Step", Label(name, units));
                    for (int walker = Math.Min(chain.WalkerCount, MostWalkers) - 1; walker >= 0; walker--)
                    {
                        Style style =
                            walker == 0 ? Style.Of(0) : Style.Ink with { Color = Style.Faint.Color.WithAlpha(0.25) };
                        panel.Line(
                            shown
                                .Trace(name, walker)
                                .Select((value, row) => (shown.FirstStep + (double)row * shown.Thinning, value)),
                            style,
                            width: 1
                        );
                    }

                    Plot plot = panel.Finish();
                    plot.Axes.Left.MinimumSize = 85;
                    return (plot, SKRect.Create(0, (float)index / count, 1, 1f / count));
                }
            )
        );
    }

    private static string Label(string name, IReadOnlyDictionary<string, string>? units) =>
        units?.GetValueOrDefault(name) is string unit ? $"{name} ({unit})" : name;

    private static Plot Histogram(Panel panel, Marginal marginal)
    {
        double[] counts = new double[Marginal.Bins];
        foreach (int bin in marginal.Values.Select(marginal.BinOf).OfType<int>())
        {
            counts[bin]++;
        }

        panel.Band(
            counts.SelectMany(
                (value, bin) => new[] { (marginal.At(bin), 0.0, value), (marginal.At(bin + 1), 0.0, value) }
            ),
            Style.Of(0).Color.WithAlpha(0.55)
        );
        double top = 1.08 * counts.Max();
        foreach (
            double value in (double[])[marginal.Percentiles.P16, marginal.Percentiles.Median, marginal.Percentiles.P84]
        )
        {
            panel.Line([(value, 0), (value, top)], Style.Ink with { Pattern = LinePattern.DenselyDashed }, width: 1);
        }

        Plot plot = panel.Finish();
        plot.Axes.SetLimits(marginal.At(0), marginal.At(Marginal.Bins), 0, top);
        return plot;
    }

    private static Plot Contours(Panel panel, Marginal x, Marginal y)
    {
        int stride = x.Values.Length / 1500 | 1;
        panel.Points(x.Values.Zip(y.Values).Where((_, i) => i % stride == 0), Style.Faint, crowd: 20_000);
        double[,] density = x.JointWith(y);
        var grid = new Coordinates3d[Marginal.Bins, Marginal.Bins];
        for (int row = 0; row < Marginal.Bins; row++)
        {
            for (int column = 0; column < Marginal.Bins; column++)
            {
                grid[row, column] = new Coordinates3d(x.At(column + 0.5), y.At(row + 0.5), density[row, column]);
            }
        }

        ContourLines contours = panel.Plot.Add.ContourLines(grid);
        contours.ContourLineLevels = [LevelHolding(density, 0.95), LevelHolding(density, 0.68)];
        contours.Update(grid);
        (contours.LineColor, contours.LineWidth, contours.LabelStyle.IsVisible) = (Style.Of(0).Color, 2, false);
        Plot plot = panel.Finish();
        plot.Axes.SetLimits(x.At(0), x.At(Marginal.Bins), y.At(0), y.At(Marginal.Bins));
        return plot;
    }

    /// <summary>The density above which a share of the mass lies.</summary>
    private static double LevelHolding(double[,] density, double share)
    {
        double[] falling = [.. density.Cast<double>().OrderDescending()];
        double left = share * falling.Sum();
        return falling.First(value => (left -= value) <= 0);
    }
}
