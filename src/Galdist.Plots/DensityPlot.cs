using Galdist.Consensus;
using Galdist.Flow;
using Galdist.Plots.Drawing;
using ScottPlot;
using Generate = MathNet.Numerics.Generate;

namespace Galdist.Plots;

/// <summary>Draws the distribution of one galaxy's modulus, over those of its parts.</summary>
internal sealed class DensityPlot(ModulusDistribution main, string label, params DensityPlot.Part[] parts)
{
    public static Color Shade { get; } = Style.Faint.Color.WithAlpha(0.3);

    public ConsensusDistance Distance => main.Distance;

    /// <summary>The moduli that must be in view. A part's tails may leave it.</summary>
    public double[] Ends =>
        [
            main.InverseCumulativeDistribution(0.005),
            main.InverseCumulativeDistribution(0.995),
            .. parts.SelectMany(part => new[] { part.Curve.Distance.Modulus16, part.Curve.Distance.Modulus84 }),
        ];

    public static DensityPlot Of(ConsensusEstimate estimate) => new(estimate, "consensus");

    public static DensityPlot Of(FlowEstimate estimate) =>
        estimate is { Direct: { } direct, Redshift: { } redshift }
            ? new(estimate, "combined", new(direct, "direct", Style.Of(0)), new(redshift, "redshift", Style.Of(1)))
            : new(estimate, estimate.Direct is null ? "redshift" : "direct");

    public Plot Draw(string name, double left, double right, string xLabel = "")
    {
        var panel = new Panel(xLabel, "Density (1/mag)", $"{Labels.Shortened(name, 30)}: {Distance}");
        Part[] all = [new(main, label, Style.Ink), .. parts];

        // An even grid alone would step over a narrow peak.
        double[] grid =
            [.. Generate.LinearSpaced(500, left, right).Concat(all.SelectMany(part => Core(part.Curve))).Order()];
        panel.Band(Core(main).Select(x => (x, 0.0, main.Density(x))), Shade, "68% interval");
        foreach (Part part in all)
        {
            panel.Line(grid.Select(x => (x, part.Curve.Density(x))), part.Style, part.Label, width: 2);
        }

        Plot plot = panel.Finish();
        plot.Axes.SetLimits(left, right, 0, 1.08 * all.Max(part => grid.Max(part.Curve.Density)));
        return plot;
    }

    private static double[] Core(ModulusDistribution curve) =>
        Generate.LinearSpaced(60, curve.Distance.Modulus16, curve.Distance.Modulus84);

    internal sealed record Part(ModulusDistribution Curve, string Label, Style Style);
}
