using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Galdist.Numerics;

namespace Galdist.Consensus.Fitting;

/// <summary>
/// Up to sixteen cells of one family, one to a lane, with their rows below them. A batch of one cell keeps that in its
/// first lane, and spreads its rows over all sixteen.
/// </summary>
internal sealed class Batch
{
    public const int Lanes = 16;

    /// <summary>The square of each cell's typical error.</summary>
    public readonly Vector512<float> Typical2;

    /// <summary>1 in the lanes of linked cells, and 1 in the lanes without a cell; otherwise 0.</summary>
    public readonly Vector512<float> Linked,
        Empty;

    /// <param name="all">The cells of the fit.</param>
    /// <param name="cells">The numbers of its own, the one with the most rows first.</param>
    /// <param name="number">Its place among the batches.</param>
    /// <param name="start">Its first vector of rows.</param>
    public Batch(FitCell[] all, int[] cells, int number, int start)
    {
        (Cells, Number, Start, IsSpread) = (cells, number, start, cells.Length == 1);
        (Family, Rows) = (all[cells[0]].Family, Array.ConvertAll(cells, cell => all[cell].Rows));
        End = RowSlot(0, Rows[0] - 1) / Lanes + 1;
        Span<float> typical2 = new float[Lanes],
            linked = new float[Lanes],
            empty = new float[Lanes];
        empty[cells.Length..].Fill(1);
        for (int lane = 0; lane < cells.Length; lane++)
        {
            FitCell cell = all[cells[lane]];
            (typical2[lane], linked[lane]) = ((float)(cell.TypicalError * cell.TypicalError), cell.IsLinked ? 1 : 0);
            HasLinks |= cell.IsLinked;
        }

        Typical2 = Vector512.Create<float>(typical2);
        (Linked, Empty) = (Vector512.Create<float>(linked), Vector512.Create<float>(empty));
    }

    /// <summary>The cell in each lane.</summary>
    public int[] Cells { get; }

    /// <summary>The number of rows of each, which never rises.</summary>
    public int[] Rows { get; }

    /// <summary>Its vector in an array of values for cells.</summary>
    public int Number { get; }

    /// <summary>Its first vector in an array of values for rows.</summary>
    public int Start { get; }

    /// <summary>The vector after its last.</summary>
    public int End { get; }

    public int Family { get; }

    public bool HasLinks { get; }

    private bool IsSpread { get; }

    /// <summary>Where a cell's nth row is, among the lanes of all vectors of rows.</summary>
    [MethodImpl(Simd.Inline)]
    public int RowSlot(int lane, int row) => Start * Lanes + (IsSpread ? row : row * Lanes + lane);

    /// <summary>Turns a sum of its vectors of rows into each cell's sum.</summary>
    [MethodImpl(Simd.Inline)]
    public Vector512<float> ToCells(Vector512<float> sums) =>
        IsSpread ? Vector512.CreateScalar(Vector512.Sum(sums)) : sums;

    /// <summary>Puts each cell's value in the lanes of its rows.</summary>
    [MethodImpl(Simd.Inline)]
    public Vector512<float> ToRows(Vector512<float> values) => IsSpread ? Vector512.Create(values.ToScalar()) : values;
}
