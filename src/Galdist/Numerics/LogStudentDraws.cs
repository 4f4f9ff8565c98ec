using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace Galdist.Numerics;

/// <summary>
/// Draws of e^(scale·t) in bulk, for Student's t. By Bailey's (1994) polar method, which rejects nothing,
/// t = √(ν·(u^(−2/ν) − 1))·sin θ for a uniform u and θ. Its tails are whole down to a share of 2 in 10^10.
/// </summary>
internal static class LogStudentDraws
{
    private const int Block = 512;

    /// <summary>Fills a span with the stream that a key names.</summary>
    /// <param name="destination">Receives the draws.</param>
    /// <param name="scale">The factor of t.</param>
    /// <param name="nu">The degrees of freedom.</param>
    /// <param name="mostExponent">A bound on |scale·t|, of 340 at most.</param>
    /// <param name="key">Names the stream.</param>
    public static void Fill(Span<double> destination, double scale, double nu, double mostExponent, ulong key) =>
        Simd.RunPaired<Kernel, float, ValueTuple>(new(destination, scale, nu, mostExponent, key));

    private readonly ref struct Kernel(
        Span<double> destination,
        double scale,
        double nu,
        double mostExponent,
        ulong key
    ) : IKernel<float, ValueTuple>
    {
        /// <summary>A draw may be beyond the range of floats, so the lanes work out its fourth root.</summary>
        private const double BitsOfRoot = 1 / (4 * Constants.Ln2);

        private readonly Span<double> destination = destination;

        [MethodImpl(Simd.Kernel)]
        public ValueTuple Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, float>
        {
            var random = new LaneRandom<TLanes>(key);
            Span<float> roots = stackalloc float[Block],
                angles = stackalloc float[Block];
            for (int start = 0; start < destination.Length; start += Block)
            {
                Span<double> draws = destination.Slice(start, Math.Min(Block, destination.Length - start));
                int padded = Simd.RoundUp(draws.Length);
                random.FillBits(roots[..padded]);
                random.FillBits(angles[..padded]);
                ToRoots(Simd.As<TLanes>(roots[..padded]), Simd.As<TLanes>(angles));
                for (int i = 0; i < draws.Length; i++)
                {
                    double square = (double)roots[i] * roots[i];
                    draws[i] = square * square;
                }
            }

            return default;
        }

        /// <summary>Turns random bits, in place, into the fourth roots of draws.</summary>
        [MethodImpl(Simd.Kernel)]
        private void ToRoots<TLanes>(Span<TLanes> bits, Span<TLanes> angles)
            where TLanes : unmanaged, ILanes<TLanes, float>
        {
            TLanes perNu = TLanes.All((float)(1 / (nu * Constants.Ln2))),
                factor = TLanes.All((float)(scale * Math.Sqrt(nu) * BitsOfRoot)),
                most = TLanes.All((float)(mostExponent * BitsOfRoot)),
                least = TLanes.All((float)(-mostExponent * BitsOfRoot));
            for (int i = 0; i < bits.Length; i++)
            {
                // Only a ν below ½ reaches the end of the range of floats, where the draw is at its bound anyway.
                TLanes power = TLanes.Min(LaneMath<TLanes>.ChiSquaredOf(bits[i]) * perNu, TLanes.All(125)),
                    radius = TLanes.Sqrt(LaneMath<TLanes>.Exp2Minus(power, TLanes.All(1))),
                    exponent = factor * radius * LaneMath<TLanes>.SinPi(LaneMath<TLanes>.AngleOf(angles[i]));
                bits[i] = LaneMath<TLanes>.Exp2Minus(TLanes.Max(TLanes.Min(exponent, most), least), default);
            }
        }
    }
}
