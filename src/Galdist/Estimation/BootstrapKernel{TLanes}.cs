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

    private static readonly float[] Ones = [.. Enumerable.Repeat(1f, MostSorted)],
        Zeros = new float[MostSorted];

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

    [MethodImpl(Simd.Inline)]
    private static Span<TLanes> Part(Span<float> series, int first, int width) =>
        Simd.As<TLanes>(series).Slice(first, width);

    /// <summary>
    /// A tile has a row for each measurement and a column for each replicate, so lanes are replicates.
    /// </summary>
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
            int columns = Math.Min(widest, replicates.PaddedCount - start),
                width = columns / TLanes.Count,
                first = start / TLanes.Count;
            Span<TLanes> tile = Simd.As<TLanes>(scratch.Span);
            random.FillNormal(scratch.Span[..(count * columns)]);
            network.SortColumns(tile, width, Scales.Span[..count], Locations.Span);
            Exponentiate(tile, width, everyRow: replicates.HasDeviations);
            Interpolate(tile, width, replicates, first);
            if (replicates.HasDeviations)
            {
                MedianDeviations(
                    tile,
                    network,
                    Part(replicates.Medians, first, width),
                    Part(replicates.Deviations, first, width)
                );
            }
        }
    }

    /// <summary>
    /// Turns sorted rows into distances: at most the six that the percentiles lie between, each once.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    private void Exponentiate(Span<TLanes> tile, int width, bool everyRow)
    {
        TLanes offset = TLanes.All(Offset);
        for (int row = 0; row < Components.Count; row++)
        {
            if (everyRow || Low.Uses(row) || Middle.Uses(row) || High.Uses(row))
            {
                foreach (ref TLanes draw in tile.Slice(row * width, width))
                {
                    draw = LaneMath<TLanes>.Exp2Minus(draw, offset);
                }
            }
        }
    }

    /// <summary>The three percentiles of each column, interpolated in distance, and their range.</summary>
    [MethodImpl(Simd.Kernel)]
    private void Interpolate(Span<TLanes> tile, int width, Replicates replicates, int first)
    {
        Span<TLanes> lows = Part(replicates.Lows, first, width),
            medians = Part(replicates.Medians, first, width),
            highs = Part(replicates.Highs, first, width),
            ranges = Part(replicates.Ranges, first, width);
        Between low = new(tile, width, Low),
            middle = new(tile, width, Middle),
            high = new(tile, width, High);
        for (int i = 0; i < width; i++)
        {
            (TLanes least, TLanes most) = (low[i], high[i]);
            (lows[i], medians[i], highs[i], ranges[i]) = (least, middle[i], most, most - least);
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void MedianDeviations(Span<TLanes> tile, SortingNetwork network, Span<TLanes> medians, Span<TLanes> results)
    {
        for (int row = 0; row < Components.Count * medians.Length; row += medians.Length)
        {
            for (int i = 0; i < medians.Length; i++)
            {
                tile[row + i] = TLanes.Abs(tile[row + i] - medians[i]);
            }
        }

        network.SortColumns(tile, medians.Length, Ones.AsSpan(0, Components.Count), Zeros);
        var middle = new Between(tile, results.Length, Middle);
        for (int i = 0; i < results.Length; i++)
        {
            results[i] = middle[i];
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

    /// <summary>A percentile of each column of a sorted tile.</summary>
    [method: MethodImpl(Simd.Inline)]
    private readonly ref struct Between(Span<TLanes> tile, int width, QuantilePosition position)
    {
        private readonly Span<TLanes> lowers = tile.Slice(position.Lower * width, width),
            uppers = tile.Slice(position.Upper * width, width);
        private readonly TLanes fraction = TLanes.All((float)position.Fraction);

        public TLanes this[int column]
        {
            [MethodImpl(Simd.Inline)]
            get => TLanes.MultiplyAdd(uppers[column] - lowers[column], fraction, lowers[column]);
        }
    }
}
