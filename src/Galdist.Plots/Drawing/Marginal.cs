using System.Globalization;
using MathNet.Numerics.Statistics;
using ScottPlot;
using ScottPlot.TickGenerators;

namespace Galdist.Plots.Drawing;

/// <summary>One parameter's samples, with the range and the bins in which a corner plot shows them.</summary>
internal sealed class Marginal
{
    public const int Bins = 40;

    private readonly double from,
        to;

    public Marginal(string name, double[] values)
    {
        (Name, Values) = (name, values);
        double[] sorted = [.. values];
        Array.Sort(sorted);
        double Quantile(double p) => SortedArrayStatistics.QuantileCustom(sorted, p, QuantileDefinition.R7);
        Percentiles = new Percentiles(Quantile(0.16), Quantile(0.5), Quantile(0.84));
        double margin = 0.08 * (Quantile(0.999) - Quantile(0.001));
        (from, to) =
            margin > 0
                ? (Math.Max(Quantile(0.001) - margin, sorted[0]), Math.Min(Quantile(0.999) + margin, sorted[^1]))
                : throw new ArgumentException(
                    $"{name} does not vary in the chain, so it has no distribution to draw.",
                    nameof(values)
                );
    }

    public string Name { get; }

    public double[] Values { get; }

    public Percentiles Percentiles { get; }

    public string Title
    {
        get
        {
            (double low, double median, double high) = Percentiles;
            string Rounded(double value) => Format(value, (high - low) / 20);
            return $"{Name} = {Rounded(median)} +{Rounded(high - median)} −{Rounded(median - low)}";
        }
    }

    /// <summary>The value at the lower edge of a bin, or partway through it.</summary>
    public double At(double bin) => double.Lerp(from, to, bin / Bins);

    public int? BinOf(double value) =>
        value >= from && value <= to ? Math.Min((int)((value - from) / (to - from) * Bins), Bins - 1) : null;

    /// <summary>Counts by the other's bin and then this one's, smoothed over neighbouring bins.</summary>
    public double[,] JointWith(Marginal other)
    {
        double[,] counts = new double[Bins, Bins];
        for (int i = 0; i < Values.Length; i++)
        {
            if (other.BinOf(other.Values[i]) is int row && BinOf(Values[i]) is int column)
            {
                for (int near = 0; near < 9; near++)
                {
                    (int up, int across) = (near / 3 - 1, near % 3 - 1);
                    counts[Math.Clamp(row + up, 0, Bins - 1), Math.Clamp(column + across, 0, Bins - 1)] +=
                        (2 - Math.Abs(up)) * (2 - Math.Abs(across));
                }
            }
        }

        return counts;
    }

    /// <summary>
    /// Up to four round values, kept clear of the ends so that the labels of neighbouring panels do not meet.
    /// </summary>
    public NumericManual Ticks(bool labelled)
    {
        double first = At(0.1 * Bins),
            last = At(0.9 * Bins),
            decade = Math.Pow(10, Math.Floor(Math.Log10((last - first) / 4)));
        double step =
            decade * ((double[])[1, 2, 3, 5, 10]).First(multiple => (last - first) / (multiple * decade) < 4.0001);
        return new NumericManual([
            .. Enumerable
                .Range(0, 4)
                .Select(i => (Math.Ceiling(first / step) + i) * step)
                .Where(value => value <= last)
                .Select(value => Tick.Major(value, labelled ? Format(value + 0.0, step) : "")),
        ]);
    }

    private static string Format(double value, double precision)
    {
        int decimals = precision > 0 ? -(int)Math.Floor(Math.Log10(precision) + 1e-9) : 0;
        return value.ToString(
            decimals is >= -4 and <= 6 ? Invariant($"F{Math.Max(decimals, 0)}") : "0.##e0",
            CultureInfo.InvariantCulture
        );
    }
}
