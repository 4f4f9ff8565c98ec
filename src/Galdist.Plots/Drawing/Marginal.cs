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
        IsConstant = sorted[0] == sorted[^1];
        IsWhole = !IsConstant && Array.TrueForAll(Values, double.IsInteger) && sorted[^1] - sorted[0] < 1e9;
        double margin = 0.08 * (Quantile(0.999) - Quantile(0.001));
        margin = margin > 0 ? margin : sorted[^1] - sorted[0];

        // A heavy tail is cut at five times the title's error, but never so as to lose over 5% of the samples.
        (double low, double median, double high) = Percentiles;
        var whole = new Bins(
            Math.Max(Quantile(0.001) - margin, sorted[0]),
            Math.Min(Quantile(0.999) + margin, sorted[^1])
        );
        double from = Math.Max(whole.From, Math.Min(median - 5 * (median - low), Quantile(0.05) - (high - low) / 2)),
            to = Math.Min(whole.To, Math.Max(median + 5 * (high - median), Quantile(0.95) + (high - low) / 2));
        (from, to) = from < to ? (from, to) : (whole.From, whole.To);
        double room = median == 0 ? 1 : Math.Abs(median) / 10;
        Bulk =
            IsConstant ? new Bins(median - room, median + room, Count: 41) // An odd count centres its one bar.
            : IsWhole ? new Bins(Math.Floor(from) - 0.5, Math.Ceiling(to) + 0.5)
            : new Bins(from, to);
        Tails = new Bins(Math.Min(Bulk.From, Quantile(0.005)), Math.Max(Bulk.To, Quantile(0.995)));
    }

    /// <summary>The range without outliers.</summary>
    public Bins Bulk { get; }

    /// <summary>A range with at least 99% of the samples, for a contour that the bulk cannot hold.</summary>
    public Bins Tails { get; }

    public string Name { get; }

    public double[] Values { get; }

    public Percentiles Percentiles { get; }

    public bool IsConstant { get; }

    /// <summary>Whether it varies, and takes only whole numbers.</summary>
    public bool IsWhole { get; }

    public string Title => string.Join(' ', TitleParts());

    /// <summary>The title within a width, broken by preference between the name, the value and the errors.</summary>
    public string TitleWithin(float fontSize, float pixels) =>
        TitleParts()
            .Select(part => Labels.Wrapped(part, fontSize, pixels))
            .Aggregate(
                (title, part) =>
                    Labels.Wrapped($"{title} {part}", fontSize, pixels) == $"{title} {part}"
                        ? $"{title} {part}"
                        : $"{title}\n{part}"
            );

    private string[] TitleParts()
    {
        (double low, double median, double high) = Percentiles;
        double precision = high > low ? (high - low) / 20 : Bulk.Width;
        string Rounded(double value) => AxisTicks.Format(value, IsWhole ? Math.Max(precision, 1) : precision);
        return IsConstant
            ? [Name, Invariant($"= {median}"), "(constant)"]
            : [Name, $"= {Rounded(median)}", $"+{Rounded(high - median)} −{Rounded(median - low)}"];
    }
}
