namespace Galdist.Consensus;

/// <summary>What the model assumes of a family's six scales before it sees a catalog, in magnitudes.</summary>
/// <param name="medians">The medians of their lognormal priors.</param>
/// <param name="widths">The standard deviations of their logarithms.</param>
internal sealed class Priors(double[] medians, double[] widths)
{
    /// <summary>The scale of the gamma prior on 1/ω², where ω is the spread of the sources' zero points.</summary>
    public const double SourceSpread = 0.08;

    public static Priors Usual { get; } = new([0.08, 0.7, 0.3, 0.4, 0.04, 0.15], [1, 0.5, 0.7, 0.7, 1, 1]);

    /// <summary>Geometry needs no calibration, so little is hidden from its quoted error.</summary>
    public static Priors Geometric { get; } = new([0.01, 0.7, 0.3, 0.4, 0.01, 0.15], [0.5, 0.3, 0.7, 0.5, 0.5, 1]);

    public double[] LogMedians { get; } = Array.ConvertAll(medians, Math.Log);

    public double[] Widths => widths;

    public Scales AtMedians { get; } = Scales.Of(scale => medians[scale] * medians[scale]);

    public static Priors For(string family) =>
        MethodTable.Standard.Entries.Any(entry => entry.IsGeometric && (entry.Family ?? entry.Name) == family)
            ? Geometric
            : Usual;

    /// <summary>The standard deviation of a family's zero point.</summary>
    public static double ZeroPoint(bool isAnchor) => isAnchor ? 0.03 : 0.1;

    /// <summary>The mean and the standard deviation of a scale's prior.</summary>
    public Uncertain Of(int scale)
    {
        double inflation = Math.Exp(widths[scale] * widths[scale]),
            mean = medians[scale] * Math.Sqrt(inflation);
        return new Uncertain(mean, mean * Math.Sqrt(inflation - 1));
    }
}
