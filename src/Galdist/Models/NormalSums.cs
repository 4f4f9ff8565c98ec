using System.Runtime.CompilerServices;
using Galdist.Numerics;

namespace Galdist.Models;

/// <summary>
/// Gathers Σ(σ/ŝ − 1)² and Σ ln ŝ in each lane, for positive ŝ. Four terms share one division, and many share one
/// logarithm. A sum is not finite if a product has left the range of doubles.
/// </summary>
internal struct NormalSums<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    /// <summary>The most fours between calls of <see cref="TakeLog"/>: enough for any ŝ within 1e±4 Mpc.</summary>
    public const int FoursPerLog = 16;

    /// <summary>Below this a product may have lost digits to underflow.</summary>
    private const double LeastProduct = 1e-280;

    public TLanes Squares,
        Logs;

    private TLanes product;

    [MethodImpl(Simd.Inline)]
    public NormalSums() => product = TLanes.All(1);

    /// <summary>Adds four terms, given as σ and then as ŝ.</summary>
    [MethodImpl(Simd.Inline)]
    public void Add(TLanes w, TLanes x, TLanes y, TLanes z, TLanes a, TLanes b, TLanes c, TLanes d)
    {
        TLanes ab = a * b,
            cd = c * d,
            all = ab * cd;
        TLanes first = SumOfSquares((w - a) * b, (x - b) * a),
            second = SumOfSquares((y - c) * d, (z - d) * c);
        Squares += TLanes.MultiplyAdd(first, cd * cd, second * (ab * ab)) / (all * all);
        product *= all;
    }

    [MethodImpl(Simd.Inline)]
    public void TakeLog(LaneLog<TLanes> log)
    {
        Logs += log.Of(TLanes.IfLess(product, TLanes.All(LeastProduct), TLanes.All(double.NaN), product));
        product = TLanes.All(1);
    }

    [MethodImpl(Simd.Inline)]
    private static TLanes SumOfSquares(TLanes x, TLanes y) => TLanes.MultiplyAdd(x, x, y * y);
}
