using Galdist.Numerics;
using ScottPlot;
using ScottPlot.Plottables;

namespace Galdist.Plots.Drawing;

/// <summary>Two parameters' samples, counted on a grid and smoothed over neighbouring bins.</summary>
internal sealed class JointDensity
{
    private readonly Bins across,
        up;
    private readonly double[,] counts;
    private readonly int samples;

    private JointDensity(double[] x, Bins across, double[] y, Bins up)
    {
        (this.across, this.up, counts, samples) = (across, up, new double[up.Count, across.Count], x.Length);
        for (int i = 0; i < samples; i++)
        {
            if (up.Of(y[i]) is int row && across.Of(x[i]) is int column)
            {
                for (int near = 0; near < 9; near++)
                {
                    (int dy, int dx) = (near / 3 - 1, near % 3 - 1);
                    counts[Math.Clamp(row + dy, 0, up.Count - 1), Math.Clamp(column + dx, 0, across.Count - 1)] +=
                        (2 - Math.Abs(dy)) * (2 - Math.Abs(dx)) / 16.0;
                }
            }
        }
    }

    /// <summary>Draws the 68% and 95% contours. The grids follow the samples, so the axes cannot change them.</summary>
    public static void Draw(Plot plot, Marginal x, Marginal y, Style style)
    {
        if (x.IsConstant || y.IsConstant)
        {
            return;
        }

        var random = new RandomStream(0);
        (double[] xs, double[] ys) = (Spread(x, random), Spread(y, random));
        var bulk = new JointDensity(xs, x.Bulk, ys, y.Bulk);
        if (bulk.LevelHolding(0.95) is not null)
        {
            bulk.Draw(plot, style, 0.95, 0.68);
            return;
        }

        new JointDensity(xs, x.Tails, ys, y.Tails).Draw(plot, style, 0.95);
        bulk.Draw(plot, style, 0.68);
    }

    /// <summary>A whole number fills its unit, as in its histogram, or the grid would show gaps.</summary>
    private static double[] Spread(Marginal marginal, RandomStream random) =>
        marginal.IsWhole
            ? Array.ConvertAll(marginal.Values, value => value + random.NextDouble() - 0.5)
            : marginal.Values;

    private void Draw(Plot plot, Style style, params double[] shares)
    {
        var grid = new Coordinates3d[up.Count, across.Count];
        for (int row = 0; row < up.Count; row++)
        {
            for (int column = 0; column < across.Count; column++)
            {
                grid[row, column] = new Coordinates3d(across.At(column + 0.5), up.At(row + 0.5), counts[row, column]);
            }
        }

        ContourLines contours = plot.Add.ContourLines(grid);
        contours.ContourLineLevels = [.. shares.Select(LevelHolding).OfType<double>()];
        contours.Update(grid);
        (contours.LineColor, contours.LineWidth, contours.LabelStyle.IsVisible) = (style.Color, 2, false);
    }

    /// <summary>The count above which a share of all samples lies, or null if too many are off the grid.</summary>
    private double? LevelHolding(double share)
    {
        double left = share * samples;
        return counts.Cast<double?>().OrderDescending().FirstOrDefault(count => (left -= count!.Value) <= 0);
    }
}
