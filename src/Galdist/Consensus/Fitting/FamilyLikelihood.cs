using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Galdist.Numerics;

namespace Galdist.Consensus.Fitting;

/// <summary>
/// The likelihood of one family's scales, given the rest of a chain: the scatter of each cell's rows about their mean,
/// and of that mean about what the galaxy's other cells say.
/// </summary>
/// <remarks>
/// Residuals count from their cell's present mean, and each χ² from the first candidate's, so that the sums stay small
/// enough for floats in a catalog of any size.
/// </remarks>
internal sealed class FamilyLikelihood(ChainState state, TrueModuli moduli)
{
    public const int Candidates = 8;

    /// <summary>So many batches stay in the nearest cache while every candidate visits them.</summary>
    private const int Run = 24;

    /// <summary>What no candidate changes, for the family that is loaded.</summary>
    private readonly Memory<float> rowTerms = Room<RowTerms<float>>(state.Layout.MostRows),
        cellTerms = Room<CellTerms<float>>(state.Layout.OfFamily.Max(batches => batches.Length));

    private Batch[] loaded = [];

    /// <summary>Turns to a family, which must be taken out of the true moduli.</summary>
    public void Load(int family)
    {
        loaded = state.Layout.OfFamily[family];
        Simd.Run<Loader, float, ValueTuple>(new(this));
    }

    /// <summary>The logarithm for each candidate along a move's line, relative to the first.</summary>
    /// <param name="squares">The squared scales of one candidate after another.</param>
    /// <param name="move">The line.</param>
    [MethodImpl(Simd.Inline)]
    public Vector512<double> LogAt(float[] squares, ScaleMove move) =>
        Simd.Run<Kernel, float, Vector512<double>>(new(this, squares, move));

    private static Memory<float> Room<T>(int count) =>
        Simd.Aligned<float>(count * (Unsafe.SizeOf<T>() / sizeof(float)) * Batch.Lanes);

    [MethodImpl(Simd.Kernel)]
    private void Load<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        FitLayout layout = state.Layout;
        Span<RowTerms<TLanes>> rows = MemoryMarshal.Cast<float, RowTerms<TLanes>>(rowTerms.Span);
        Span<CellTerms<TLanes>> cells = MemoryMarshal.Cast<float, CellTerms<TLanes>>(cellTerms.Span);
        foreach (Batch batch in loaded)
        {
            int number = batch.Number;
            TLanes empty = Simd.As<TLanes>(layout.Empty)[number],
                linked = Simd.As<TLanes>(layout.Linked)[number],
                typical2 = Simd.As<TLanes>(layout.Typical2)[number],
                present = Simd.As<TLanes>(state.Means)[number],
                perFactor = linked / Simd.As<TLanes>(state.CellFactors)[number],
                depth2 = Simd.As<TLanes>(layout.Depth2)[number] * perFactor,
                others = Simd.As<TLanes>(moduli.OthersVariances)[number],
                origin = batch.ToRows(present, empty);
            ref CellTerms<TLanes> cell = ref cells[number - loaded[0].Number];
            cell.OfTau2 = TLanes.IfLess(default, typical2, perFactor, default);
            cell.OfRho2 = typical2 * perFactor;
            cell.OfTau02 = perFactor - cell.OfTau2;
            cell.Rest = TLanes.IfLess(default, linked, depth2 + others, TLanes.All(1));
            cell.Target = (Simd.As<TLanes>(moduli.OthersMeans)[number] - present) * linked;
            cell.Held = linked + empty;
            for (int row = batch.Start; row < batch.End; row++)
            {
                ref RowTerms<TLanes> terms = ref rows[row - loaded[0].Start];
                terms.Error2 = Simd.As<TLanes>(layout.Errors2)[row];
                terms.Factor = Simd.As<TLanes>(state.RowFactors)[row];
                terms.Residual = Simd.As<TLanes>(state.Residuals)[row] - origin;
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    private Vector512<double> LogAt<TLanes>(float[] squares, ScaleMove move)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        Span<TLanes> deviances = stackalloc TLanes[Candidates];
        Span<LongProduct<TLanes>> determinants = stackalloc LongProduct<TLanes>[Candidates];
        deviances.Clear();
        determinants.Fill(LongProduct<TLanes>.One);
        for (int start = 0; start < move.Batches.Length; start += Run)
        {
            ReadOnlySpan<Batch> run = move.Batches.AsSpan(start, Math.Min(Run, move.Batches.Length - start));
            if (!move.ChangesRows)
            {
                // The rows' own terms are then the same for every candidate, and so are left out of all.
                LongProduct<TLanes> common = LongProduct<TLanes>.One;
                OfRows(run, squares, ref common);
            }

            TLanes first = default;
            for (int i = 0; i < Candidates; i++)
            {
                ReadOnlySpan<float> candidate = squares.AsSpan(i * Scales.Count, Scales.Count);
                TLanes deviance = move.ChangesRows ? OfRows(run, candidate, ref determinants[i]) : default;
                deviance += OfCells(run, candidate, ref determinants[i]);
                first = i == 0 ? deviance : first;
                deviances[i] += deviance - first;
            }
        }

        Span<double> logs = stackalloc double[Candidates];
        for (int i = 0; i < Candidates; i++)
        {
            logs[i] = TLanes.Sum(deviances[i] + determinants[i].LogOver(determinants[0]));
        }

        return -0.5 * Vector512.Create<double>(logs);
    }

    /// <summary>The rows' χ² about their cells' present means. It leaves each cell its weight and its sum.</summary>
    [MethodImpl(Simd.Kernel)]
    private TLanes OfRows<TLanes>(ReadOnlySpan<Batch> run, ReadOnlySpan<float> squares, ref LongProduct<TLanes> product)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        ReadOnlySpan<RowTerms<TLanes>> rows = MemoryMarshal.Cast<float, RowTerms<TLanes>>(rowTerms.Span);
        Span<CellTerms<TLanes>> cells = MemoryMarshal.Cast<float, CellTerms<TLanes>>(cellTerms.Span);
        ReadOnlySpan<TLanes> empty = Simd.As<TLanes>(state.Layout.Empty);
        var scales = new LaneScales<TLanes>(squares);
        (int firstRow, int firstCell) = (loaded[0].Start, loaded[0].Number);
        LongProduct<TLanes> determinant = product;
        TLanes deviance = default;
        foreach (Batch batch in run)
        {
            TLanes weight = default,
                sum = default;
            foreach (ref readonly RowTerms<TLanes> row in rows[(batch.Start - firstRow)..(batch.End - firstRow)])
            {
                TLanes own = scales.Own(row.Error2),
                    precision = row.Factor / own,
                    weighted = precision * row.Residual;
                weight += precision;
                sum += weighted;
                deviance += weighted * row.Residual;
                determinant.Times(own);
            }

            ref CellTerms<TLanes> cell = ref cells[batch.Number - firstCell];
            cell.Weight = batch.ToCells(weight, empty[batch.Number]);
            cell.Sum = batch.ToCells(sum, empty[batch.Number]);
        }

        product = determinant;
        return deviance;
    }

    /// <summary>What that χ² gains when each cell's common value is integrated out.</summary>
    [MethodImpl(Simd.Kernel)]
    private TLanes OfCells<TLanes>(
        ReadOnlySpan<Batch> run,
        ReadOnlySpan<float> squares,
        ref LongProduct<TLanes> product
    )
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        ReadOnlySpan<CellTerms<TLanes>> cells = MemoryMarshal.Cast<float, CellTerms<TLanes>>(cellTerms.Span);
        TLanes tau2 = TLanes.All(squares[(int)Scale.Tau]),
            rho2 = TLanes.All(squares[(int)Scale.Rho]),
            tau02 = TLanes.All(squares[(int)Scale.Tau0]),
            deviance = default;
        LongProduct<TLanes> determinant = product;
        int firstCell = loaded[0].Number;
        foreach (Batch batch in run)
        {
            ref readonly CellTerms<TLanes> cell = ref cells[batch.Number - firstCell];
            TLanes variance = TLanes.MultiplyAdd(cell.OfTau02, tau02, cell.Rest);
            variance = TLanes.MultiplyAdd(cell.OfTau2, tau2, TLanes.MultiplyAdd(cell.OfRho2, rho2, variance));
            TLanes scale = TLanes.MultiplyAdd(cell.Weight, variance, cell.Held),
                gap = cell.Weight * cell.Target - (cell.Sum + cell.Sum);
            deviance += (cell.Target * gap - cell.Sum * cell.Sum * variance) / scale;
            determinant.Times(scale);
        }

        product = determinant;
        return deviance;
    }

    private struct RowTerms<TLanes>
    {
        public TLanes Error2,
            Factor,
            Residual;
    }

    /// <summary>
    /// The galaxy's other cells put a cell's common value at Target, with a variance that is linear in three squared
    /// scales. Held is 0 where there are none, and the value is free.
    /// </summary>
    private struct CellTerms<TLanes>
    {
        public TLanes Target,
            OfTau2,
            OfRho2,
            OfTau02,
            Rest,
            Held;

        /// <summary>Of its rows' precisions, and of those times their residuals.</summary>
        public TLanes Weight,
            Sum;
    }

    private readonly struct Loader(FamilyLikelihood owner) : IKernel<float, ValueTuple>
    {
        [MethodImpl(Simd.Inline)]
        public ValueTuple Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, float>
        {
            owner.Load<TLanes>();
            return default;
        }
    }

    private readonly struct Kernel(FamilyLikelihood owner, float[] squares, ScaleMove move)
        : IKernel<float, Vector512<double>>
    {
        [MethodImpl(Simd.Inline)]
        public Vector512<double> Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, float> => owner.LogAt<TLanes>(squares, move);
    }
}
