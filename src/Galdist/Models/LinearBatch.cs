using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Galdist.Numerics;

namespace Galdist.Models;

/// <summary>
/// The normal likelihood of the linear form, which a scan evaluates millions of times. Each lane is a walker, so ŝ is
/// never stored, no lanes are summed, and the galaxies are read once for a register of walkers.
/// </summary>
internal sealed class LinearBatch(TrainingSet data)
{
    /// <summary>A position is s, a and f.</summary>
    private const int Dimensions = 3;

    private readonly (double Distance, double Error)[] galaxies = [.. data.Distances.Zip(data.Errors)];
    private readonly double nearest = data.Distances.Min(),
        farthest = data.Distances.Max();

    /// <summary>Writes each position's log likelihood; or, where it cannot tell, a value that is not finite.</summary>
    public void Evaluate(ReadOnlySpan<double> positions, Span<double> results) =>
        Simd.Run<Kernel, double, ValueTuple>(new(this, positions, results));

    [MethodImpl(Simd.Kernel)]
    private NormalSums<TLanes> Sums<TLanes>(TLanes slopes, TLanes offsets)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        var log = new LaneLog<TLanes>();
        ReadOnlySpan<(double Distance, double Error)> rest = galaxies;
        var sums = new NormalSums<TLanes>();
        for (; rest.Length >= 4; sums.TakeLog(log))
        {
            for (int i = 0; i < NormalSums<TLanes>.FoursPerLog && rest.Length >= 4; i++, rest = rest[4..])
            {
                sums.Add(
                    TLanes.All(rest[0].Error),
                    TLanes.All(rest[1].Error),
                    TLanes.All(rest[2].Error),
                    TLanes.All(rest[3].Error),
                    TLanes.MultiplyAdd(slopes, TLanes.All(rest[0].Distance), offsets),
                    TLanes.MultiplyAdd(slopes, TLanes.All(rest[1].Distance), offsets),
                    TLanes.MultiplyAdd(slopes, TLanes.All(rest[2].Distance), offsets),
                    TLanes.MultiplyAdd(slopes, TLanes.All(rest[3].Distance), offsets)
                );
            }
        }

        TLanes one = TLanes.All(1);
        foreach ((double distance, double error) in rest)
        {
            sums.Add(
                TLanes.All(error),
                one,
                one,
                one,
                TLanes.MultiplyAdd(slopes, TLanes.All(distance), offsets),
                one,
                one,
                one
            );
        }

        sums.TakeLog(log);
        return sums;
    }

    private readonly ref struct Kernel(LinearBatch batch, ReadOnlySpan<double> positions, Span<double> results)
        : IKernel<double, ValueTuple>
    {
        private readonly ReadOnlySpan<double> positions = positions;
        private readonly Span<double> results = results;

        [MethodImpl(Simd.Kernel)]
        public ValueTuple Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, double>
        {
            TLanes slopes = default,
                offsets = default;
            for (int first = 0; first < results.Length; first += TLanes.Count)
            {
                int count = Math.Min(TLanes.Count, results.Length - first);
                ReadOnlySpan<double> walkers = positions[(first * Dimensions)..];
                for (int lane = 0; lane < count; lane++)
                {
                    (Lanes(ref slopes)[lane], Lanes(ref offsets)[lane]) = (
                        walkers[lane * Dimensions],
                        walkers[lane * Dimensions + 1]
                    );
                }

                NormalSums<TLanes> sums = batch.Sums(slopes, offsets);
                for (int lane = 0; lane < count; lane++)
                {
                    (double s, double a, double f) = (
                        walkers[lane * Dimensions],
                        walkers[lane * Dimensions + 1],
                        walkers[lane * Dimensions + 2]
                    );
                    results[first + lane] =
                        s * batch.nearest + a > 0 && s * batch.farthest + a > 0
                            ? NormalLikelihood.FromSums(
                                Lanes(ref sums.Squares)[lane],
                                Lanes(ref sums.Logs)[lane],
                                f,
                                batch.galaxies.Length
                            )
                            : double.NaN;
                }
            }

            return default;
        }

        [MethodImpl(Simd.Inline)]
        private static Span<double> Lanes<TLanes>(ref TLanes lanes)
            where TLanes : unmanaged => MemoryMarshal.Cast<TLanes, double>(new Span<TLanes>(ref lanes));
    }
}
