using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Galdist.Numerics;

namespace Galdist.Consensus.Fitting;

/// <summary>The cells and the rows of a fit, dealt into vectors. A slot is one lane of an array of those.</summary>
internal sealed class FitLayout
{
    public FitLayout(FitData data)
    {
        var batches = new List<Batch>();
        OfFamily = new Batch[data.Families.Length][];
        for (int family = 0; family < OfFamily.Length; family++)
        {
            int first = batches.Count;
            foreach (int[] cells in Deal(data, data.Families[family]))
            {
                batches.Add(new Batch(data.Cells, cells, batches.Count, batches.Count > 0 ? batches[^1].End : 0));
            }

            OfFamily[family] = [.. batches[first..]];
        }

        Batches = [.. batches];
        int vectors = Batches is [.., Batch last] ? last.End : 0;
        (Moduli, Errors2) = (new Vector512<float>[vectors], new Vector512<float>[vectors]);
        Slots(Errors2).Fill(-1);
        Offsets = new int[vectors * Batch.Lanes];
        (CellSlots, RowSlots) = (new int[data.Cells.Length], new int[data.Rows.Length]);
        Array.ForEach(Batches, batch => Place(data, batch));
    }

    public Batch[] Batches { get; }

    /// <summary>Each family's batches, which follow each other.</summary>
    public Batch[][] OfFamily { get; }

    public Vector512<float>[] Moduli { get; }

    /// <summary>The square of each row's error: 0 if it quotes none, and −1 in a slot without a row.</summary>
    public Vector512<float>[] Errors2 { get; }

    /// <summary>Each slot's zero point: the number of its family, or of its source counted on from the families.</summary>
    public int[] Offsets { get; }

    public int[] CellSlots { get; }

    public int[] RowSlots { get; }

    [MethodImpl(Simd.Inline)]
    public static Span<float> Slots(Vector512<float>[] vectors) =>
        MemoryMarshal.Cast<Vector512<float>, float>(vectors.AsSpan());

    /// <summary>Brings like cells together, so that few lanes are idle and a move can pass over whole batches.</summary>
    private static IEnumerable<int[]> Deal(FitData data, FitFamily family)
    {
        int[] cells = [.. family.Cells];
        Array.Sort(Array.ConvertAll(cells, Rank), cells);
        for (int first = 0; first < cells.Length;)
        {
            int[] next = cells[first..Math.Min(first + Batch.Lanes, cells.Length)];

            // The LMC has thousands of rows, and would leave the lanes beside it idle.
            int most = data.Cells[next[0]].Rows;
            bool isAlone = most > Batch.Lanes && next.Sum(cell => data.Cells[cell].Rows) < most * Batch.Lanes / 2;
            yield return isAlone ? next[..1] : next;
            first += isAlone ? 1 : next.Length;
        }

        long Rank(int index)
        {
            FitCell cell = data.Cells[index];
            long kind = (cell.IsLinked ? 0 : 2) + (ScaleMove.Bears(Scale.S0, data, cell) ? 0 : 1);
            return (kind - 4L * cell.Rows) * data.Cells.Length + index;
        }
    }

    private void Place(FitData data, Batch batch)
    {
        Span<float> moduli = Slots(Moduli),
            errors2 = Slots(Errors2);
        for (int lane = 0; lane < batch.Cells.Length; lane++)
        {
            FitCell cell = data.Cells[batch.Cells[lane]];
            CellSlots[batch.Cells[lane]] = batch.Number * Batch.Lanes + lane;
            for (int row = cell.Start; row < cell.End; row++)
            {
                (double modulus, double error, int source) = data.Rows[row];
                int slot = RowSlots[row] = batch.RowSlot(lane, row - cell.Start);
                (moduli[slot], errors2[slot]) = ((float)modulus, (float)(error * error));
                Offsets[slot] = source < 0 ? cell.Family : data.Families.Length + source;
            }
        }
    }
}
