using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Galdist.Numerics;
using static System.Runtime.InteropServices.CollectionsMarshal;

namespace Galdist.Consensus.Fitting;

/// <summary>Sums what the galaxies of an <see cref="OffsetGraph"/> say of its zero points.</summary>
internal sealed class GraphSums(ChainState state)
{
    private GroupSum[] groups = [];
    private float[] galaxyPrecisions = [];

    /// <summary>Each tie's weight and pull.</summary>
    private Vector128<double>[] ties = [];

    public void AddTo(NormalEquations equations, OffsetGraph graph)
    {
        SumGroups(graph);
        WeighGroups(graph);
        equations.Tie(AsSpan(graph.Ties), SumPairs(graph));
    }

    private static Span<T> Cleared<T>(ref T[] buffer, int count)
    {
        buffer = buffer.Length < count ? new T[count] : buffer;
        Array.Clear(buffer, 0, count);
        return buffer.AsSpan(0, count);
    }

    [MethodImpl(Simd.Kernel)]
    private void SumGroups(OffsetGraph graph)
    {
        Span<GroupSum> sums = Cleared(ref groups, graph.Groups.Count);
        Span<float> weights = state.Weights,
            precisions = state.Precisions;
        Add(sums, AsSpan(graph.Cells), precisions, state.Means);
        Add(sums, AsSpan(graph.Rows), state.RowPrecisions, state.Residuals);

        // The shared error leaves each row only a share of its precision.
        foreach ((int cell, int group) in AsSpan(graph.Parts))
        {
            ref GroupSum sum = ref sums[group];
            float share = precisions[cell] / weights[cell];
            sum.Within = sum.Precision * float.MaxNative(1 - share, 0) / precisions[cell];
            sum.Precision *= share;
            sum.Mean *= share;
        }

        [MethodImpl(Simd.Kernel)]
        static void Add(Span<GroupSum> sums, Span<OffsetGraph.Member> members, Span<float> weights, Span<float> values)
        {
            foreach ((int slot, int group) in members)
            {
                ref GroupSum sum = ref sums[group];
                sum.Precision += weights[slot];
                sum.Mean += weights[slot] * values[slot];
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void WeighGroups(OffsetGraph graph)
    {
        ReadOnlySpan<OffsetGraph.Group> all = AsSpan(graph.Groups);
        Span<GroupSum> sums = groups.AsSpan(0, all.Length);
        Span<float> totals = Cleared(ref galaxyPrecisions, graph.GalaxyCount);
        for (int i = 0; i < all.Length; i++)
        {
            totals[all[i].Galaxy] += sums[i].Precision;
        }

        for (int i = 0; i < all.Length; i++)
        {
            ref GroupSum sum = ref sums[i];
            sum.Mean /= sum.Precision;
            sum.Across = sum.Precision / totals[all[i].Galaxy];
        }
    }

    [MethodImpl(Simd.Kernel)]
    private Span<Vector128<double>> SumPairs(OffsetGraph graph)
    {
        ReadOnlySpan<GroupSum> sums = groups;
        Span<Vector128<double>> totals = Cleared(ref ties, graph.Ties.Count);
        foreach ((int first, int second, int tie) in AsSpan(graph.WithinCells))
        {
            totals[tie] += Terms(sums[first].Across + sums[first].Within, sums[first].Mean, in sums[second]);
        }

        foreach ((int first, int second, int tie) in AsSpan(graph.AcrossCells))
        {
            totals[tie] += Terms(sums[first].Across, sums[first].Mean, in sums[second]);
        }

        return totals;

        [MethodImpl(Simd.Inline)]
        static Vector128<double> Terms(float factor, float mean, in GroupSum second) =>
            Vector128.Create(1, (double)(mean - second.Mean)) * (factor * second.Precision);
    }

    private struct GroupSum
    {
        /// <summary>
        /// Its precision about the true modulus, and its weighted mean, which is at first their product.
        /// </summary>
        public float Precision,
            Mean;

        /// <summary>
        /// Times another group's precision, the weight of their pair: through the true modulus, and in one cell also
        /// through the shared error.
        /// </summary>
        public float Across,
            Within;
    }
}
