using System.Runtime.CompilerServices;
using Galdist.Numerics;

namespace Galdist.Consensus.Fitting;

/// <summary>Draws a block of zero points from their joint normal distribution, given the rest of a chain.</summary>
/// <remarks>
/// A source's variable is the change in its own zero point plus its family's. Data and priors then measure only
/// differences of two variables, so every weight is positive and nothing cancels.
/// </remarks>
internal sealed class OffsetSampler(ChainState state, TrueModuli moduli, Random random)
{
    private readonly NormalEquations equations = new(OffsetBlock.MostColumns);
    private readonly double[] familyPriors = Array.ConvertAll(state.Data.Families, family =>
        Priors.ZeroPoint(state.Data.Methods.IsAnchor(family.Key))
    );

    private readonly GraphSums graphSums = new(state);
    private readonly PairSums pairSums = new(state, moduli);

    /// <summary>For a block with <see cref="OffsetBlock.Pairs"/>, its family must be out of the true moduli.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Draw(OffsetBlock block)
    {
        equations.Clear(block.Columns.Length);
        AddPriors(block);
        if (block.Graph is OffsetGraph graph)
        {
            graphSums.AddTo(equations, graph);
        }
        else
        {
            pairSums.AddTo(equations, block.Pairs!);
        }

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
}
