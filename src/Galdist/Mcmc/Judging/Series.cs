using System.Buffers;
using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;

namespace Galdist.Mcmc.Judging;

/// <summary>
/// One column of a chain, thinned to a size that is quick to judge, by row and then walker. Its values are from the
/// median of the later half, in units of the mean distance from that, and so fit floats at any scale.
/// </summary>
internal sealed class Series
{
    private const int Values = 1 << 13,
        LeastRows = 400;
    private const double Farthest = 1e15;

    private readonly float[] values;

    /// <param name="chain">The chain.</param>
    /// <param name="column">A parameter's index; or their number, for the log density.</param>
    public Series(Chain chain, int column)
    {
        int stride = Math.Max(chain.Length / Math.Max(Values / chain.WalkerCount, LeastRows), 1);
        Chain thinned = chain.Thin(stride);
        (Walkers, Rows, StepsInRow) = (chain.WalkerCount, thinned.Length, thinned.Thinning);
        Advice = chain.History.Advice;
        IsDerived = column >= chain.FinalState.Dimensions;
        Name = column < chain.ParameterNames.Count ? chain.ParameterNames[column] : "the log density";
        using IMemoryOwner<double> scratch = MemoryPool<double>.Shared.Rent(Rows * Walkers);
        Span<double> raw = scratch.Memory.Span[..(Rows * Walkers)];
        thinned.Unwrap(column, raw);
        int later = Rows / 2 * Walkers;
        double[] some = new double[Math.Min(raw.Length - later, 1021)];
        for (int i = 0; i < some.Length; i++)
        {
            some[i] = raw[later + (int)((long)i * (raw.Length - later) / some.Length)];
        }

        TensorPrimitives.Subtract(raw, ArrayStatistics.MedianInplace(some), raw);
        Unit = TensorPrimitives.SumOfMagnitudes<double>(raw[later..]) / (raw.Length - later);
        TensorPrimitives.Divide(raw, Unit > 0 ? Unit : 1, raw);
        TensorPrimitives.Clamp<double>(raw, -Farthest, Farthest, raw);
        values = GC.AllocateUninitializedArray<float>(raw.Length);
        TensorPrimitives.ConvertTruncating<double, float>(raw, values);
    }

    public string Name { get; }

    public Advice Advice { get; }

    public bool IsDerived { get; }

    public int Walkers { get; }

    public int Rows { get; }

    public int StepsInRow { get; }

    /// <summary>What 1 stands for. It is 0 if the later half is constant, and not finite after an overflow.</summary>
    public double Unit { get; }

    public Window From(int first, int? end = null) =>
        new(values.AsMemory((first * Walkers)..((end ?? Rows) * Walkers)), Walkers);

    public Window Quarter(int number) => From(Rows * (number - 1) / 4, Rows * number / 4);

    /// <summary>
    /// A low estimate of the steps in which walkers that stay apart trade places, from how little their means move
    /// between the last two quarters. Where none has moved, two might have by chance.
    /// </summary>
    public double StepsToMix()
    {
        (Window third, Window last) = (Quarter(3), Quarter(4));
        double moved = Math.Pow(TensorPrimitives.Distance<float>(third.Means, last.Means), 2) / Walkers,
            apart = third.Between + last.Between;
        return Rows / 3.0 * StepsInRow / ((apart > 0 ? moved / apart : 0) + 2.0 / Walkers);
    }

    /// <summary>The row by which each walker has been on both sides of the median; or the number of rows.</summary>
    public int[] Crossings()
    {
        int[] rows = new int[Walkers];
        for (int walker = 0; walker < Walkers; walker++)
        {
            float first = values[walker];
            while (rows[walker] < Rows && first * values[rows[walker] * Walkers + walker] > 0)
            {
                rows[walker]++;
            }
        }

        return rows;
    }

    /// <summary>
    /// A walker that was once as high as the later half usually is, but far outside all of it while most others were
    /// within: it was in a peak that has since been emptied. Or null.
    /// </summary>
    public int? InEmptiedPeak(Series density)
    {
        int later = Rows / 2 * Walkers;
        (float low, float high) = (
            2 * TensorPrimitives.Min<float>(values.AsSpan(later)),
            2 * TensorPrimitives.Max<float>(values.AsSpan(later))
        );
        bool IsOutside(float value) => value < low || value > high;
        for (int at = 0; at < later; at++)
        {
            if (
                IsOutside(values[at])
                && density.values[at] > -1
                && 2 * values.Skip(at - at % Walkers).Take(Walkers).Count(IsOutside) < Walkers
            )
            {
                return at % Walkers;
            }
        }

        return null;
    }

    /// <summary>The row after the last one in which a walker lies far below all of the later half.</summary>
    public int LastPlunge()
    {
        int later = Rows / 2 * Walkers;
        float floor = 2 * TensorPrimitives.Min<float>(values.AsSpan(later)) - 1;
        return Array.FindLastIndex(values, later - 1, value => value < floor) / Walkers + 1;
    }
}
