using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Galdist.Numerics;

namespace Galdist.Consensus.Quadrature;

/// <summary>The logarithm of a density, up to a constant, at eight rising points.</summary>
internal delegate Vector512<double> LogDensity(Vector512<double> x);

/// <summary>Cuts a range into panels short enough for a density.</summary>
/// <remarks>
/// No peak can hide between the nodes, because the logarithm of a t density bends sharply even far from its centre.
/// </remarks>
internal static class Tabulation
{
    /// <summary>What a piece at the peak may have. One that is n nats lower may have more, as it weighs less.</summary>
    private const double MostRoughness = 1e-3,
        MostVariation = 5;

    /// <summary>The pieces in order, starting from a guess at the peak's centre and width.</summary>
    [MethodImpl(Simd.Kernel)]
    public static List<Piece> Of(LogDensity density, Panel range, double centre, double width)
    {
        List<Piece> pieces = Ladder(density, range, centre, width);

        // A whole level is judged against one peak, so that a symmetric density gets symmetric panels.
        for (int before = 0; pieces.Count > before;)
        {
            before = pieces.Count;
            double peak = Peak(CollectionsMarshal.AsSpan(pieces));
            for (int i = pieces.Count - 1; i >= 0; i--)
            {
                if (pieces[i] is var piece && piece.Panel.HalfLength > width / 32 && IsCoarse(piece, peak))
                {
                    pieces[i] = Evaluate(density, piece.Panel.Right);
                    pieces.Insert(i, Evaluate(density, piece.Panel.Left));
                }
            }
        }

        return pieces;
    }

    [MethodImpl(Simd.Inline)]
    public static double Peak(ReadOnlySpan<Piece> pieces)
    {
        double peak = double.NegativeInfinity;
        foreach (Piece piece in pieces)
        {
            peak = double.MaxNative(peak, piece.Highest);
        }

        return peak;
    }

    [MethodImpl(Simd.Kernel)]
    private static Piece Evaluate(LogDensity density, Panel panel) => new(panel, density(panel.Points));

    private static bool IsCoarse(Piece piece, double peak)
    {
        double depth = peak - piece.Highest;
        return piece.Roughness > MostRoughness * (1 + depth) || piece.Highest - piece.Lowest > MostVariation + depth;
    }

    /// <summary>Panels that grow fourfold away from the centre, as a power law needs.</summary>
    private static List<Piece> Ladder(LogDensity density, Panel range, double centre, double width)
    {
        var pieces = new List<Piece>(24);
        for (double near = 0, far = 2 * width; centre - near > range.Low; (near, far) = (far, 4 * far))
        {
            pieces.Insert(0, Evaluate(density, new Panel(Math.Max(centre - far, range.Low), centre - near)));
        }

        for (double near = 0, far = 2 * width; centre + near < range.High; (near, far) = (far, 4 * far))
        {
            pieces.Add(Evaluate(density, new Panel(centre + near, Math.Min(centre + far, range.High))));
        }

        return pieces;
    }
}
