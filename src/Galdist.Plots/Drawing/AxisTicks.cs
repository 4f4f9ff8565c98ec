using System.Globalization;
using ScottPlot;
using ScottPlot.TickGenerators;

namespace Galdist.Plots.Drawing;

/// <summary>
/// Up to four round values on an axis, kept clear of the ends so that the labels of neighbouring panels do not meet.
/// Where the labels would be long and alike, they count from an origin, which the axis's label gives.
/// </summary>
internal sealed class AxisTicks
{
    private const int LongestLabel = 6;
    private const double DigitPixels = 8.5;

    private static readonly double[] Multiples = [1, 2, 3, 5, 10, 20];

    private readonly (double Offset, string Label)[] ticks;

    public AxisTicks(Bins view, int pixels, bool isWhole = false)
    {
        double span = view.To - view.From,
            centre = view.At(view.Count / 2.0);
        ticks = Spaced(view, pixels, isWhole);
        if (Math.Abs(centre) > 10 * span && ticks.Any(tick => tick.Label.Length > LongestLabel))
        {
            Origin = double.Parse(Scientific(centre, 10 * span), CultureInfo.InvariantCulture);
            ticks = Spaced(new Bins(view.From - Origin, view.To - Origin), pixels, isWhole);
        }
    }

    public double Origin { get; }

    /// <summary>A value down to the first digit of a precision.</summary>
    public static string Format(double value, double precision, int mostDecimals = 6)
    {
        int decimals = -Decade(precision);
        return decimals < -4 || (decimals > mostDecimals && Math.Abs(value) < 0.01) ? Scientific(value, precision)
            : (Math.Abs(value) < Math.Pow(10, -decimals) / 2 ? 0 : value).ToString(
                Invariant($"F{Math.Max(decimals, 0)}"),
                CultureInfo.InvariantCulture
            );
    }

    public string Label(string name, string? unit) =>
        name
        + (Origin == 0 ? "" : Invariant($" {(Origin > 0 ? '−' : '+')} {Math.Abs(Origin)}"))
        + (unit is null ? "" : $" ({unit})");

    public NumericManual Generator(bool labelled = true) =>
        new([.. ticks.Select(tick => Tick.Major(Origin + tick.Offset, labelled ? tick.Label : ""))]);

    private static int Decade(double value) => (int)Math.Floor(Math.Log10(Math.Abs(value)) + 1e-9);

    private static string Scientific(double value, double precision)
    {
        int decimals = value == 0 ? -1 : Math.Min(Decade(value) - Decade(precision), 16);
        return decimals < 0 ? "0" : value.ToString($"0.{new string('#', decimals)}e0", CultureInfo.InvariantCulture);
    }

    /// <summary>The closest ticks whose labels do not touch.</summary>
    private static (double Offset, string Label)[] Spaced(Bins view, int pixels, bool isWhole)
    {
        double first = view.At(0.1 * view.Count),
            last = view.At(0.9 * view.Count),
            decade = Math.Max(Math.Pow(10, Decade((last - first) / 4)), isWhole ? 1 : 0);
        (double Offset, string Label)[] found = [];
        foreach (double step in Multiples.Select(m => m * decade).Where(step => (last - first) / step < 4.0001))
        {
            found =
            [
                .. Enumerable
                    .Range(0, 4)
                    .Select(i => (Math.Ceiling(first / step) + i) * step)
                    .Where(value => value <= last)
                    .Select(value => (value, Format(value, step, mostDecimals: 3))),
            ];
            double room = pixels * step / (view.To - view.From);
            if (found.Length <= 2 || found.All(tick => DigitPixels * (tick.Label.Length + 0.5) <= room))
            {
                break;
            }
        }

        return found;
    }
}
