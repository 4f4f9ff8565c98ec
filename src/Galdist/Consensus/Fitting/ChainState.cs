using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Galdist.Numerics;
using static Galdist.Consensus.Fitting.FitLayout;

namespace Galdist.Consensus.Fitting;

/// <summary>
/// Where one chain is. Each t is a normal whose precision has a gamma-distributed factor, so that given the factors
/// the true moduli and the shared errors integrate out. The vectors follow the <see cref="FitLayout"/>.
/// </summary>
internal sealed class ChainState
{
    private readonly float[] offsets;

    /// <summary>Starts at a draw from the priors of the scales, so that chains differ.</summary>
    public ChainState(FitData data, Func<double> normal)
    {
        (Data, Layout) = (data, data.Layout);
        LogScales = Array.ConvertAll(data.Families, _ =>
            Priors.LogMedians.Zip(Priors.Widths, (median, width) => median + width * normal()).ToArray()
        );
        Scales = new LaneScales[data.Families.Length];
        (FamilyOffsets, SourceOffsets) = (new double[data.Families.Length], new double[data.Sources.Count]);
        offsets = new float[FamilyOffsets.Length + SourceOffsets.Length];
        (Residuals, RowFactors, RowPrecisions) = ([.. Layout.Moduli], ForRows(), ForRows());
        (CellFactors, Weights, Means, Precisions) = (ForCells(), ForCells(), ForCells(), ForCells());
        Slots(CellFactors).Fill(1);
        foreach (int slot in Layout.RowSlots)
        {
            Slots(RowFactors)[slot] = 1;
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

    public LaneScales[] Scales { get; }

    /// <summary>After a change to these or to the sources', call <see cref="TakeOffsets"/>.</summary>
    public double[] FamilyOffsets { get; }

    public double[] SourceOffsets { get; }

    /// <summary>ω, the standard deviation of the sources' zero points.</summary>
    public double SourceSpread { get; set; } = Priors.SourceSpread;

    /// <summary>Each row's modulus less its zero points.</summary>
    public Vector512<float>[] Residuals { get; }

    /// <summary>Zero in a slot without a row, which therefore adds to no sum.</summary>
    public Vector512<float>[] RowFactors { get; }

    public Vector512<float>[] RowPrecisions { get; }

    public Vector512<float>[] CellFactors { get; }

    /// <summary>The weighted mean of each cell's residuals.</summary>
    public Vector512<float>[] Means { get; }

    /// <summary>The precision of that mean about the family's common value.</summary>
    public Vector512<float>[] Weights { get; }

    /// <summary>The precision of that mean about the true modulus.</summary>
    public Vector512<float>[] Precisions { get; }

    public Vector512<float>[] ForRows() => new Vector512<float>[Layout.Moduli.Length];

    public Vector512<float>[] ForCells() => new Vector512<float>[Layout.Batches.Length];

    [MethodImpl(Simd.Kernel)]
    public void TakeScales(int family)
    {
        for (int scale = 0; scale < Consensus.Scales.Count; scale++)
        {
            Scales[family][scale] = MathF.Exp(2 * (float)LogScales[family][scale]);
        }

        foreach (Batch batch in Layout.OfFamily[family])
        {
            Refresh(batch);
        }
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
        Span<float> residuals = Slots(Residuals)[slots],
            moduli = Slots(Layout.Moduli)[slots];
        ReadOnlySpan<int> which = Layout.Offsets.AsSpan(slots);
        for (int slot = 0; slot < which.Length; slot++)
        {
            residuals[slot] = moduli[slot] - totals[which[slot]];
        }

        foreach (Batch batch in batches)
        {
            Refresh(batch);
        }
    }

    /// <summary>Brings a batch's precisions and means up to date.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Refresh(Batch batch)
    {
        LaneScales.OwnErrors own = Scales[batch.Family].Own();
        Vector512<float> weight = default,
            sum = default;
        for (int row = batch.Start; row < batch.End; row++)
        {
            Vector512<float> precision = RowPrecisions[row] = RowFactors[row] / own.Of(Layout.Errors2[row]);
            weight += precision;
            sum += precision * Residuals[row];
        }

        int cells = batch.Number;
        weight = Weights[cells] = batch.ToCells(weight) + batch.Empty;
        Means[cells] = batch.ToCells(sum) / weight;
        Precisions[cells] =
            weight * CellFactors[cells] / (CellFactors[cells] + weight * Scales[batch.Family].Shared(batch.Typical2));
    }
}
