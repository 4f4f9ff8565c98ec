using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Galdist.Numerics;
using static Galdist.Consensus.Fitting.LaneScales;

namespace Galdist.Consensus.Fitting;

/// <summary>
/// The likelihood of one family's scales, given the rest of a chain: the scatter of each cell's rows about their mean,
/// and of that mean about what the galaxy's other cells say.
/// </summary>
internal sealed class FamilyLikelihood(ChainState state)
{
    /// <summary>The residuals from their cell's present mean, so that a float loses nothing by cancellation.</summary>
    private readonly Vector512<float>[] deviations = state.ForRows();

    /// <summary>What each cell's others say, measured from the same mean.</summary>
    private readonly Vector512<float>[] othersMeans = state.ForCells(),
        othersVariances = state.ForCells();

    private readonly Tally[] tallies = new Tally[Vector512<double>.Count];

    /// <summary>Takes the family out of the true moduli. Add it again when its scales have been drawn.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Load(int family, TrueModuli moduli)
    {
        moduli.Remove(family, othersMeans, othersVariances);
        foreach (Batch batch in state.Layout.OfFamily[family])
        {
            Vector512<float> mean = state.Means[batch.Number];
            othersMeans[batch.Number] = (othersMeans[batch.Number] - mean) * batch.Linked;
            mean = batch.ToRows(mean);
            for (int row = batch.Start; row < batch.End; row++)
            {
                deviations[row] = state.Residuals[row] - mean;
            }
        }
    }

    /// <summary>The logarithm for eight candidates along a move's line, up to a constant.</summary>
    [MethodImpl(Simd.Kernel)]
    public Vector512<double> LogAt(LaneScales[] candidates, ScaleMove move)
    {
        foreach (ref Tally tally in tallies.AsSpan())
        {
            tally.Deviance = default;
            tally.Determinant = LongProduct.One;
        }

        foreach (Batch batch in move.Batches)
        {
            Add(batch, candidates, move.ChangesRows);
        }

        Span<double> logs = stackalloc double[Vector512<double>.Count];
        for (int i = 0; i < logs.Length; i++)
        {
            logs[i] = Vector512.Sum(tallies[i].Deviance) + tallies[i].Determinant.LogOfAll();
        }

        return -0.5 * Vector512.Create<double>(logs);
    }

    /// <remarks>One method: where vectors are split, the JIT runs out of budget to inline smaller ones.</remarks>
    [MethodImpl(Simd.Kernel)]
    private void Add(Batch batch, LaneScales[] candidates, bool changesRows)
    {
        int count = batch.End - batch.Start;
        ReadOnlySpan<Vector512<float>> errors2 = state.Layout.Errors2.AsSpan(batch.Start, count),
            factors = state.RowFactors.AsSpan(batch.Start, count),
            residuals = deviations.AsSpan(batch.Start, count);
        Vector512<float> perFactor = Vector512<float>.One / state.CellFactors[batch.Number],
            othersMean = othersMeans[batch.Number],
            othersVariance = othersVariances[batch.Number],
            weight = default,
            mean = default,
            perWeight = default;
        for (int i = 0; i < candidates.Length; i++)
        {
            ref readonly LaneScales scales = ref candidates[i];
            ref Tally tally = ref tallies[i];
            LongProduct determinant = tally.Determinant;
            Vector512<float> deviance = default;
            if (changesRows || i == 0)
            {
                OwnErrors errors = scales.Own();
                Vector512<float> sum = weight = default;
                for (int row = 0; row < errors2.Length; row++)
                {
                    Vector512<float> own = errors.Of(errors2[row]),
                        precision = factors[row] / own,
                        weighted = precision * residuals[row];
                    weight += precision;
                    sum += weighted;
                    deviance = Vector512.MultiplyAddEstimate(weighted, residuals[row], deviance);
                    determinant.Times(own);
                }

                weight = batch.ToCells(weight) + batch.Empty;
                sum = batch.ToCells(sum);
                perWeight = Vector512<float>.One / weight;
                mean = sum * perWeight;
                deviance -= sum * mean;
                if (!changesRows)
                {
                    // The rows' part is the same for every candidate, and so is left out of all.
                    deviance = default;
                    determinant = tally.Determinant;
                }
            }

            Vector512<float> variance = Vector512<float>.One;
            if (batch.HasLinks)
            {
                Vector512<float> gap = (mean - othersMean) * batch.Linked,
                    shared = scales.Shared(batch.Typical2) * perFactor;
                variance = IfPositive(batch.Linked, perWeight + shared + othersVariance, variance);
                deviance += gap * gap / variance;
            }

            determinant.Times(weight * variance);
            tally.Determinant = determinant;
            tally.Deviance += Vector512.WidenLower(deviance) + Vector512.WidenUpper(deviance);
        }
    }

    /// <summary>A candidate's sums. Over a large family, a float would round away the differences between them.</summary>
    private struct Tally
    {
        public Vector512<double> Deviance;
        public LongProduct Determinant;
    }
}
