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
    public static ShiftedCurve CurveAt(double modulus, double own, double shared) =>
        new(UnitCurve((int)Math.Round(LogRatio(own, shared) / CurveStep)), modulus, Math.Sqrt(own + shared));

    /// <summary>The same as a log density, which is interpolated between two curves to about 1e-4.</summary>
    public static LogDensity DensityAt(double modulus, double own, double shared)
    {
        double steps = LogRatio(own, shared) / CurveStep,
            share = steps - (int)steps,
            perScale = 1 / Math.Sqrt(own + shared);
        (Curve below, Curve above) = (UnitCurve((int)steps), UnitCurve((int)steps + 1));
        return x =>
        {
            Vector512<double> scaled = (x - Vector512.Create(modulus)) * perScale;
            return below.LogAt(scaled) * (1 - share) + above.LogAt(scaled) * share;
        };
    }

    /// <summary>The percentiles around 0, from the squared scales of the own and the shared error.</summary>
    public static ConsensusDistance Percentiles(double own, double shared)
    {
        double logRatio = LogRatio(own, shared),
            scale = Math.Sqrt(own + shared);
        Shape shape = Shapes.GetOrAdd((int)(logRatio / PanelLength), ShapeOn);
        double one = scale * Math.Exp(shape.OneSigma.LogAt(logRatio)),
            two = scale * Math.Exp(shape.TwoSigma.LogAt(logRatio));
        return new(-two, -one, 0, one, two);
    }

    private static double LogRatio(double own, double shared) =>
        Math.Min(Math.Abs(Math.Log(own / shared)), MostLogRatio);

    private static Curve UnitCurve(int step) => Curves.GetOrAdd(step, static one => Unit(one * CurveStep).Curve);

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
