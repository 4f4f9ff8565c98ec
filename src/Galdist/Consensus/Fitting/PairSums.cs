using System.Runtime.CompilerServices;
using Galdist.Numerics;

namespace Galdist.Consensus.Fitting;

/// <summary>Sums what one family's rows say of its zero points, while it is taken out of the true moduli.</summary>
/// <remarks>
/// A cell's common value has a total precision T: its rows' precisions w, and λ from the galaxy's other cells. With it
/// integrated out, two rows are tied with the weight w·w′/T, and each to the other families with w·λ/T.
/// </remarks>
internal sealed class PairSums(ChainState state, TrueModuli moduli)
{
    /// <summary>For each of the family's slots: w/√T, w·λ/T, and w times its residual from the common value.</summary>
    private readonly float[] roots = new float[state.Layout.MostRows * Batch.Lanes],
        weights = new float[state.Layout.MostRows * Batch.Lanes],
        pulls = new float[state.Layout.MostRows * Batch.Lanes];
    private readonly double[] ties = new double[OffsetBlock.MostColumns * OffsetBlock.MostColumns];

    [MethodImpl(Simd.Kernel)]
    public void AddTo(NormalEquations equations, SourcePairs pairs)
    {
        Simd.Run<Kernel, float, ValueTuple>(new(this, state.Layout.OfFamily[pairs.Family]));
        int size = pairs.Slots.Length;
        ReadOnlySpan<double> within = SumPairs(pairs, size);
        for (int column = 0; column < size; column++)
        {
            (float weight, float pull) = SumRows(pairs.Slots[column]);
            equations.Tie(column, size, weight, pull);
            equations.TieToLater(column, within.Slice(column * size, size));
        }
    }

    [MethodImpl(Simd.Kernel)]
    private (float Weight, float Pull) SumRows(int[] slots)
    {
        (float[] rowWeights, float[] rowPulls) = (weights, pulls);
        (float weight, float pull) = (0, 0);
        foreach (int slot in slots)
        {
            weight += rowWeights[slot];
            pull += rowPulls[slot];
        }

        return (weight, pull);
    }

    [MethodImpl(Simd.Kernel)]
    private Span<double> SumPairs(SourcePairs pairs, int size)
    {
        Span<float> shares = roots;
        foreach ((int leader, int follower, _) in pairs.Followers)
        {
            shares[leader] += shares[follower];
        }

        Span<double> sums = ties.AsSpan(0, size * size);
        sums.Clear();
        foreach ((int first, int second, int tie) in pairs.Leaders)
        {
            sums[tie] += shares[first] * shares[second];
        }

        return sums;
    }

    [MethodImpl(Simd.Kernel)]
    private void Weigh<TLanes>(Batch[] batches)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        FitLayout layout = state.Layout;
        var scales = new LaneScales<TLanes>(state.Squares[batches[0].Family]);
        TLanes one = TLanes.All(1);
        foreach (Batch batch in batches)
        {
            int cells = batch.Number;
            TLanes empty = Simd.As<TLanes>(layout.Empty)[cells],
                mean = Simd.As<TLanes>(state.Means)[cells],
                shared = scales.Shared(layout, cells) / Simd.As<TLanes>(state.CellFactors)[cells],
                variance = shared + Simd.As<TLanes>(moduli.OthersVariances)[cells],
                others = TLanes.IfLess(default, Simd.As<TLanes>(layout.Linked)[cells], one / variance, default),
                perTotal = one / (Simd.As<TLanes>(state.Weights)[cells] + others),
                share = others * perTotal,
                common = batch.ToRows(mean + share * (Simd.As<TLanes>(moduli.OthersMeans)[cells] - mean), empty),
                root = batch.ToRows(TLanes.Sqrt(perTotal), empty);
            share = batch.ToRows(share, empty);
            for (int row = batch.Start, at = row - batches[0].Start; row < batch.End; row++, at++)
            {
                TLanes precision = Simd.As<TLanes>(state.RowPrecisions)[row];
                Simd.As<TLanes>(roots)[at] = precision * root;
                Simd.As<TLanes>(weights)[at] = precision * share;
                Simd.As<TLanes>(pulls)[at] = precision * (Simd.As<TLanes>(state.Residuals)[row] - common);
            }
        }
    }

    private readonly struct Kernel(PairSums owner, Batch[] batches) : IKernel<float, ValueTuple>
    {
        [MethodImpl(Simd.Inline)]
        public ValueTuple Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, float>
        {
            owner.Weigh<TLanes>(batches);
            return default;
        }
    }
}
