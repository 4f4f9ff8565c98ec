using MathNet.Numerics.Statistics;

namespace Galdist.Plots.Drawing;

/// <summary>One parameter's samples, and the ranges that hold most of them.</summary>
internal sealed class Marginal
{
    /// <param name="name">The parameter.</param>
    /// <param name="values">Its samples.</param>
    /// <param name="place">Where on the axis a sample is drawn, if not at its value.</param>
    public Marginal(string name, double[] values, Converter<double, double>? place = null)
    {
        (Name, Values) = (name, place is null ? values : Array.ConvertAll(values, place));
        double[] sorted = [.. values];
        Array.Sort(sorted);
        double Quantile(double p) => SortedArrayStatistics.QuantileCustom(sorted, p, QuantileDefinition.R7);
        Percentiles = new Percentiles(Quantile(0.16), Quantile(0.5), Quantile(0.84));
        double margin = 0.08 * (Quantile(0.999) - Quantile(0.001));
        if (!(margin > 0))
        {
            throw new UnsuitableDataException(
                $"{name} does not vary in the chain, so it has no distribution to draw.",
                nameof(values)
            );
        }

        // A heavy tail is cut at five times the title's error, but never so as to lose over 5% of the samples.
        (double low, double median, double high) = Percentiles;
        var whole = new Bins(
            Math.Max(Quantile(0.001) - margin, sorted[0]),
            Math.Min(Quantile(0.999) + margin, sorted[^1])
        );
        double from = Math.Max(whole.From, Math.Min(median - 5 * (median - low), Quantile(0.05) - (high - low) / 2)),
            to = Math.Min(whole.To, Math.Max(median + 5 * (high - median), Quantile(0.95) + (high - low) / 2));
        Bulk = from < to ? new Bins(from, to) : whole;
        Tails = new Bins(Math.Min(Bulk.From, Quantile(0.005)), Math.Max(Bulk.To, Quantile(0.995)));
    }

    /// <summary>The range without outliers.</summary>
    public Bins Bulk { get; }

    /// <summary>A range with at least 99% of the samples, for a contour that the bulk cannot hold.</summary>
    public Bins Tails { get; }

    public string Name { get; }

    public double[] Values { get; }

    public Percentiles Percentiles { get; }

    public string Title
    {
        get
        {
            (double low, double median, double high) = Percentiles;
            string Rounded(double value) => Bins.Format(value, (high - low) / 20);
            return $"{Name} = {Rounded(median)} +{Rounded(high - median)} −{Rounded(median - low)}";
        }
    }
}
