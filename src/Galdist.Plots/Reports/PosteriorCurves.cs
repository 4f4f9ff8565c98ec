using Galdist.Consensus;
using Galdist.Flow;

namespace Galdist.Plots.Reports;

/// <summary>A posterior as the few points that report.js draws.</summary>
internal static class PosteriorCurves
{
    private const int Points = 41;

    /// <summary>
    /// The posterior, and then the measurements' and the redshift's parts where it has both. Each curve has the ends
    /// that all share, and then evenly spaced densities in percent of the highest.
    /// </summary>
    public static IEnumerable<double[]> Of(ModulusDistribution posterior)
    {
        ModulusDistribution[] curves = posterior is FlowEstimate { Direct: { } direct, Redshift: { } redshift }
            ? [posterior, direct, redshift]
            : [posterior];
        ConsensusDistance first = posterior.Distance;
        double low = Math.Min(first.Modulus02 - 1.5 * first.Error, curves.Min(curve => curve.Distance.Modulus16)),
            high = Math.Max(first.Modulus98 + 1.5 * first.Error, curves.Max(curve => curve.Distance.Modulus84));

        // The parts widen the range, in which a narrow peak then needs more points.
        double[] grid = MathNet.Numerics.Generate.LinearSpaced(curves.Length > 1 ? 2 * Points : Points, low, high);
        double[][] heights = Array.ConvertAll(curves, curve => Array.ConvertAll(grid, curve.Density));
        double peak = heights.Max(curve => curve.Max());
        return heights.Select(double[] (curve) => [low, high, .. curve.Select(y => Math.Round(100 * y / peak))]);
    }
}
