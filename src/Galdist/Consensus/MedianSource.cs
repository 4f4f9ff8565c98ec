using MathNet.Numerics.Statistics;

namespace Galdist.Consensus;

/// <summary>
/// The baseline against which a source is called offset. A family's mean would not do: one bad paper drags it, and
/// the sound ones then seem offset the other way.
/// </summary>
internal static class MedianSource
{
    /// <summary>
    /// The median of some sources' offsets. Each has one vote, so that a large bad paper cannot outvote the rest.
    /// </summary>
    /// <param name="offsets">Their offsets from the family's zero point.</param>
    /// <param name="zeroPoint">That zero point. Between two middle sources, the scale of all families decides.</param>
    public static double Of(double[] offsets, double zeroPoint) =>
        offsets.Length == 0
            ? 0
            : ArrayStatistics.MedianInplace(offsets.Length % 2 == 0 ? [.. offsets, -zeroPoint] : [.. offsets]);

    /// <summary>The most clearly offset first.</summary>
    public static SourceCalibration[] Sorted(IEnumerable<SourceCalibration> sources) =>
        [
            .. sources.OrderByDescending(source =>
                Math.Abs(source.OffsetFromMedian.Mean) / source.OffsetFromMedian.StdDev
            ),
        ];

    /// <summary>
    /// For a file that has only the offsets from the means. Without the draws, a source and the one nearest the median
    /// are taken to be independent.
    /// </summary>
    public static SourceCalibration[] Restore(Calibration stored) =>
        Sorted(
            from source in stored.Sources
            group source by stored.Methods.Label(source.Method).FamilyKey into family
            let zeroPoint = stored.ZeroPoint(stored.Methods.Label(family.First().Method))
            let median = Of([.. family.Select(source => source.Offset.Mean)], zeroPoint.Mean)
            let nearest = family.MinBy(source => Math.Abs(source.Offset.Mean - median))
            from source in family
            select source with
            {
                OffsetFromMedian = new(
                    source.Offset.Mean - median,
                    double.Hypot(source.Offset.StdDev, nearest.Offset.StdDev)
                ),
            }
        );
}
