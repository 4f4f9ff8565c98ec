using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Galdist.Numerics;

namespace Galdist.Consensus.Quadrature;

/// <summary>The logarithm of a density, up to a constant, at eight rising points.</summary>
internal delegate Vector512<double> LogDensity(Vector512<double> x);

/// <summary>Roughly where a density has a peak, and how wide that is.</summary>
internal readonly record struct Peak(double Centre, double Width);

/// <summary>Cuts a range into panels short enough for a density.</summary>
/// <remarks>
/// No peak of a product of t's can hide between the nodes, because the logarithm of each bends sharply even far from
/// its centre. A peak of a sum can, so those must be named.
/// </remarks>
internal static class Tabulation
{
    /// <summary>What a piece at the peak may have. One that is n nats lower may have more, as it weighs less.</summary>
    private const double MostRoughness = 1e-3,
        MostVariation = 5;

    /// <summary>The pieces in order, starting from a guess at the peak's centre and width.</summary>
    [MethodImpl(Simd.Kernel)]
    public static List<Piece> Of(
        LogDensity density,
        Panel range,
        double centre,
        double width,
        ReadOnlySpan<Peak> others
    )
    {
        List<Piece> pieces = Ladder(density, range, centre, width, others);
        foreach (Peak other in others)
        {
            width = Math.Min(width, other.Width);
        }

        // A whole level is judged against one peak, so that a symmetric density gets symmetric panels.
        for (int before = 0; pieces.Count > before;)
        {
            before = pieces.Count;
            double peak = Highest(CollectionsMarshal.AsSpan(pieces));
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
    public static double Highest(ReadOnlySpan<Piece> pieces)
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
    [MethodImpl(Simd.Kernel)]
    private static List<Piece> Ladder(
        LogDensity density,
        Panel range,
        double centre,
        double width,
        ReadOnlySpan<Peak> others
    )
    {
        var pieces = new List<Piece>(24);
        double far = 2 * width;
        for (; centre - far > range.Low; far *= 4) { }

        for (; far >= 2 * width; far /= 4)
        {
            Panel below = new(Math.Max(centre - far, range.Low), far > 2 * width ? centre - far / 4 : centre);
            Add(pieces, density, below, others);
        }

        for (double near = 0; centre + near < range.High; near = far)
        {
            Add(pieces, density, new(centre + near, Math.Min(centre + (far *= 4), range.High)), others);
        }

        return pieces;
    }

    /// <summary>Adds a panel, in halves if a peak could hide in it.</summary>
    [MethodImpl(Simd.Kernel)]
    private static void Add(List<Piece> pieces, LogDensity density, Panel panel, ReadOnlySpan<Peak> others)
    {
        foreach ((double centre, double width) in others)
        {
            if (panel.HalfLength > 4 * width && Math.Abs(centre - panel.Middle) < panel.HalfLength + width)
            {
                Add(pieces, density, panel.Left, others);
                Add(pieces, density, panel.Right, others);
                return;
            }
        }

        pieces.Add(Evaluate(density, panel));
    }
}
