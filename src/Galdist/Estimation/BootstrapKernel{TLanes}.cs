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
    private const int Granule = LaneRandom<TLanes>.Granule;

    /// <summary>Floats in a tile of replicates: half of a first-level cache.</summary>
    private const int TileSize = 4096;

    private readonly Selector<TLanes> selector = new(Math.Max(mostMeasurements, draws));

    private readonly Memory<float> scratch =
        Simd.Aligned<float>(Math.Max(MostSorted * Granule, Simd.RoundUp(mostMeasurements, Granule)));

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

    /// <summary>A tile has a row for each measurement and a column for each replicate, so lanes are replicates.</summary>
    [MethodImpl(Simd.Kernel)]
    private void DrawSideBySide(Replicates replicates, ref LaneRandom<TLanes> random, CancellationToken cancellationToken)
    {
        int count = Components.Count, widest = Math.Max(TileSize / count / Granule, 1) * Granule;
        SortingNetwork network = SortingNetwork.For(count);
        for (int start = 0; start < replicates.PaddedCount; start += widest)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int columns = Math.Min(widest, replicates.PaddedCount - start), width = columns / TLanes.Count;
            Span<float> floats = scratch.Span[..(count * columns)];
            Span<TLanes> tile = Simd.As<TLanes>(floats);
            random.FillNormal(floats);
            ScaleRows(tile, width);
            network.SortColumns(tile, width);

            Span<TLanes> lows = Part(replicates.Lows), medians = Part(replicates.Medians), highs = Part(replicates.Highs);
            Percentile(tile, Percentiles.Low, lows);
            Percentile(tile, Percentiles.Middle, medians);
            Percentile(tile, Percentiles.High, highs);
            Span<TLanes> ranges = Part(replicates.Ranges);
            for (int i = 0; i < ranges.Length; i++)
            {
                ranges[i] = highs[i] - lows[i];
            }

            if (replicates.HasDeviations)
            {
                MedianDeviations(tile, medians, network, Part(replicates.Deviations));
            }

            [MethodImpl(Simd.Inline)]
            Span<TLanes> Part(Span<float> series) => Simd.As<TLanes>(series.Slice(start, columns));
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void ScaleRows(Span<TLanes> tile, int width)
    {
        ReadOnlySpan<float> locations = Locations.Span, scales = Scales.Span;
        for (int row = 0; row < Components.Count; row++)
        {
            TLanes location = TLanes.All(locations[row]), scale = TLanes.All(scales[row]);
            foreach (ref TLanes draw in tile.Slice(row * width, width))
            {
                draw = TLanes.MultiplyAdd(draw, scale, location);
            }
        }
    }

    /// <summary>A percentile of each sorted column, interpolated in distance.</summary>
    [MethodImpl(Simd.Kernel)]
    private void Percentile(Span<TLanes> tile, double probability, Span<TLanes> results)
    {
        var position = new QuantilePosition(probability, Components.Count);
        int width = results.Length;
        Span<TLanes> lowers = tile.Slice(position.Lower * width, width), uppers = tile.Slice(position.Upper * width, width);
        TLanes fraction = TLanes.All((float)position.Fraction), offset = TLanes.All(Offset);
        for (int i = 0; i < results.Length; i++)
        {
            TLanes lower = LaneMath<TLanes>.Exp2Minus(lowers[i], offset);
            results[i] = TLanes.MultiplyAdd(LaneMath<TLanes>.Exp2Minus(uppers[i], offset) - lower, fraction, lower);
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void MedianDeviations(Span<TLanes> tile, Span<TLanes> medians, SortingNetwork network, Span<TLanes> results)
    {
        int width = results.Length;
        for (int row = 0; row < tile.Length; row += width)
        {
            for (int i = 0; i < width; i++)
            {
                tile[row + i] = TLanes.Abs(LaneMath<TLanes>.Exp2Minus(tile[row + i], TLanes.All(Offset)) - medians[i]);
            }
        }

        network.SortColumns(tile, width);
        var middle = new QuantilePosition(Percentiles.Middle, Components.Count);
        for (int i = 0; i < width; i++)
        {
            results[i] = (tile[middle.Lower * width + i] + tile[middle.Upper * width + i]) * TLanes.All(0.5f);
        }
    }

    /// <summary>For large N lanes are measurements, and each replicate's percentiles are found by selection.</summary>
    [MethodImpl(Simd.Kernel)]
    private void DrawOneByOne(Replicates replicates, int first, ref LaneRandom<TLanes> random, CancellationToken cancellationToken)
    {
        Span<float> padded = scratch.Span[..Simd.RoundUp(Components.Count, Granule)], values = padded[..Components.Count];
        Span<TLanes> lanes = Simd.As<TLanes>(padded), locations = Simd.As<TLanes>(Locations.Span), scales = Simd.As<TLanes>(Scales.Span);
        for (int index = first; index < Math.Min(first + SharedBlock, replicates.Count); index++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            random.FillNormal(padded);
            for (int i = 0; i < lanes.Length; i++)
            {
                lanes[i] = TLanes.MultiplyAdd(lanes[i], scales[i], locations[i]);
            }

            double low = Percentile(values, Percentiles.Low), high = Percentile(values, Percentiles.High);
            float median = (float)Percentile(values, Percentiles.Middle);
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

    private double Percentile(Span<float> logarithms, double probability)
    {
        var position = new QuantilePosition(probability, logarithms.Length);
        (float lower, float upper) = selector.Pair(logarithms, position.Lower);
        return double.Lerp(double.Exp2(lower), double.Exp2(upper), position.Fraction) - Offset;
    }
}
