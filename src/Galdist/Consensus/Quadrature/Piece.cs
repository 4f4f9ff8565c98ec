using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Galdist.Numerics;

namespace Galdist.Consensus.Quadrature;

/// <summary>The logarithm of a density on one panel, as the polynomial through its values at the nodes.</summary>
internal sealed class Piece
{
    /// <summary>The coefficients of each node's Lagrange polynomial on [−1, 1], from the constant up.</summary>
    private static readonly Vector512<double>[] Lagrange = [.. Enumerable.Range(0, Panel.Nodes).Select(LagrangeOf)];

    private InlineArray8<double> coefficients;

    [MethodImpl(Simd.Kernel)]
    public Piece(Panel panel, Vector512<double> logs)
    {
        (Panel, Logs) = (panel, logs);
        (Highest, Lowest) = (logs[0], logs[0]);
        Vector512<double> sum = default;
        Span<double> values = stackalloc double[Panel.Nodes];
        logs.CopyTo(values);
        for (int node = 0; node < Panel.Nodes; node++)
        {
            double value = values[node];
            sum += Lagrange[node] * value;
            (Highest, Lowest) = (double.MaxNative(Highest, value), double.MinNative(Lowest, value));
        }

        sum.CopyTo(coefficients);
    }

    public Panel Panel { get; }

    /// <summary>The values at the nodes.</summary>
    public Vector512<double> Logs { get; private set; }

    public double Highest { get; private set; }

    public double Lowest { get; private set; }

    /// <summary>The size of the last two Chebyshev terms, which is some tens of times the error.</summary>
    public double Roughness => Math.Abs(coefficients[6]) / 32 + Math.Abs(coefficients[7]) / 64;

    [MethodImpl(Simd.Kernel)]
    public void Lower(double by)
    {
        Logs -= Vector512.Create(by);
        coefficients[0] -= by;
        (Highest, Lowest) = (Highest - by, Lowest - by);
    }

    [MethodImpl(Simd.Kernel)]
    public Vector512<double> LogAt(Vector512<double> x)
    {
        // Estrin's scheme, whose steps do not wait for each other as Horner's do.
        Vector512<double> t = (x - Vector512.Create(Panel.Middle)) * (1 / Panel.HalfLength),
            t2 = t * t;
        return Line(0, t) + Line(2, t) * t2 + (Line(4, t) + Line(6, t) * t2) * (t2 * t2);
    }

    [MethodImpl(Simd.Kernel)]
    public double LogAt(double x)
    {
        double t = (x - Panel.Middle) * (1 / Panel.HalfLength),
            sum = 0;
        for (int power = Panel.Nodes - 1; power >= 0; power--)
        {
            sum = sum * t + coefficients[power];
        }

        return sum;
    }

    /// <summary>The integral of the density from the panel's start.</summary>
    [MethodImpl(Simd.Kernel)]
    public double MassUpTo(double x)
    {
        Panel part = Panel with { High = x };
        return Vector512.Sum(part.Masses(x == Panel.High ? Logs : LogAt(part.Points)));
    }

    [MethodImpl(Simd.Inline)]
    private Vector512<double> Line(int power, Vector512<double> t) =>
        Vector512.Create(coefficients[power]) + t * coefficients[power + 1];

    private static Vector512<double> LagrangeOf(int node)
    {
        double[] product = new double[Panel.Nodes];
        product[0] = 1;
        foreach (int other in Enumerable.Range(0, Panel.Nodes).Where(other => other != node))
        {
            double root = Panel.UnitNodes[other];
            for (int power = Panel.Nodes - 1; power >= 0; power--)
            {
                double lower = power > 0 ? product[power - 1] : 0;
                product[power] = (lower - root * product[power]) / (Panel.UnitNodes[node] - root);
            }
        }

        return Vector512.Create(product);
    }
}
