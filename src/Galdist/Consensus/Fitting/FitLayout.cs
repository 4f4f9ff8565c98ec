namespace Galdist.Consensus.Fitting;

/// <summary>The cells and the rows of a fit, dealt into registers. A slot is a place in an array of those.</summary>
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
        (Moduli, Errors2, Offsets) = (ForRows(), ForRows(), new int[RowSlotCount]);
        (Typical2, Depth2, Linked, Empty) = (ForCells(), ForCells(), ForCells(), ForCells());
        Array.Fill(Errors2, -1);
        Array.Fill(Empty, 1);
        (CellSlots, RowSlots) = (new int[data.Cells.Length], new int[data.Rows.Length]);
        Array.ForEach(Batches, batch => Place(data, batch));
        Links = Array.ConvertAll(OfFamily, all => LinksOf(data, all).ToArray());
    }

    public Batch[] Batches { get; }

    /// <summary>Each family's batches, which follow each other.</summary>
    public Batch[][] OfFamily { get; }

    public float[] Moduli { get; }

    /// <summary>The square of each row's error: 0 if it quotes none, and −1 in a slot without a row.</summary>
    public float[] Errors2 { get; }

    /// <summary>
    /// Each slot's zero point: the number of its family, or of its source counted on from the families.
    /// </summary>
    public int[] Offsets { get; }

    /// <summary>The square of each cell's typical error.</summary>
    public float[] Typical2 { get; }

    /// <summary>The square of each cell's depth.</summary>
    public float[] Depth2 { get; }

    /// <summary>1 for a linked cell, and otherwise 0.</summary>
    public float[] Linked { get; }

    /// <summary>
    /// 1 in a slot without a cell, and otherwise 0. Added to the weights, it keeps such a slot finite.
    /// </summary>
    public float[] Empty { get; }

    public int[] CellSlots { get; }

    public int[] RowSlots { get; }

    /// <summary>Each family's linked cells, in the order of their slots.</summary>
    public (int Slot, int Galaxy)[][] Links { get; }

    /// <summary>The most registers of rows that one family has.</summary>
    public int MostRows => OfFamily.Max(all => all.Length > 0 ? all[^1].End - all[0].Start : 0);

    private int RowSlotCount => Batches is [.., Batch last] ? last.End * Batch.Lanes : 0;

    public float[] ForRows() => new float[RowSlotCount];

    public float[] ForCells() => new float[Batches.Length * Batch.Lanes];

    /// <summary>
    /// Brings like cells together, so that few lanes are idle and a move can pass over whole batches.
    /// </summary>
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

    private IEnumerable<(int, int)> LinksOf(FitData data, Batch[] batches) =>
        from batch in batches
        from cell in batch.Cells
        where data.Cells[cell].IsLinked
        select (CellSlots[cell], data.Cells[cell].Galaxy);

    private void Place(FitData data, Batch batch)
    {
        for (int lane = 0; lane < batch.Cells.Length; lane++)
        {
            FitCell cell = data.Cells[batch.Cells[lane]];
            int place = CellSlots[batch.Cells[lane]] = batch.Number * Batch.Lanes + lane;
            Typical2[place] = (float)(cell.TypicalError * cell.TypicalError);
            Depth2[place] = (float)(cell.Depth * cell.Depth);
            (Linked[place], Empty[place]) = (cell.IsLinked ? 1 : 0, 0);
            for (int row = cell.Start; row < cell.End; row++)
            {
                (double modulus, double error, int source) = data.Rows[row];
                int slot = RowSlots[row] = batch.RowSlot(lane, row - cell.Start);
                (Moduli[slot], Errors2[slot]) = ((float)modulus, (float)(error * error));
                Offsets[slot] = source < 0 ? cell.Family : data.Families.Length + source;
            }
        }
    }
}
