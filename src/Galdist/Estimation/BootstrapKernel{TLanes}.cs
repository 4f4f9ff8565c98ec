using System.Runtime.CompilerServices;
using Galdist.Numerics;

namespace Galdist.Estimation;

/// <summary>
/// The bootstrap at one vector width. Draws are ordered as logarithms, since exp is monotone, and only the order
/// statistics that a percentile needs are exponentiated.
/// </summary>
internal sealed class BootstrapKernel<TLanes>(int mostMeasurements, int draws) : BootstrapKernel(mostMeasurements)
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    /// <summary>Floats in a tile of replicates: half of a first-level cache.</summary>
    private const int TileSize = 4096;

    private readonly Selector<TLanes> selector = new(Math.Max(mostMeasurements, draws));

    private readonly Memory<float> scratch = Simd.Aligned<float>(
        Math.Max((MostSorted + 1) * Simd.Granule, Simd.RoundUp(mostMeasurements, Simd.Granule))
    );

    public override double Quantile(Span<float> values, double probability) => selector.Quantile(values, probability);

    public override void Draw(Replicates replicates, int block, CancellationToken cancellationToken)
    {
        var random = new LaneRandom<TLanes>(Seeds.Derive(Key, (ulong)block));
        if (Components.Count <= MostSorted)
        {
            DrawSideBySide(replicates, ref random, cancellationToken);
        }
        else
        {
            DrawOneByOne(replicates, block * SharedBlock, ref random, cancellationToken);
        }
    }

    /// <summary>Draws the replicates a <see cref="Tile{TLanes}"/> at a time.</summary>
    [MethodImpl(Simd.Kernel)]
    private void DrawSideBySide(
        Replicates replicates,
        ref LaneRandom<TLanes> random,
        CancellationToken cancellationToken
    )
    {
        int count = Components.Count,
            widest = Math.Max(TileSize / count / Simd.Granule, 1) * Simd.Granule;
        SortingNetwork network = SortingNetwork.For(count);
        for (int start = 0; start < replicates.PaddedCount; start += widest)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int columns = Math.Min(widest, replicates.PaddedCount - start);
            random.FillNormal(scratch.Span[..(count * columns)]);
            new Tile<TLanes>(this, scratch.Span, replicates, start, columns).Summarise(network);
        }
    }

    /// <summary>For large N lanes are measurements, and each replicate's percentiles are found by selection.</summary>
    [MethodImpl(Simd.Kernel)]
    private void DrawOneByOne(
        Replicates replicates,
        int first,
        ref LaneRandom<TLanes> random,
        CancellationToken cancellationToken
    )
    {
        Span<float> padded = scratch.Span[..Simd.RoundUp(Components.Count, Simd.Granule)],
            values = padded[..Components.Count];
        Span<TLanes> lanes = Simd.As<TLanes>(padded),
            locations = Simd.As<TLanes>(Locations.Span),
            scales = Simd.As<TLanes>(Scales.Span);
        for (int index = first; index < Math.Min(first + SharedBlock, replicates.Count); index++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            random.FillNormal(padded);
            for (int i = 0; i < lanes.Length; i++)
            {
                lanes[i] = TLanes.MultiplyAdd(lanes[i], scales[i], locations[i]);
            }

            double low = Percentile(values, Low),
                high = Percentile(values, High);
            float median = (float)Percentile(values, Middle);
            replicates.Lows[index] = (float)low;
            replicates.Medians[index] = median;
            replicates.Highs[index] = (float)high;
            replicates.Ranges[index] = (float)(high - low);
            if (replicates.HasDeviations)
            {
                foreach (ref TLanes draw in lanes)
                {
                    draw = TLanes.Abs(LaneMath<TLanes>.Exp2Minus(draw, TLanes.All(Offset)) - TLanes.All(median));
                }

                replicates.Deviations[index] = (float)selector.Quantile(values, Percentiles.Middle);
            }
        }
    }

    private double Percentile(Span<float> logarithms, QuantilePosition position)
    {
        (float lower, float upper) = selector.Pair(logarithms, position.Lower);
        return double.Lerp(double.Exp2(lower), double.Exp2(upper), position.Fraction) - Offset;
    }
}
