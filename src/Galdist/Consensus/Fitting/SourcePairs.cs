namespace Galdist.Consensus.Fitting;

/// <summary>
/// How one family's cells compare a block's columns. A cell's rows that move with one column are led by the first of
/// them, and every two leaders measure the difference of their columns. Slots count from the family's first.
/// </summary>
internal sealed class SourcePairs
{
    public SourcePairs(FitData data, OffsetBlock block, int family)
    {
        Batch[] batches = data.Layout.OfFamily[family];
        int[] columns = new int[(batches[^1].End - batches[0].Start) * Batch.Lanes];
        List<int>[] slots = Array.ConvertAll(block.Columns, _ => new List<int>());
        (List<Pair> followers, List<Pair> pairs, List<int> leaders) = ([], [], []);
        foreach (FitCell cell in data.Families[family].Cells.Select(cell => data.Cells[cell]))
        {
            leaders.Clear();
            for (int row = cell.Start; row < cell.End; row++)
            {
                int slot = data.Layout.RowSlots[row] - batches[0].Start * Batch.Lanes,
                    source = data.Rows[row].Source;
                columns[slot] = source < 0 ? 0 : Math.Max(block.SourceColumns[source], 0);
                slots[columns[slot]].Add(slot);
                Add(slot);
            }
        }

        (Family, Slots) = (family, Array.ConvertAll(slots, list => list.Order().ToArray()));

        // In the order of the slots, neighbours in a list are of different cells, and do not wait for each other.
        (Followers, Leaders) = ([.. followers.OrderBy(pair => pair.Second)], [.. pairs]);

        void Add(int slot)
        {
            foreach (int leader in leaders)
            {
                if (columns[leader] == columns[slot])
                {
                    followers.Add(new(leader, slot, 0));
                    return;
                }
            }

            foreach (int leader in leaders)
            {
                (int one, int other) = (columns[leader], columns[slot]);
                pairs.Add(new(leader, slot, Math.Min(one, other) * block.Columns.Length + Math.Max(one, other)));
            }

            leaders.Add(slot);
        }
    }

    public int Family { get; }

    /// <summary>Each column's rows. One whose source is not in the block has the family's column, the first.</summary>
    public int[][] Slots { get; }

    /// <summary>Each row that is no leader, after its leader.</summary>
    public Pair[] Followers { get; }

    /// <summary>Every two leaders of a cell.</summary>
    public Pair[] Leaders { get; }

    /// <summary>Two slots, and the place of their columns in the upper triangle of a square matrix.</summary>
    public readonly record struct Pair(int First, int Second, int Tie);
}
