using Galdist.Mcmc;
using Galdist.Plots.Drawing;

namespace Galdist.Plots;

/// <summary>One parameter of a corner plot: its samples in each chain, its true value and the range in view.</summary>
internal sealed class CornerAxis
{
    public CornerAxis(string name, Chain chain, CornerOptions options, int pixels)
    {
        double? period = PeriodOf(chain, name);
        (double[] values, double centre) = Unwrapped(chain, name, period);
        Bins? given =
            options.Ranges?.TryGetValue(name, out (double Min, double Max) range) == true
                ? new Bins(range.Min, range.Max)
                : null;

        // A range that cuts through a periodic peak shows its two parts at both ends.
        double Place(double value) =>
            given is Bins view ? value - Turns(value - (view.From + view.To) / 2, period) : value;
        First = new Marginal(name, values, Place);
        if (options.Comparison is Chain other && other.ParameterNames.Contains(name))
        {
            double? otherPeriod = PeriodOf(other, name);
            (double[] others, double otherCentre) = Unwrapped(other, name, otherPeriod);
            double shift = Turns(otherCentre - centre, otherPeriod);
            Second = new Marginal(
                name,
                Array.ConvertAll(others, value =>
                    otherPeriod is null ? value - Turns(value - centre, period) : value - shift
                ),
                Place
            );
        }

        Truth =
            options.Truths?.TryGetValue(name, out double truth) == true
                ? Place(truth - Turns(truth - centre, period))
                : null;
        View = given ?? DefaultView();
        Ticks = new AxisTicks(View, pixels, First.IsWhole && View.To - View.From >= 2);
        Label = Labels.Wrapped(Ticks.Label(name, options.Units?.GetValueOrDefault(name)), 15, pixels);
        Title = First.TitleWithin(CornerPlot.TitleSize, pixels);
        if (!First.Values.Concat(Second?.Values ?? []).Any(value => View.Of(value) is not null))
        {
            throw new ArgumentException(
                Invariant($"No sample lies in the range {View.From} to {View.To}: {First.Title}."),
                nameof(options)
            );
        }
    }

    public Marginal First { get; }

    public Marginal? Second { get; }

    public double? Truth { get; }

    public string Label { get; }

    public string Title { get; }

    public AxisTicks Ticks { get; }

    public Bins View { get; }

    private static double? PeriodOf(Chain chain, string name) =>
        ChainData.Of(chain.Thin(Math.Max(chain.Length, 1))).Periods.FirstOrDefault(one => one.Parameter == name)
            is Period period
            ? period.Max - period.Min
            : null;

    /// <summary>The whole periods nearest to an offset.</summary>
    private static double Turns(double offset, double? period) =>
        period is double length ? length * Math.Round(offset / length) : 0;

    /// <summary>The values as the chain's own quantiles see them, and the middle of those.</summary>
    private static (double[] Values, double Centre) Unwrapped(Chain chain, string name, double? period)
    {
        if (chain.Length == 0)
        {
            throw new UnsuitableDataException("An empty chain has no distribution to draw.", nameof(chain));
        }

        double centre = period is null
            ? chain.Quantile(name, 0.5)
            : (chain.Quantile(name, 0) + chain.Quantile(name, 1)) / 2;
        return (Array.ConvertAll(chain.Values(name), value => value - Turns(value - centre, period)), centre);
    }

    private Bins DefaultView()
    {
        Bins other = (Second ?? First).Bulk;
        (double from, double to) = (Math.Min(First.Bulk.From, other.From), Math.Max(First.Bulk.To, other.To));
        if (Truth is not double truth)
        {
            return new Bins(from, to);
        }

        // The frame would hide a line at the very end.
        double margin = 0.05 * (Math.Max(to, truth) - Math.Min(from, truth));
        return new Bins(Math.Min(from, truth - margin), Math.Max(to, truth + margin));
    }
}
