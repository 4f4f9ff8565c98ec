using Galdist.Mcmc;
using Galdist.Plots.Drawing;
using ScottPlot;
using SkiaSharp;

namespace Galdist.Plots;

/// <summary>Draws the walkers' paths.</summary>
internal static class TracePlot
{
    private const int MostWalkers = 64,
        MostListed = 8,
        MostRows = 600,
        PanelHeight = 190,
        AxisPixels = 130;

    public static Figure Draw(Chain chain, IReadOnlyDictionary<string, string>? units)
    {
        Chain shown = chain.Thin(Math.Max(chain.Length / MostRows, 1));
        int[] named = chain.Length == 0 ? [] : [.. chain.Diagnose().Walkers];
        Plot[] plots =
        [
            .. chain.ParameterNames.Select(name => Paths(shown, name, units?.GetValueOrDefault(name), named)),
        ];
        int left = 95 + Labels.ExtraPixels(plots.Select(plot => plot.Axes.Left.Label.Text)),
            heading = named.Length > 0 ? 30 : 0;
        Array.ForEach(plots, plot => plot.Axes.Left.MinimumSize = left);
        if (named.Length > 0)
        {
            plots[0].Title(Heading(named), 13);
        }

        float height = PanelHeight * plots.Length + heading;
        float Top(int panel) => panel == 0 ? 0 : (heading + panel * PanelHeight) / height;
        return new Figure(
            900,
            Math.Min((int)height, 10_000),
            plots.Select((plot, i) => (plot, new SKRect(0, Top(i), 1, Top(i + 1))))
        );
    }

    private static string Heading(int[] named) =>
        $"In orange: the verdict names {(named.Length == 1 ? "walker" : "walkers")} "
        + string.Join(", ", named.Take(MostListed))
        + (named.Length > MostListed ? Invariant($" and {named.Length - MostListed:N0} more") : "");

    private static Plot Paths(Chain chain, string name, string? unit, int[] named)
    {
        var panel = new Panel("Step", "");
        double[][] traces = [.. Enumerable.Range(0, chain.WalkerCount).Select(walker => chain.Trace(name, walker))];

        // A large ensemble is drawn in part, but always with its lowest and its highest walker.
        int[] byLevel = [.. Enumerable.Range(0, traces.Length).OrderBy(walker => traces[walker].Sum())],
            drawn =
            [
                .. Enumerable
                    .Range(0, Math.Min(traces.Length, MostWalkers))
                    .Union([byLevel[0], byLevel[^1], .. named.Take(MostWalkers)])
                    .OrderBy(walker => (named.Contains(walker), walker == 0)),
            ];
        foreach (int walker in drawn)
        {
            panel.Line(
                traces[walker].Select((value, row) => (chain.FirstStep + (double)row * chain.Thinning, value)),
                named.Contains(walker) ? Style.Of(4)
                    : walker == 0 ? Style.Of(0)
                    : Style.Ink with { Color = Style.Faint.Color.WithAlpha(0.25) },
                width: 1
            );
        }

        Plot plot = panel.Finish();
        AxisLimits limits = plot.Axes.GetLimits();
        var ticks = new AxisTicks(
            limits.Top > limits.Bottom ? new Bins(limits.Bottom, limits.Top) : new Bins(-1, 1),
            pixels: int.MaxValue // Labels that lie above each other need no room for their length.
        );
        plot.Axes.Left.Label.Text = Labels.Wrapped(ticks.Label(name, unit), 15, AxisPixels);
        if (ticks.Origin != 0)
        {
            plot.Axes.Left.TickGenerator = ticks.Generator();
        }

        return plot;
    }
}
