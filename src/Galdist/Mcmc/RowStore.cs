namespace Galdist.Mcmc;

/// <summary>
/// Rows of equal width, in blocks that are allocated as they are needed. A row never moves or changes once it is
/// written, so a chain that sees the first rows stays valid while more are added.
/// </summary>
internal sealed class RowStore(int width)
{
    /// <summary>Below the size of a large object, whose pages would come fresh from the system each time.</summary>
    private const int ValuesInBlock = 1 << 13;

    private readonly int rowsInBlock = Math.Max(ValuesInBlock / width, 1);
    private double[][] blocks = new double[4][];

    public int Width => width;

    public int Count { get; private set; }

    public ReadOnlySpan<double> this[int row] => blocks[row / rowsInBlock].AsSpan(row % rowsInBlock * width, width);

    /// <summary>A new row, which the caller must fill.</summary>
    public Span<double> Add()
    {
        (int block, int row) = Math.DivRem(Count++, rowsInBlock);
        if (block == blocks.Length)
        {
            Array.Resize(ref blocks, 2 * block);
        }

        return (blocks[block] ??= GC.AllocateUninitializedArray<double>(rowsInBlock * width)).AsSpan(
            row * width,
            width
        );
    }
}
