using Galdist.Estimation;
using ScottPlot;

namespace Galdist.Plots.Drawing;

/// <summary>
/// How a series looks: one of Okabe and Ito's colours, which suit colour-blind readers, with its own line and marker.
/// </summary>
internal sealed record Style(Color Color, LinePattern Pattern, MarkerShape Marker)
{
    private static readonly Style[] Styles =
    [
        new(Color.FromHex("#0072B2"), LinePattern.Solid, MarkerShape.FilledCircle),
        new(Color.FromHex("#E69F00"), LinePattern.DenselyDashed, MarkerShape.FilledSquare),
        new(Color.FromHex("#009E73"), LinePattern.Dotted, MarkerShape.FilledTriangleUp),
        new(Color.FromHex("#CC79A7"), LinePattern.Dashed, MarkerShape.FilledDiamond),
        new(Color.FromHex("#D55E00"), LinePattern.Solid, MarkerShape.FilledTriangleDown),
        new(Color.FromHex("#56B4E9"), LinePattern.DenselyDashed, MarkerShape.OpenCircle),
    ];

    public static Style Ink { get; } = new(Color.FromHex("#222222"), LinePattern.Solid, MarkerShape.FilledCircle);

    public static Style Faint { get; } =
        new(Color.FromHex("#8A8A8A"), LinePattern.DenselyDashed, MarkerShape.FilledCircle);

    public static Style Of(int index) => Styles[index % Styles.Length];

    public static Style Of(ErrorKind kind) => Of((int)kind);
}
