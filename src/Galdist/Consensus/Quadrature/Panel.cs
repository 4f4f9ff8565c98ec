using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Galdist.Numerics;
using MathNet.Numerics.Integration;

namespace Galdist.Consensus.Quadrature;

/// <summary>
/// An interval with its eight Gauss-Legendre nodes, which fill one vector. A machine without such wide registers
/// works on two or four narrower ones.
/// </summary>
internal readonly record struct Panel(double Low, double High)
{
    public const int Nodes = 8;

    private static readonly GaussLegendreRule Rule = new(-1, 1, Nodes);

    /// <summary>The nodes and the weights on [−1, 1].</summary>
    public static readonly Vector512<double> UnitNodes = Vector512.Create(Rule.Abscissas),
        UnitWeights = Vector512.Create(Rule.Weights);

    public double Middle => (Low + High) / 2;

    public double HalfLength => (High - Low) / 2;

    public Panel Left => new(Low, Middle);

    public Panel Right => new(Middle, High);

    public Vector512<double> Points
    {
        [MethodImpl(Simd.Inline)]
        get => Vector512.Create(Middle) + UnitNodes * HalfLength;
    }

    /// <summary>Its parts on the two sides of a point; or itself, if that is not inside it.</summary>
    public Panel[] CutAt(double x) => Low < x && x < High ? [new(Low, x), new(x, High)] : [this];

    /// <summary>The mass that each node stands for, from the logarithm of the density there.</summary>
    [MethodImpl(Simd.Inline)]
    public Vector512<double> Masses(Vector512<double> logs) => Vector512.Exp(logs) * UnitWeights * HalfLength;
}
