using System.Globalization;
using ScottPlot;

namespace Galdist.Plots.Drawing;

/// <summary>
/// Ticks for an axis that holds log₁₀ of a value, labelled with the value and as dense as there is room for.
/// </summary>
internal sealed class LogTicks : ITickGenerator
{
    private static readonly double[][] Mantissas =
    [
        [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8],
        [1, 2, 3, 5],
        [1, 3],
        [1],
    ];

    public Tick[] Ticks { get; private set; } = [];

    public int MaxTickCount { get; set; } = 1000;

    public void Regenerate(CoordinateRange range, Edge edge, PixelLength size, Paint paint, LabelStyle labelStyle)
    {
        double min = Math.Max(range.Min, -300),
            max = Math.Min(range.Max, 300);
        int room = Math.Max(2, (int)(size.Length / (edge is Edge.Left or Edge.Right ? 40 : 62)));
        double[] Positions(double[] mantissas) =>
            [
                .. from decade in Enumerable.Range((int)Math.Floor(min), Math.Max((int)(max - min) + 2, 0))
                from mantissa in mantissas
                let position = decade + Math.Log10(mantissa)
                where position >= min && position <= max
                select position,
            ];

        double[] major = Mantissas.Select(Positions).FirstOrDefault(positions => positions.Length <= room)
            ?? [.. Positions([1]).Where(decade => decade % Math.Ceiling((max - min) / room) == 0)];
        double[] minor = max - min < 9 ? Positions([2, 3, 4, 5, 6, 7, 8, 9]) : [];
        Ticks =
        [
            .. major.Select(position => Tick.Major(position, Label(Math.Pow(10, position)))),
            .. minor.Except(major).Select(Tick.Minor),
        ];
    }

    private static string Label(double value) =>
        value.ToString(value is > 9e-5 and < 9e5 ? "0.######" : "0.#e0", CultureInfo.InvariantCulture);
}
