using Galdist.Hubble;
using Galdist.Plots.Drawing;
using MathNet.Numerics.Statistics;
using ScottPlot;
using SkiaSharp;

namespace Galdist.Plots;

/// <summary>Figures of H0 and of peculiar velocities.</summary>
public static class HubbleFigures
{
    private const string VelocityLabel = "cz in the CMB's frame (km/s)",
        ResidualLabel = "Residual (mag)";

    /// <summary>In km/s. Slower galaxies say nothing of the Hubble law, and would stretch a log axis.</summary>
    private const double Slowest = 300;

    private const int MostFamilies = 6;

    /// <summary>Moduli against velocity above 300 km/s, by family, with the Hubble law and the residuals.</summary>
    public static Figure PlotHubbleDiagram(this HubbleResult result)
    {
        HubbleRow[] rows = Shown(result);
        Panel top = new("", "Distance modulus (mag)", Title(result), logX: true),
            bottom = new(VelocityLabel, ResidualLabel, logX: true);
        foreach ((string name, Style style, HubbleRow[] own) in ByFamily(rows))
        {
            top.Points(own.Select(row => (Cz(row), row.Direct.Modulus)), style, crowd: rows.Length / 3);
            bottom.Points(own.Select(row => (Cz(row), row.Residual!.Value)), style, name, rows.Length / 3);
        }

        double[] grid = Panel.LogGrid(rows.Min(Cz), rows.Max(Cz));
        double h0 = result.Cosmology.HubbleConstant;
        var law = grid.Select(v => (v, DistanceModulus.FromMpc(result.Cosmology.Hubble(v) / h0)));
        top.Line(law, Style.Ink, width: 1.5f);
        MarkRange(bottom, result, rows, 2);
        (Plot upper, Plot lower) = (top.Finish(), bottom.Finish());
        lower.Axes.SetLimitsY(-2, 2);
        upper.Axes.SetLimitsX(lower.Axes.Bottom.Min, lower.Axes.Bottom.Max);
        (upper.Axes.Left.MinimumSize, lower.Axes.Left.MinimumSize) = (70, 70);
        return new Figure(960, 820, (upper, new SKRect(0, 0, 1, 0.55f)), (lower, new SKRect(0, 0.55f, 1, 1)));
    }

    /// <summary>Each family's median residual in bins of velocity above 900 km/s. The bars ignore the flow.</summary>
    public static Figure PlotResiduals(this HubbleResult result)
    {
        HubbleRow[] rows = Array.FindAll(Shown(result), row => Cz(row) > 3 * Slowest);
        var panel = new Panel(VelocityLabel, "Median residual (mag)", Title(result), logX: true);
        foreach ((string name, Style style, HubbleRow[] own) in ByFamily(rows))
        {
            (double V, double Median, double Error)[] bins =
            [
                .. from row in own
                group row by Math.Floor(6 * Math.Log10(Cz(row))) into bin
                let residuals = bin.Select(row => row.Residual!.Value).ToArray()
                where residuals.Length >= 5
                select (
                    bin.Select(Cz).Median(),
                    residuals.Median(),
                    0.93 * residuals.InterquartileRange() / Math.Sqrt(residuals.Length)
                ),
            ];
            panel.Bars(bins.Select(bin => (bin.V, bin.Median - bin.Error, bin.V, bin.Median + bin.Error)), style.Color);
            panel.Points(bins.Select(bin => (bin.V, bin.Median)), style, name);
        }

        MarkRange(panel, result, rows, 0.5);
        return new Figure(960, 500, (panel.Finish(), new SKRect(0, 0, 1, 1)));
    }

    /// <summary>The sky, with the weighted mean peculiar velocity of each patch and of the 40 richest groups.</summary>
    public static Figure PlotPeculiarVelocities(this HubbleResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return new Figure(960, 600, (VelocityMap.Draw(result.Rows), new SKRect(0, 0, 1, 1)));
    }

    private static double Cz(HubbleRow row) => row.Facts.CmbVelocity!.Value;

    private static string Title(HubbleResult result) =>
        Invariant($"Against the Hubble law for H0 = {result.Cosmology.HubbleConstant:F1} km/s/Mpc");

    private static HubbleRow[] Shown(HubbleResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return [.. result.Rows.Where(row => Cz(row) > Slowest)];
    }

    /// <summary>The largest first, so that it lies under the rest. The smallest are drawn as one.</summary>
    private static IEnumerable<(string Name, Style Style, HubbleRow[] Rows)> ByFamily(HubbleRow[] rows)
    {
        HubbleRow[][] all = [.. rows.GroupBy(row => row.Family, (_, own) => own.ToArray()).OrderBy(own => -own.Length)];
        return all.Take(MostFamilies)
            .Select((own, i) => (own[0].Family, Style.Of(i), own))
            .Append(("others", Style.Faint, [.. all.Skip(MostFamilies).SelectMany(own => own)]));
    }

    private static void MarkRange(Panel panel, HubbleResult result, HubbleRow[] rows, double height)
    {
        double from = Math.Max(result.Settings.MinVelocity, rows.Min(Cz)),
            to = Math.Min(result.Settings.MaxVelocity, rows.Max(Cz));
        panel.Band([(from, -height, height), (to, -height, height)], Colors.Black.WithAlpha(0.06), "range of the fit");
        panel.Line([(rows.Min(Cz), 0), (rows.Max(Cz), 0)], Style.Ink, width: 1.5f);
    }
}
