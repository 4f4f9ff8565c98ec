using Galdist.Hubble;
using Galdist.Plots.Drawing;
using ScottPlot;

namespace Galdist.Plots;

/// <summary>Peculiar velocities on Hammer's equal-area map of the Galactic sky.</summary>
internal static class VelocityMap
{
    private const int MostGroups = 40;

    /// <summary>A patch's size, in radians.</summary>
    private const double Patch = 0.1;

    private static readonly (double Below, string Label, Color Color)[] Classes =
    [
        (-400, "below −400", Color.FromHex("#0057A0")),
        (-100, "−400 to −100", Color.FromHex("#56B4E9")),
        (100, "−100 to 100", Color.FromHex("#BBBBBB")),
        (400, "100 to 400", Color.FromHex("#E69F00")),
        (double.PositiveInfinity, "above 400", Color.FromHex("#B83200")),
    ];

    public static Plot Draw(IReadOnlyList<HubbleRow> rows)
    {
        var panel = new Panel("Galactic longitude, leftward from 0° at the centre", "", "Peculiar velocity (km/s)");
        double[] steps = MathNet.Numerics.Generate.LinearSpaced(61, -Math.PI, Math.PI);
        for (int line = -3; line <= 3; line++)
        {
            double angle = line * Math.PI / 3;
            panel.Line(steps.Select(step => Project(angle, step / 2)), Style.Faint, width: 0.6f);
            panel.Line(steps.Select(step => Project(step, angle / 2)), Style.Faint, width: 0.6f);
        }

        foreach (var patch in rows.GroupBy(row => Cell(Place([row]))))
        {
            Mark([.. patch], 8);
        }

        foreach (
            var group in rows.Where(row => row.Group is not null)
                .GroupBy(row => row.Group)
                .OrderByDescending(group => group.Count())
                .Take(MostGroups)
        )
        {
            float size = (float)Math.Min(10 + 1.3 * Math.Sqrt(group.Count()), 30);
            (double x, double y) = Place([.. group]);
            panel.Plot.Add.Marker(x, y, MarkerShape.FilledCircle, size + 3, Style.Ink.Color);
            Mark([.. group], size);
        }

        foreach ((_, string label, Color color) in Classes)
        {
            panel.Legend(label, Style.Ink with { Color = color }, asLine: false);
        }

        panel.Legend("group", Style.Ink with { Marker = MarkerShape.OpenCircle }, asLine: false);
        Plot plot = panel.Finish();
        plot.HideGrid();
        plot.Axes.Bottom.TickGenerator = new ScottPlot.TickGenerators.NumericManual();
        plot.Axes.Left.TickGenerator = new ScottPlot.TickGenerators.NumericManual();
        return plot;

        void Mark(HubbleRow[] some, float size)
        {
            double mean = some.Sum(row => Weight(row) * row.PeculiarVelocity.Mean) / some.Sum(Weight);
            (double x, double y) = Place(some);
            panel.Plot.Add.Marker(x, y, MarkerShape.FilledCircle, size, Classes.First(one => mean < one.Below).Color);
        }
    }

    private static double Weight(HubbleRow row) =>
        1 / (row.PeculiarVelocity.Variance + Math.Pow(Flow.Steps.Place.FlowSpeed, 2));

    private static (double, double) Cell((double X, double Y) at) =>
        (Math.Floor(at.X / Patch), Math.Floor(at.Y / Patch));

    private static (double X, double Y) Place(HubbleRow[] rows)
    {
        SkyVector sum = rows.Aggregate(default(SkyVector), (all, row) => all + row.Facts.Position!.Value.ToVector());
        double x = sum.Dot(SkyVector.Galactic(1, 0, 0)),
            y = sum.Dot(SkyVector.Galactic(0, 1, 0));
        return Project(Math.Atan2(y, x), Math.Atan2(sum.Dot(SkyVector.Galactic(0, 0, 1)), double.Hypot(x, y)));
    }

    private static (double X, double Y) Project(double l, double b)
    {
        double scale = Math.Sqrt(2 / (1 + Math.Cos(b) * Math.Cos(l / 2)));
        return (-2 * scale * Math.Cos(b) * Math.Sin(l / 2), scale * Math.Sin(b));
    }
}
