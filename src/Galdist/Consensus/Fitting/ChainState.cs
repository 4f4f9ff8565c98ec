using System.Runtime.CompilerServices;
using Galdist.Numerics;

namespace Galdist.Consensus.Fitting;

/// <summary>
/// Where one chain is. Each t is a normal whose precision has a gamma-distributed factor, so that given the factors
/// the true moduli and the shared errors integrate out. The floats follow the <see cref="FitLayout"/>.
/// </summary>
internal sealed class ChainState
{
    private readonly float[] offsets;

    /// <summary>Starts at a draw from the priors of the scales, so that chains differ.</summary>
    public ChainState(FitData data, Func<double> normal)
    {
        (Data, Layout) = (data, data.Layout);
        LogScales = Array.ConvertAll(data.Families, family =>
            family.Priors.LogMedians.Zip(family.Priors.Widths, (median, width) => median + width * normal()).ToArray()
        );
        Squares = Array.ConvertAll(data.Families, _ => new float[Scales.Count]);
        (FamilyOffsets, SourceOffsets) = (new double[data.Families.Length], new double[data.Sources.Count]);
        offsets = new float[FamilyOffsets.Length + SourceOffsets.Length];
        (Residuals, RowFactors, RowPrecisions) = ([.. Layout.Moduli], Layout.ForRows(), Layout.ForRows());
        (CellFactors, Weights, Means, Precisions) = (
            Layout.ForCells(),
            Layout.ForCells(),
            Layout.ForCells(),
            Layout.ForCells()
        );
        Array.Fill(CellFactors, 1);
        foreach (int slot in Layout.RowSlots)
        {
            RowFactors[slot] = 1;
        }

        for (int family = 0; family < data.Families.Length; family++)
        {
            TakeScales(family);
        }
    }

    public FitData Data { get; }

    public FitLayout Layout { get; }

    /// <summary>The logarithms of each family's scales. After a change, call <see cref="TakeScales"/>.</summary>
    public double[][] LogScales { get; }

    /// <summary>The squares of the same.</summary>
    public float[][] Squares { get; }

    /// <summary>After a change to these or to the sources', call <see cref="TakeOffsets"/>.</summary>
    public double[] FamilyOffsets { get; }

    public double[] SourceOffsets { get; }

    /// <summary>ω, the standard deviation of the sources' zero points.</summary>
    public double SourceSpread { get; set; } = Priors.SourceSpread;

    /// <summary>Each row's modulus less its zero points.</summary>
    public float[] Residuals { get; }

    /// <summary>Zero in a slot without a row, which therefore adds to no sum.</summary>
    public float[] RowFactors { get; }

    public float[] RowPrecisions { get; }

    public float[] CellFactors { get; }

    /// <summary>The weighted mean of each cell's residuals.</summary>
    public float[] Means { get; }

    /// <summary>The precision of that mean about the family's common value.</summary>
    public float[] Weights { get; }

    /// <summary>The precision of that mean about the true modulus.</summary>
    public float[] Precisions { get; }

    [MethodImpl(Simd.Kernel)]
    public void TakeScales(int family)
    {
        for (int scale = 0; scale < Scales.Count; scale++)
        {
            Squares[family][scale] = MathF.Exp(2 * (float)LogScales[family][scale]);
        }

        Refresh(Layout.OfFamily[family]);
    }

    [MethodImpl(Simd.Kernel)]
    public void TakeOffsets(int family)
    {
        float[] totals = offsets;
        totals[family] = (float)FamilyOffsets[family];
        foreach (int source in Data.Families[family].Sources)
        {
            totals[FamilyOffsets.Length + source] = (float)(FamilyOffsets[family] + SourceOffsets[source]);
        }

        Batch[] batches = Layout.OfFamily[family];
        Range slots = (batches[0].Start * Batch.Lanes)..(batches[^1].End * Batch.Lanes);
        Span<float> residuals = Residuals.AsSpan(slots),
            moduli = Layout.Moduli.AsSpan(slots);
        ReadOnlySpan<int> which = Layout.Offsets.AsSpan(slots);
        for (int slot = 0; slot < which.Length; slot++)
        {
            residuals[slot] = moduli[slot] - totals[which[slot]];
        }

        Refresh(batches);
    }

    /// <summary>Brings some batches' precisions and means up to date.</summary>
    [MethodImpl(Simd.Inline)]
    public void Refresh(Batch[] batches) => Simd.Run<Kernel, float, ValueTuple>(new(this, batches));

    private readonly struct Kernel(ChainState state, Batch[] batches) : IKernel<float, ValueTuple>
    {
        [MethodImpl(Simd.Kernel)]
        public ValueTuple Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, float>
        {
            Span<TLanes> errors2 = Simd.As<TLanes>(state.Layout.Errors2),
                residuals = Simd.As<TLanes>(state.Residuals),
                factors = Simd.As<TLanes>(state.RowFactors),
                precisions = Simd.As<TLanes>(state.RowPrecisions);
            foreach (Batch batch in batches)
            {
                var scales = new LaneScales<TLanes>(state.Squares[batch.Family]);
                TLanes weight = default,
                    sum = default;
                for (int row = batch.Start; row < batch.End; row++)
                {
                    TLanes precision = precisions[row] = factors[row] / scales.Own(errors2[row]);
                    weight += precision;
                    sum = TLanes.MultiplyAdd(precision, residuals[row], sum);
                }

                int cells = batch.Number;
                TLanes empty = Simd.As<TLanes>(state.Layout.Empty)[cells],
                    factor = Simd.As<TLanes>(state.CellFactors)[cells],
                    shared = scales.Shared(state.Layout, cells);
                weight = batch.ToCells(weight, empty) + empty;
                Simd.As<TLanes>(state.Weights)[cells] = weight;
                Simd.As<TLanes>(state.Means)[cells] = batch.ToCells(sum, empty) / weight;
                Simd.As<TLanes>(state.Precisions)[cells] = weight * factor / (factor + weight * shared);
            }

            return default;
        }
    }
}
