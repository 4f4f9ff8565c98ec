using System.Runtime.CompilerServices;
using Galdist.Numerics;

namespace Galdist.Consensus.Fitting;

/// <summary>
/// A register of cells of one family, one to a lane, with their rows below them. A batch of one cell keeps that in its
/// first lane, and spreads its rows over all.
/// </summary>
internal sealed class Batch
{
    private readonly bool isSpread;

    /// <param name="all">The cells of the fit.</param>
    /// <param name="cells">The numbers of its own, the one with the most rows first.</param>
    /// <param name="number">Its place among the batches.</param>
    /// <param name="start">Its first register of rows.</param>
    public Batch(FitCell[] all, int[] cells, int number, int start)
    {
        (Cells, Number, Start, isSpread) = (cells, number, start, cells.Length == 1);
        (Family, Rows) = (all[cells[0]].Family, Array.ConvertAll(cells, cell => all[cell].Rows));
        End = RowSlot(0, Rows[0] - 1) / Lanes + 1;
        HasLinks = Array.Exists(cells, cell => all[cell].IsLinked);
    }

    /// <summary>The floats in this machine's registers.</summary>
    public static int Lanes
    {
        [MethodImpl(Simd.Inline)]
        get => Simd.Run<Width, float, int>(default);
    }

    /// <summary>The cell in each lane.</summary>
    public int[] Cells { get; }

    /// <summary>The number of rows of each, which never rises.</summary>
    public int[] Rows { get; }

    /// <summary>Its register in an array of values for cells.</summary>
    public int Number { get; }

    /// <summary>Its first register in an array of values for rows.</summary>
    public int Start { get; }

    /// <summary>The register after its last.</summary>
    public int End { get; }

    public int Family { get; }

    public bool HasLinks { get; }

    /// <summary>Where a cell's nth row is in an array of values for rows.</summary>
    [MethodImpl(Simd.Inline)]
    public int RowSlot(int lane, int row) => Start * Lanes + (isSpread ? row : row * Lanes + lane);

    /// <summary>Turns a sum of its registers of rows into each cell's sum.</summary>
    /// <param name="sums">The sum.</param>
    /// <param name="empty">Its register of <see cref="FitLayout.Empty"/>.</param>
    [MethodImpl(Simd.Inline)]
    public TLanes ToCells<TLanes>(TLanes sums, TLanes empty)
        where TLanes : unmanaged, ILanes<TLanes, float> =>
        isSpread ? TLanes.IfLess(default, empty, default, TLanes.All(TLanes.Sum(sums))) : sums;

    /// <summary>Puts each cell's value in the lanes of its rows.</summary>
    [MethodImpl(Simd.Inline)]
    public TLanes ToRows<TLanes>(TLanes values, TLanes empty)
        where TLanes : unmanaged, ILanes<TLanes, float> =>
        isSpread ? TLanes.All(TLanes.Sum(TLanes.IfLess(default, empty, default, values))) : values;

    private readonly struct Width : IKernel<float, int>
    {
        [MethodImpl(Simd.Inline)]
        public int Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, float> => TLanes.Count;
    }
}
