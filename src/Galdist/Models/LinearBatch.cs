using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Galdist.Numerics;

namespace Galdist.Models;

/// <summary>
/// The built-in likelihoods of the linear form, which a scan evaluates millions of times. Each lane is a walker, so ŝ
/// is never stored, no lanes are summed, and the galaxies are read once for a register of walkers. Not thread-safe.
/// </summary>
internal sealed class LinearBatch(Likelihood likelihood, TrainingSet data)
{
    /// <summary>A position is s, a and f, and for log-t nu.</summary>
    private readonly int dimensions = 2 + likelihood.Priors.Count;
    private readonly (double Distance, double Error)[] galaxies = [.. data.Distances.Zip(data.Errors)];
    private readonly LogTBins? bins = likelihood == Likelihood.LogT ? new(data) : null;
    private readonly double nearest = data.Distances.Min(),
        farthest = data.Distances.Max();

    /// <summary>A batch for a model, if it is one of those.</summary>
    public static LinearBatch? For(ErrorModel model, TrainingSet data) =>
        model.Form == PaperForm.Linear && Likelihood.All.Contains(model.Likelihood) && data.Count > 0
            ? new(model.Likelihood, data)
            : null;

    /// <summary>Writes each position's log likelihood; or, where it cannot tell, a value that is not finite.</summary>
    public void Evaluate(ReadOnlySpan<double> positions, Span<double> results) =>
        Simd.Run<Kernel, double, ValueTuple>(new(this, positions, results));

    [MethodImpl(Simd.Inline)]
    private static Span<double> Lanes<TLanes>(ref TLanes lanes)
        where TLanes : unmanaged => MemoryMarshal.Cast<TLanes, double>(new Span<TLanes>(ref lanes));

    /// <summary>Evaluates as many walkers as one register holds, or fewer.</summary>
    [MethodImpl(Simd.Kernel)]
    private void Evaluate<TLanes>(ReadOnlySpan<double> walkers, Span<double> results)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        TLanes slopes = Column<TLanes>(walkers, 0),
            offsets = Column<TLanes>(walkers, 1),
            fs = Column<TLanes>(walkers, 2);
        if (bins is null)
        {
            NormalSums<TLanes> sums = Sums(slopes, offsets);
            for (int i = 0; i < results.Length; i++)
            {
                results[i] = NormalLikelihood.FromSums(
                    Lanes(ref sums.Squares)[i],
                    Lanes(ref sums.Logs)[i],
                    Lanes(ref fs)[i],
                    galaxies.Length
                );
            }
        }
        else
        {
            TLanes nus = Column<TLanes>(walkers, 3),
                sums = bins.Sums(slopes, offsets, fs * fs * nus);
            for (int i = 0; i < results.Length; i++)
            {
                results[i] = LogTLikelihood.FromSum(
                    Lanes(ref sums)[i],
                    Lanes(ref fs)[i],
                    Lanes(ref nus)[i],
                    galaxies.Length
                );
            }
        }

        // The sums assume that every ŝ is positive, as it is if those at the ends are.
        TLanes least = TLanes.Min(slopes * TLanes.All(nearest), slopes * TLanes.All(farthest)) + offsets;
        for (int i = 0; i < results.Length; i++)
        {
            results[i] = Lanes(ref least)[i] > LogTLikelihood.LeastExpected ? results[i] : double.NaN;
        }
    }

    /// <summary>One parameter of each walker. Spare lanes hold 1.</summary>
    [MethodImpl(Simd.Inline)]
    private TLanes Column<TLanes>(ReadOnlySpan<double> walkers, int parameter)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        TLanes column = TLanes.All(1);
        for (int lane = 0, at = parameter; at < walkers.Length; lane++, at += dimensions)
        {
            Lanes(ref column)[lane] = walkers[at];
        }

        return column;
    }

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
            for (int first = 0; first < results.Length; first += TLanes.Count)
            {
                int count = Math.Min(TLanes.Count, results.Length - first);
                batch.Evaluate<TLanes>(
                    positions.Slice(first * batch.dimensions, count * batch.dimensions),
                    results.Slice(first, count)
                );
            }

            return default;
        }
    }
}
