using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Galdist.Numerics;

namespace Galdist.Models;

/// <summary>
/// The galaxies in narrow bins of distance, for log-t and the linear form. Within a bin ln ŝ is a short power series
/// in ln D, so a galaxy needs no logarithm and no division of its own. Not thread-safe.
/// </summary>
internal sealed class LogTBins
{
    /// <summary>
    /// A bin's farthest distance over its nearest. If s and a are not negative, four terms then give ln ŝ to 4e-12.
    /// </summary>
    private const double Widest = 1.04;

    /// <summary>With a smaller f²ν, a bin's product could lose digits on its way.</summary>
    private const double LeastSquaredWidth = 1e-9;

    private readonly (double Gap, double LogError)[] galaxies;
    private readonly (double Centre, int Count)[] bins;
    private readonly Memory<double> scratch;

    public LogTBins(TrainingSet data)
    {
        (double Distance, double Error)[] sorted = [.. data.Distances.Zip(data.Errors).Order()];
        galaxies = new (double, double)[sorted.Length];
        List<(double Centre, int Count)> found = [];
        for (int first = 0; first < sorted.Length; first += found[^1].Count)
        {
            double nearest = sorted[first].Distance;
            int count = sorted
                .Skip(first)
                .Take(LogTLikelihood.FactorsPerLane)
                .Count(one => one.Distance <= Widest * nearest);
            double centre = nearest * Math.Sqrt(sorted[first + count - 1].Distance / nearest);
            found.Add((centre, count));
            for (int i = first; i < first + count; i++)
            {
                galaxies[i] = (Math.Log(sorted[i].Distance / centre), Math.Log(sorted[i].Error));
            }
        }

        bins = [.. found];

        // Two registers for each bin.
        scratch = Simd.Aligned<double>(bins.Length * Simd.Group);
    }

    /// <summary>
    /// Σ ln(1 + ln²(σ/ŝ) / (f²ν)) for the walker in each lane; NaN where its s or a is negative, or f²ν is tiny. The
    /// logarithms have passes of their own, where many overlap; between the bins, each would be waited for.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public TLanes Sums<TLanes>(TLanes slopes, TLanes offsets, TLanes squaredWidths)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        var log = new LaneLog<TLanes>();
        Span<Bin<TLanes>> values = MemoryMarshal.Cast<double, Bin<TLanes>>(scratch.Span)[..bins.Length];
        Expand(values, slopes, offsets, log);
        Multiply(values, squaredWidths);
        TLanes least = TLanes.Min(TLanes.Min(slopes, offsets), squaredWidths - TLanes.All(LeastSquaredWidth));
        return TLanes.IfLess(least, default, TLanes.All(double.NaN), LogOfAll(values, squaredWidths, log));
    }

    [MethodImpl(Simd.Kernel)]
    private void Expand<TLanes>(Span<Bin<TLanes>> values, TLanes slopes, TLanes offsets, in LaneLog<TLanes> log)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        for (int i = 0; i < values.Length; i++)
        {
            TLanes rise = slopes * TLanes.All(bins[i].Centre);
            values[i].Value = log.Of(rise + offsets);
            values[i].Share = rise / (rise + offsets);
        }
    }

    /// <summary>Replaces each bin's value by the product of its galaxies' ln²(σ/ŝ) + f²ν.</summary>
    [MethodImpl(Simd.Kernel)]
    private void Multiply<TLanes>(Span<Bin<TLanes>> values, TLanes squaredWidths)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        for (int i = 0, first = 0; i < values.Length; first += bins[i++].Count)
        {
            // From the centre, ln ŝ rises by ln(1 − p + p·e^gap).
            TLanes c0 = values[i].Value,
                p = values[i].Share,
                c2 = p * TLanes.MultiplyAdd(p, TLanes.All(-1 / 2.0), TLanes.All(1 / 2.0)),
                c3 = c2 * TLanes.MultiplyAdd(p, TLanes.All(-2 / 3.0), TLanes.All(1 / 3.0)),
                c4 = c2 * (TLanes.All(1 / 12.0) - c2),
                product = TLanes.All(1);
            foreach (ref readonly (double Gap, double LogError) galaxy in galaxies.AsSpan(first, bins[i].Count))
            {
                TLanes gap = TLanes.All(galaxy.Gap),
                    series = TLanes.MultiplyAdd(TLanes.MultiplyAdd(TLanes.MultiplyAdd(c4, gap, c3), gap, c2), gap, p),
                    residual = TLanes.MultiplyAdd(series, gap, c0 - TLanes.All(galaxy.LogError));
                product *= TLanes.MultiplyAdd(residual, residual, squaredWidths);
            }

            values[i].Value = product;
        }
    }

    [MethodImpl(Simd.Kernel)]
    private TLanes LogOfAll<TLanes>(Span<Bin<TLanes>> values, TLanes squaredWidths, in LaneLog<TLanes> log)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        TLanes sums = log.Of(squaredWidths) * TLanes.All(-galaxies.Length);
        foreach (ref Bin<TLanes> bin in values)
        {
            sums += log.OfProduct(bin.Value);
        }

        return sums;
    }

    private struct Bin<TLanes>
    {
        /// <summary>ln ŝ at the bin's centre, and later the bin's product.</summary>
        public TLanes Value;

        /// <summary>The share of ŝ that the slope gives there, p.</summary>
        public TLanes Share;
    }
}
