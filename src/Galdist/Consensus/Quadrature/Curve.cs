using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Galdist.Numerics;
using MathNet.Numerics.RootFinding;

namespace Galdist.Consensus.Quadrature;

/// <summary>A distribution with power-law tails, tabulated from the logarithm of its density. Immutable.</summary>
internal sealed class Curve
{
    private readonly Piece[] pieces;
    private readonly Tail left,
        right;

    /// <summary>The start of each piece and the mass below it, then the same for the right tail.</summary>
    private readonly double[] edges,
        below;

    /// <summary>Tabulates a density over a range that reaches far into its tails.</summary>
    [MethodImpl(Simd.Kernel)]
    public Curve(LogDensity density, Panel range, double centre, double width, ReadOnlySpan<Peak> others = default)
    {
        (Range, Centre, Width) = (range, centre, width);
        pieces = [.. Tabulation.Of(density, range, centre, width, others)];
        double peak = LogPeak = Tabulation.Highest(pieces);
        foreach (Piece piece in pieces)
        {
            piece.Lower(peak);
        }

        (left, right) = (Tail.Beyond(pieces[0], range.Low, centre), Tail.Beyond(pieces[^1], range.High, centre));
        (edges, below) = (new double[pieces.Length + 1], new double[pieces.Length + 1]);
        (edges[0], below[0]) = (range.Low, left.Mass);
        for (int i = 0; i < pieces.Length; i++)
        {
            edges[i + 1] = pieces[i].Panel.High;
            below[i + 1] = below[i] + pieces[i].MassUpTo(edges[i + 1]);
        }

        Total = below[^1] + right.Mass;
    }

    public Panel Range { get; }

    /// <summary>Roughly where the peak is.</summary>
    public double Centre { get; }

    /// <summary>Roughly how wide the peak is.</summary>
    public double Width { get; }

    /// <summary>The highest value of the logarithm that was tabulated.</summary>
    public double LogPeak { get; }

    /// <summary>The integral of the density relative to its peak.</summary>
    public double Total { get; }

    /// <summary>The pieces in order. The highest of their values is 0.</summary>
    public ReadOnlySpan<Piece> Pieces => pieces;

    /// <summary>The logarithm of the density relative to its peak, at eight rising points.</summary>
    [MethodImpl(Simd.Kernel)]
    public Vector512<double> LogAt(Vector512<double> x)
    {
        int first = IndexIn(edges, x[0]);
        if (first >= 0 && first < pieces.Length && x[Panel.Nodes - 1] <= edges[first + 1])
        {
            return pieces[first].LogAt(x);
        }

        Span<double> logs = stackalloc double[Panel.Nodes];
        x.CopyTo(logs);
        foreach (ref double value in logs)
        {
            value = LogAt(value);
        }

        return Vector512.Create<double>(logs);
    }

    public double DensityLn(double x) => LogAt(x) - Math.Log(Total);

    public double Cdf(double x) =>
        IndexIn(edges, x) switch
        {
            < 0 => left.MassBeyond(x) / Total,
            int i when i < pieces.Length => Math.Min(below[i] + pieces[i].MassUpTo(x), below[i + 1]) / Total,
            _ => 1 - right.MassBeyond(x) / Total,
        };

    public double Quantile(double probability)
    {
        if (probability is 0 or 1)
        {
            return probability == 0 ? double.NegativeInfinity : double.PositiveInfinity;
        }

        double mass = probability * Total;
        int i = IndexIn(below, mass);
        if (i < 0 || i == pieces.Length)
        {
            return i < 0 ? left.Leaving(mass) : right.Leaving(Math.Min((1 - probability) * Total, right.Mass));
        }

        // Solved in units of the piece, whatever its length and mass.
        double PointAt(double share) => double.Lerp(edges[i], edges[i + 1], share);
        double Excess(double share) =>
            (pieces[i].MassUpTo(PointAt(share)) - (mass - below[i])) / (below[i + 1] - below[i]);
        return Excess(1) > 0 && Brent.TryFindRoot(Excess, 0, 1, 1e-10, 100, out double root)
            ? PointAt(root)
            : edges[i + 1];
    }

    /// <inheritdoc cref="ShiftedCurve.LesserChanceAgainst"/>
    public double LesserChanceAgainst(Curve other) => new ShiftedCurve(this, 0).LesserChanceAgainst(new(other, 0));

    /// <summary>The mean of a function that the curve's own nodes resolve.</summary>
    public double Mean(Func<double, double> function)
    {
        double sum = 0;
        foreach (Piece piece in pieces)
        {
            Vector512<double> points = piece.Panel.Points,
                masses = piece.Panel.Masses(piece.Logs);
            for (int node = 0; node < Panel.Nodes; node++)
            {
                sum += masses[node] * function(points[node]);
            }
        }

        return sum / Total;
    }

    /// <summary>Nodes, and their shares of the mass, for the mean of a function that jumps at one point.</summary>
    public IEnumerable<(double Point, double Mass)> NodesAround(double jump) =>
        from piece in pieces
        from part in piece.Panel.CutAt(jump)
        let masses = part.Masses(piece.LogAt(part.Points))
        from node in Enumerable.Range(0, Panel.Nodes)
        select (part.Points[node], masses[node] / Total);

    /// <summary>Whether, between two points, the density dips a fifth below peaks on both sides.</summary>
    [MethodImpl(Simd.Kernel)]
    public bool DipsBetween(double low, double high)
    {
        const double Dip = 0.22314355131420976; // ln(1 / 0.8)
        double peak = double.NegativeInfinity,
            valley = double.PositiveInfinity;
        foreach (Piece piece in pieces)
        {
            Vector512<double> points = piece.Panel.Points;
            for (int node = 0; node < Panel.Nodes; node++)
            {
                double log = piece.Logs[node];
                if (log > valley + Dip)
                {
                    return true;
                }

                peak = Math.Max(peak, log);
                valley = log < peak - Dip && points[node] > low && points[node] < high ? Math.Min(valley, log) : valley;
            }
        }

        return false;
    }

    /// <summary>The last of some rising values that is not above another; −1 if there is none.</summary>
    [MethodImpl(Simd.Inline)]
    private static int IndexIn(double[] rising, double value)
    {
        int index = 0;
        while (index < rising.Length && rising[index] <= value)
        {
            index++;
        }

        return index - 1;
    }

    [MethodImpl(Simd.Kernel)]
    private double LogAt(double x) =>
        IndexIn(edges, x) switch
        {
            < 0 => left.LogAt(x),
            int i when i < pieces.Length => pieces[i].LogAt(x),
            _ => right.LogAt(x),
        };
}
