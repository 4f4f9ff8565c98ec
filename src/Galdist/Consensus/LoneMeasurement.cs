using System.Collections.Concurrent;
using System.Runtime.Intrinsics;
using Galdist.Consensus.Quadrature;

namespace Galdist.Consensus;

/// <summary>
/// The percentiles around a galaxy's only measurement, which is what most of a large catalog has. They are those of a
/// sum of two t's, whose shape depends on the ratio of the scales alone, and so are interpolated in its logarithm.
/// </summary>
internal static class LoneMeasurement
{
    /// <summary>Panels this long follow the percentiles more closely than the quadrature gives them.</summary>
    private const double PanelLength = 2;

    /// <summary>Beyond this logarithm of the squares' ratio, the lesser error changes nothing.</summary>
    private const double MostLogRatio = 21;

    private static readonly ConcurrentDictionary<int, Shape> Shapes = [];

    /// <summary>Ratios so close in their logarithm have one curve, to a thousandth of its width.</summary>
    private const double CurveStep = 0.05;

    private static readonly ConcurrentDictionary<int, Curve> Curves = [];

    /// <summary>The distribution around a modulus, from the same squared scales.</summary>
    public static ShiftedCurve CurveAt(double modulus, double own, double shared)
    {
        int step = (int)Math.Round(Math.Min(Math.Abs(Math.Log(own / shared)), MostLogRatio) / CurveStep);
        return new(Curves.GetOrAdd(step, static one => Unit(one * CurveStep).Curve), modulus, Math.Sqrt(own + shared));
    }

    /// <summary>The percentiles around 0, from the squared scales of the own and the shared error.</summary>
    public static ConsensusDistance Percentiles(double own, double shared)
    {
        double logRatio = Math.Min(Math.Abs(Math.Log(own / shared)), MostLogRatio),
            scale = Math.Sqrt(own + shared);
        Shape shape = Shapes.GetOrAdd((int)(logRatio / PanelLength), ShapeOn);
        double one = scale * Math.Exp(shape.OneSigma.LogAt(logRatio)),
            two = scale * Math.Exp(shape.TwoSigma.LogAt(logRatio));
        return new(-two, -one, 0, one, two);
    }

    /// <summary>The posterior where the squared scales sum to 1.</summary>
    private static GalaxyPosterior Unit(double logRatio)
    {
        double lesser = 1 / (1 + Math.Exp(logRatio));
        return new([new CellTerms([0], [lesser], 1 - lesser)]);
    }

    private static Shape ShapeOn(int number)
    {
        var panel = new Panel(number * PanelLength, (number + 1) * PanelLength);
        double[] one = new double[Panel.Nodes],
            two = new double[Panel.Nodes];
        for (int node = 0; node < Panel.Nodes; node++)
        {
            ConsensusDistance exact = Unit(panel.Points[node]).Distance;
            (one[node], two[node]) = (Math.Log(exact.Error), Math.Log((exact.Modulus98 - exact.Modulus02) / 2));
        }

        return new Shape(new Piece(panel, Vector512.Create(one)), new Piece(panel, Vector512.Create(two)));
    }

    /// <summary>The logarithms of the two intervals' half-widths, where the squared scales sum to 1.</summary>
    private sealed record Shape(Piece OneSigma, Piece TwoSigma);
}
