using System.Runtime.CompilerServices;
using Galdist.Numerics;
using static System.Runtime.InteropServices.CollectionsMarshal;
using static Galdist.Consensus.Fitting.FitLayout;

namespace Galdist.Consensus.Fitting;

/// <summary>Draws a block of zero points from their joint normal distribution, given the rest of a chain.</summary>
/// <remarks>
/// A source's variable is the change in its own zero point plus its family's. Data and priors then measure only
/// differences of two variables, so every weight is positive and nothing cancels.
/// </remarks>
internal sealed class OffsetSampler(ChainState state, Random random)
{
    private readonly NormalEquations equations = new(OffsetBlock.MostColumns);
    private readonly double[] galaxyPrecisions = new double[state.Data.GalaxyCount];
    private readonly double[] familyPriors = Array.ConvertAll(state.Data.Families, family =>
        Priors.ZeroPoint(state.Data.Methods.IsAnchor(family.Key))
    );

    private GroupSum[] groups = [];
    private (double Weight, double Pull)[] ties = [];

    [MethodImpl(Simd.Kernel)]
    public void Draw(OffsetBlock block)
    {
        equations.Clear(block.Columns.Length);
        AddPriors(block);
        SumGroups(block.Graph);
        WeighGroups(block.Graph);
        AddPairs(block.Graph);
        ReadOnlySpan<double> changes = equations.Draw(random);
        for (int column = 0; column < changes.Length; column++)
        {
            (int family, int source) = block.Columns[column];
            if (source < 0)
            {
                state.FamilyOffsets[family] += changes[column];
            }
            else
            {
                state.SourceOffsets[source] += changes[column] - changes[block.FamilyColumns[family]];
            }
        }

        foreach ((int family, int source) in block.Columns)
        {
            if (source < 0)
            {
                state.TakeOffsets(family);
            }
        }
    }

    private static Span<T> Cleared<T>(ref T[] buffer, int count)
    {
        buffer = buffer.Length < count ? new T[count] : buffer;
        Array.Clear(buffer, 0, count);
        return buffer.AsSpan(0, count);
    }

    [MethodImpl(Simd.Kernel)]
    private void AddPriors(OffsetBlock block)
    {
        for (int column = 0; column < block.Columns.Length; column++)
        {
            (int family, int source) = block.Columns[column];
            double spread = source < 0 ? familyPriors[family] : state.SourceSpread,
                weight = 1 / (spread * spread),
                pull = weight * (source < 0 ? -state.FamilyOffsets[family] : state.SourceOffsets[source]);
            equations.Tie(block.FamilyColumns[family], source < 0 ? block.Columns.Length : column, weight, pull);
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void SumGroups(OffsetGraph graph)
    {
        Span<GroupSum> sums = Cleared(ref groups, graph.Groups.Count);
        Add(sums, AsSpan(graph.Rows), Slots(state.RowPrecisions), Slots(state.Residuals));
        Add(sums, AsSpan(graph.Cells), Slots(state.Weights), Slots(state.Means));

        [MethodImpl(Simd.Kernel)]
        static void Add(Span<GroupSum> sums, Span<OffsetGraph.Member> members, Span<float> weights, Span<float> values)
        {
            foreach ((int slot, int group) in members)
            {
                ref GroupSum sum = ref sums[group];
                sum.Weight += weights[slot];
                sum.Mean += weights[slot] * values[slot];
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void WeighGroups(OffsetGraph graph)
    {
        ReadOnlySpan<OffsetGraph.Group> all = AsSpan(graph.Groups);
        ReadOnlySpan<float> weights = Slots(state.Weights),
            precisions = Slots(state.Precisions);
        Span<GroupSum> sums = groups.AsSpan(0, all.Length);
        Span<double> totals = galaxyPrecisions.AsSpan(0, graph.GalaxyCount);
        totals.Clear();
        for (int i = 0; i < all.Length; i++)
        {
            ref GroupSum sum = ref sums[i];
            float weight = weights[all[i].Cell],
                precision = precisions[all[i].Cell],
                share = sum.Weight / weight;
            sum.Mean /= sum.Weight;
            sum.Precision = share * precision;
            sum.Within = share * float.MaxNative(weight - precision, 0) / precision;
            totals[all[i].Galaxy] += sum.Precision;
        }

        for (int i = 0; i < all.Length; i++)
        {
            sums[i].Across = sums[i].Precision / (float)totals[all[i].Galaxy];
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void AddPairs(OffsetGraph graph)
    {
        ReadOnlySpan<GroupSum> sums = groups;
        Span<(double Weight, double Pull)> totals = Cleared(ref ties, graph.Ties.Count);
        foreach ((int first, int second, int tie) in AsSpan(graph.WithinCells))
        {
            Add(ref totals[tie], sums[first].Across + sums[first].Within, sums[first].Mean, sums[second]);
        }

        foreach ((int first, int second, int tie) in AsSpan(graph.AcrossCells))
        {
            Add(ref totals[tie], sums[first].Across, sums[first].Mean, sums[second]);
        }

        for (int tie = 0; tie < totals.Length; tie++)
        {
            equations.Tie(graph.Ties[tie].First, graph.Ties[tie].Second, totals[tie].Weight, totals[tie].Pull);
        }

        [MethodImpl(Simd.Inline)]
        static void Add(ref (double Weight, double Pull) total, float factor, float mean, in GroupSum second)
        {
            double weight = factor * second.Precision;
            total.Weight += weight;
            total.Pull += weight * (mean - second.Mean);
        }
    }

    private struct GroupSum
    {
        /// <summary>The summed precision of its rows, and their weighted mean, which is at first their sum.</summary>
        public float Weight,
            Mean;

        /// <summary>Its share of its cell's precision about the true modulus.</summary>
        public float Precision;

        /// <summary>
        /// Times another group's precision, the weight of their pair: through the true modulus, and in one cell also
        /// through the shared error.
        /// </summary>
        public float Across,
            Within;
    }
}
