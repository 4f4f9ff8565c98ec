using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Galdist.Plots.Drawing;

/// <summary>
/// A least-squares line in log-log. Over five decades, a line in the plain values would follow only the farthest
/// points.
/// </summary>
internal static class PowerLaw
{
    /// <summary>Draws the line and its 95% confidence band, if the points determine them.</summary>
    public static void Regression(this Panel panel, IReadOnlyList<(double X, double Y)> points, Style style)
    {
        double[] x = [.. points.Select(point => Math.Log(point.X))],
            y = [.. points.Select(point => Math.Log(point.Y))];
        if (x.Length < 3 || x.Min() == x.Max())
        {
            return;
        }

        (double intercept, double slope) = Fit.Line(x, y);
        double mean = x.Average(),
            spread = x.Sum(value => Math.Pow(value - mean, 2));
        double variance = x.Zip(y, (xi, yi) => Math.Pow(yi - intercept - slope * xi, 2)).Sum() / (x.Length - 2);
        double t = StudentT.InvCDF(0, 1, x.Length - 2, 0.975);
        (double X, double Y, double Factor)[] line =
        [
            .. from at in Generate.LinearSpaced(40, x.Min(), x.Max())
            let error = Math.Sqrt(variance * (1.0 / x.Length + Math.Pow(at - mean, 2) / spread))
            select (Math.Exp(at), Math.Exp(intercept + slope * at), Math.Exp(t * error)),
        ];
        panel.Band(
            line.Select(point => (point.X, point.Y / point.Factor, point.Y * point.Factor)),
            style.Color.WithAlpha(0.3)
        );
        panel.Line(line.Select(point => (point.X, point.Y)), style with { Color = style.Color.Darken(0.3) });
    }
}
