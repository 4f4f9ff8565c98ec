using System.Runtime.CompilerServices;
using Galdist.Numerics;
using static Galdist.Numerics.SortingNetwork;

namespace Galdist.Estimation;

/// <summary>
/// Some replicates of one galaxy: a row for each measurement and a column for each replicate, so lanes are replicates.
/// Each pass over it is short, since a processor overlaps the turns of a short loop better than those of a long one.
/// </summary>
/// <param name="galaxy">The galaxy's measurements, and where its percentiles lie.</param>
/// <param name="normals">The rows, filled with standard normal draws, and room for one more.</param>
/// <param name="replicates">Receives the results.</param>
/// <param name="start">The replicate of the first column.</param>
/// <param name="columns">The number of columns.</param>
[method: MethodImpl(Simd.Inline)]
internal readonly ref struct Tile<TLanes>(
    BootstrapKernel galaxy,
    Span<float> normals,
    Replicates replicates,
    int start,
    int columns
)
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    /// <summary>Up to this N every row is needed, and a column is ordered in registers as it is interpolated.</summary>
    private const int Few = 4;

    private static readonly float[] Ones = [.. Enumerable.Repeat(1f, BootstrapKernel.MostSorted)],
        Zeros = new float[BootstrapKernel.MostSorted];

    private readonly Span<float> cells = normals;
    private readonly Replicates replicates = replicates;
    private readonly int width = columns / TLanes.Count,
        count = galaxy.Components.Count;

    /// <summary>Writes each column's percentiles of distance, and its deviation if that is wanted.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Summarise(SortingNetwork network)
    {
        ReadOnlySpan<float> scales = galaxy.Scales.Span[..count],
            locations = galaxy.Locations.Span;
        if (count <= Few)
        {
            for (int row = 0; row < count; row++)
            {
                Exponentiate(Row(row), scales[row], locations[row], galaxy.Offset);
            }

            InterpolateFew();
        }
        else
        {
            // Only the rows that the percentiles lie between become distances: six at most.
            network.SortColumns(cells, columns, scales, locations);
            for (int row = 0; row < count; row++)
            {
                bool isUsed = galaxy.Low.Uses(row) || galaxy.Middle.Uses(row) || galaxy.High.Uses(row);
                if (isUsed || replicates.HasDeviations)
                {
                    Exponentiate(Row(row), 1, 0, galaxy.Offset);
                }
            }

            InterpolateSorted();
        }

        if (replicates.HasDeviations)
        {
            MedianDeviations(network);
        }
    }

    [MethodImpl(Simd.Kernel)]
    private static void Exponentiate(Span<TLanes> row, float scale, float shift, float offset)
    {
        (TLanes scales, TLanes shifts, TLanes offsets) = (TLanes.All(scale), TLanes.All(shift), TLanes.All(offset));
        foreach (ref TLanes draw in row)
        {
            draw = LaneMath<TLanes>.Exp2Minus(TLanes.MultiplyAdd(draw, scales, shifts), offsets);
        }
    }

    [MethodImpl(Simd.Inline)]
    private static TLanes Between(TLanes lower, TLanes upper, TLanes fraction) =>
        TLanes.MultiplyAdd(upper - lower, fraction, lower);

    [MethodImpl(Simd.Inline)]
    private Span<TLanes> Row(int row) => Simd.As<TLanes>(cells).Slice(row * width, width);

    [MethodImpl(Simd.Inline)]
    private Span<TLanes> Part(Span<float> series) => Simd.As<TLanes>(series).Slice(start / TLanes.Count, width);

    /// <summary>Orders each column of two to four distances in registers, and interpolates between them.</summary>
    [MethodImpl(Simd.Kernel)]
    private void InterpolateFew()
    {
        // Spans of one local length need no bounds checks.
        int length = width;
        var results = new Results(this, length);
        Span<TLanes> first = Row(0)[..length],
            second = Row(1)[..length],
            third = Row(2)[..length],
            fourth = Row(3)[..length];
        TLanes low = TLanes.All((float)galaxy.Low.Fraction),
            half = TLanes.All(0.5f),
            high = TLanes.All((float)galaxy.High.Fraction);
        if (count == 2)
        {
            for (int i = 0; i < length; i++)
            {
                (TLanes a, TLanes b) = Order(first[i], second[i]);
                results.Write(i, Between(a, b, low), Between(a, b, half), Between(a, b, high));
            }
        }
        else if (count == 3)
        {
            for (int i = 0; i < length; i++)
            {
                (TLanes a, TLanes b) = Order(first[i], second[i]);
                (b, TLanes c) = Order(b, third[i]);
                (a, b) = Order(a, b);
                results.Write(i, Between(a, b, low), b, Between(b, c, high));
            }
        }
        else
        {
            for (int i = 0; i < length; i++)
            {
                (TLanes a, TLanes b) = Order(first[i], second[i]);
                (TLanes c, TLanes d) = Order(third[i], fourth[i]);
                (a, c) = Order(a, c);
                (b, d) = Order(b, d);
                (b, c) = Order(b, c);
                results.Write(i, Between(a, b, low), Between(b, c, half), Between(c, d, high));
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void InterpolateSorted()
    {
        int length = width;
        var results = new Results(this, length);
        Percentile low = new(this, galaxy.Low, length),
            middle = new(this, galaxy.Middle, length),
            high = new(this, galaxy.High, length);
        for (int i = 0; i < length; i++)
        {
            results.Write(i, low[i], middle[i], high[i]);
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void MedianDeviations(SortingNetwork network)
    {
        Span<TLanes> medians = Part(replicates.Medians),
            deviations = Part(replicates.Deviations);
        for (int row = 0; row < count; row++)
        {
            Span<TLanes> distances = Row(row);
            for (int i = 0; i < distances.Length; i++)
            {
                distances[i] = TLanes.Abs(distances[i] - medians[i]);
            }
        }

        network.SortColumns(cells, columns, Ones.AsSpan(0, count), Zeros);
        var middle = new Percentile(this, galaxy.Middle, width);
        for (int i = 0; i < deviations.Length; i++)
        {
            deviations[i] = middle[i];
        }
    }

    /// <summary>The tile's part of each series of replicates.</summary>
    [method: MethodImpl(Simd.Inline)]
    private readonly ref struct Results(Tile<TLanes> tile, int length)
    {
        private readonly Span<TLanes> lows = tile.Part(tile.replicates.Lows)[..length],
            medians = tile.Part(tile.replicates.Medians)[..length],
            highs = tile.Part(tile.replicates.Highs)[..length],
            ranges = tile.Part(tile.replicates.Ranges)[..length];

        [MethodImpl(Simd.Inline)]
        public void Write(int column, TLanes low, TLanes median, TLanes high) =>
            (lows[column], medians[column], highs[column], ranges[column]) = (low, median, high, high - low);
    }

    /// <summary>A percentile of each column of a sorted tile.</summary>
    [method: MethodImpl(Simd.Inline)]
    private readonly ref struct Percentile(Tile<TLanes> tile, QuantilePosition position, int length)
    {
        private readonly Span<TLanes> lowers = tile.Row(position.Lower)[..length],
            uppers = tile.Row(position.Upper)[..length];
        private readonly TLanes fraction = TLanes.All((float)position.Fraction);

        public TLanes this[int column]
        {
            [MethodImpl(Simd.Inline)]
            get => Between(lowers[column], uppers[column], fraction);
        }
    }
}
