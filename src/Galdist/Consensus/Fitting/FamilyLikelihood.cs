using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Galdist.Numerics;

namespace Galdist.Consensus.Fitting;

/// <summary>
/// The likelihood of one family's scales, given the rest of a chain: the scatter of each cell's rows about their mean,
/// and of that mean about what the galaxy's other cells say.
/// </summary>
internal sealed class FamilyLikelihood(ChainState state)
{
    public const int Candidates = 8;

    /// <summary>What each linked cell's others say.</summary>
    private readonly float[] othersMeans = state.Layout.ForCells(),
        othersVariances = state.Layout.ForCells();

    /// <summary>Takes a family out of the true moduli. Add it again when its scales have been drawn.</summary>
    public void Load(int family, TrueModuli moduli) => moduli.Remove(family, othersMeans, othersVariances);

    /// <summary>The logarithm for each candidate along a move's line, relative to the first.</summary>
    /// <param name="squares">The squared scales of one candidate after another.</param>
    /// <param name="move">The line.</param>
    [MethodImpl(Simd.Inline)]
    public Vector512<double> LogAt(float[] squares, ScaleMove move) =>
        Simd.Run<Kernel, float, Vector512<double>>(new(this, squares, move));

    [MethodImpl(Simd.Kernel)]
    private Vector512<double> LogAt<TLanes>(float[] squares, ScaleMove move)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        Span<Tally<TLanes>> tallies = stackalloc Tally<TLanes>[Candidates];
        foreach (ref Tally<TLanes> tally in tallies)
        {
            tally.Deviance = default;
            tally.Determinant = LongProduct<TLanes>.One;
        }

        foreach (Batch batch in move.Batches)
        {
            Add(batch, squares, move.ChangesRows, tallies);
        }

        Span<double> logs = stackalloc double[Candidates];
        for (int i = 0; i < Candidates; i++)
        {
            logs[i] = TLanes.Sum(tallies[i].Deviance + tallies[i].Determinant.LogOver(in tallies[0].Determinant));
        }

        return -0.5 * Vector512.Create<double>(logs);
    }

    /// <remarks>
    /// Residuals count from their cell's present mean, and each χ² from the first candidate's, so that the sums stay
    /// small enough for floats in a catalog of any size.
    /// </remarks>
    [MethodImpl(Simd.Kernel)]
    private void Add<TLanes>(Batch batch, float[] squares, bool changesRows, Span<Tally<TLanes>> tallies)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        (FitLayout layout, int cells, Range rows) = (state.Layout, batch.Number, batch.Start..batch.End);
        ReadOnlySpan<TLanes> errors2 = Simd.As<TLanes>(layout.Errors2)[rows],
            factors = Simd.As<TLanes>(state.RowFactors)[rows],
            residuals = Simd.As<TLanes>(state.Residuals)[rows];
        TLanes one = TLanes.All(1),
            empty = Simd.As<TLanes>(layout.Empty)[cells],
            linked = Simd.As<TLanes>(layout.Linked)[cells],
            typical2 = Simd.As<TLanes>(layout.Typical2)[cells],
            depth2 = Simd.As<TLanes>(layout.Depth2)[cells],
            perFactor = one / Simd.As<TLanes>(state.CellFactors)[cells],
            present = Simd.As<TLanes>(state.Means)[cells],
            othersMean = Simd.As<TLanes>(othersMeans)[cells] - present,
            othersVariance = Simd.As<TLanes>(othersVariances)[cells],
            origin = batch.ToRows(present, empty);
        TLanes weight = default,
            perWeight = default,
            mean = default,
            scatter = default,
            first = default;
        for (int i = 0; i < tallies.Length; i++)
        {
            var scales = new LaneScales<TLanes>(squares.AsSpan(i * Scales.Count, Scales.Count));
            ref Tally<TLanes> tally = ref tallies[i];
            LongProduct<TLanes> determinant = tally.Determinant;
            if (changesRows || i == 0)
            {
                TLanes sum = weight = scatter = default;
                for (int row = 0; row < errors2.Length; row++)
                {
                    TLanes own = scales.Own(errors2[row]),
                        precision = factors[row] / own,
                        residual = residuals[row] - origin,
                        weighted = precision * residual;
                    weight += precision;
                    sum += weighted;
                    scatter = TLanes.MultiplyAdd(weighted, residual, scatter);
                    determinant.Times(own);
                }

                weight = batch.ToCells(weight, empty) + empty;
                sum = batch.ToCells(sum, empty);
                perWeight = one / weight;
                mean = sum * perWeight;
                scatter -= sum * mean;
                if (!changesRows)
                {
                    // The rows' factors are the same for every candidate, and so are left out of all.
                    determinant = tally.Determinant;
                }
            }

            TLanes deviance = scatter,
                variance = one;
            if (batch.HasLinks)
            {
                TLanes gap = (mean - othersMean) * linked,
                    shared = scales.Shared(typical2, depth2) * perFactor;
                variance = TLanes.IfLess(default, linked, perWeight + shared + othersVariance, one);
                deviance += gap * gap / variance;
            }

            first = i == 0 ? deviance : first;
            determinant.Times(weight * variance);
            tally.Determinant = determinant;
            tally.Deviance += deviance - first;
        }
    }

    private struct Tally<TLanes>
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        public TLanes Deviance;
        public LongProduct<TLanes> Determinant;
    }

    private readonly struct Kernel(FamilyLikelihood owner, float[] squares, ScaleMove move)
        : IKernel<float, Vector512<double>>
    {
        [MethodImpl(Simd.Inline)]
        public Vector512<double> Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, float> => owner.LogAt<TLanes>(squares, move);
    }
}
