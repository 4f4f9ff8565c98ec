using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Galdist.Numerics;

namespace Galdist.Models;

/// <summary>
/// The galaxies in narrow bins of distance, for log-t and the linear form. Within a bin ln ŝ is a short power series
/// about its centre, so a galaxy needs no logarithm and no division of its own.
/// </summary>
internal sealed class LogTBins
{
    /// <summary>
    /// A bin's farthest distance over its nearest. If s and a are not negative, ŝ is then within 4% of the centre's,
    /// and seven terms give its logarithm to 1e-12.
    /// </summary>
    private const double Widest = 1.08;

    private readonly List<(double Centre, (double Gap, double LogError)[] Galaxies)> bins = [];

    public LogTBins(TrainingSet data)
    {
        (double Distance, double Error)[] sorted = [.. data.Distances.Zip(data.Errors).Order()];
        for (int first = 0; first < sorted.Length; first += bins[^1].Galaxies.Length)
        {
            double nearest = sorted[first].Distance;
            var members = sorted
                .Skip(first)
                .Take(LogTLikelihood.FactorsPerLane)
                .TakeWhile(one => one.Distance <= Widest * nearest)
                .ToArray();
            double centre = (nearest + members[^1].Distance) / 2;
            bins.Add((centre, Array.ConvertAll(members, one => (one.Distance - centre, Math.Log(one.Error)))));
        }
    }

    /// <summary>Σ ln(1 + (scale·ln(σ/ŝ))²) for the walker in each lane; NaN where its s or a is negative.</summary>
    [MethodImpl(Simd.Kernel)]
    public TLanes Sums<TLanes>(TLanes slopes, TLanes offsets, TLanes scales)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        var log = new LaneLog<TLanes>();
        TLanes one = TLanes.All(1),
            sums = TLanes.IfLess(TLanes.Min(slopes, offsets), default, TLanes.All(double.NaN), default);
        foreach ((double centre, (double Gap, double LogError)[] galaxies) in CollectionsMarshal.AsSpan(bins))
        {
            // The coefficients of scale·ln ŝ in powers of the gap, from the series of ln(1 + u·gap).
            TLanes expected = TLanes.MultiplyAdd(slopes, TLanes.All(centre), offsets),
                u = slopes / expected,
                c0 = scales * log.Of(expected),
                c1 = scales * u,
                c2 = c1 * (u * TLanes.All(-1 / 2.0)),
                c3 = c2 * (u * TLanes.All(-2 / 3.0)),
                c4 = c3 * (u * TLanes.All(-3 / 4.0)),
                c5 = c4 * (u * TLanes.All(-4 / 5.0)),
                c6 = c5 * (u * TLanes.All(-5 / 6.0)),
                c7 = c6 * (u * TLanes.All(-6 / 7.0)),
                product = one;
            foreach (ref readonly (double Gap, double LogError) galaxy in galaxies.AsSpan())
            {
                TLanes gap = TLanes.All(galaxy.Gap),
                    series = TLanes.MultiplyAdd(TLanes.MultiplyAdd(TLanes.MultiplyAdd(c7, gap, c6), gap, c5), gap, c4);
                series = TLanes.MultiplyAdd(TLanes.MultiplyAdd(TLanes.MultiplyAdd(series, gap, c3), gap, c2), gap, c1);
                TLanes residual = TLanes.MultiplyAdd(series, gap, c0 - scales * TLanes.All(galaxy.LogError));
                product *= TLanes.MultiplyAdd(residual, residual, one);
            }

            sums += log.OfProduct(product);
        }

        return sums;
    }
}
