using System.Runtime.CompilerServices;
using Galdist.Numerics;

namespace Galdist.Consensus.Fitting;

/// <summary>
/// How the catalog compares a block's columns. A group is the rows of one galaxy that move with one column, and every
/// two groups of a galaxy measure the difference of their columns. Rows outside the block have the column after the
/// last.
/// </summary>
/// <remarks>These are flat lists, so that a sweep runs through them with no branch to mispredict.</remarks>
internal sealed class OffsetGraph
{
    private readonly int outside;

    /// <summary>For each two columns, one more than their place in <see cref="Ties"/>, or 0.</summary>
    private readonly int[] tieNumbers;

    /// <summary>The present galaxy's group of whole cells in each column. A cluster has hundreds to a column.</summary>
    private readonly Dictionary<int, int> wholeGroups = [];

    public OffsetGraph(FitData data, OffsetBlock block, IEnumerable<int> galaxies)
    {
        outside = block.Columns.Length;
        tieNumbers = new int[outside * (outside + 1)];
        foreach (int galaxy in galaxies)
        {
            AddGalaxy(data, block, galaxy);
        }
    }

    public List<Group> Groups { get; } = [];

    /// <summary>The cells that lie whole in one group. The chain already has their sums.</summary>
    public List<Member> Cells { get; } = [];

    /// <summary>The rows of the other cells.</summary>
    public List<Member> Rows { get; } = [];

    /// <summary>The groups of those rows, each with the slot of its cell.</summary>
    public List<Member> Parts { get; } = [];

    public List<Pair> WithinCells { get; } = [];

    public List<Pair> AcrossCells { get; } = [];

    /// <summary>Each two columns that some pair compares, the lesser first.</summary>
    public List<(int First, int Second)> Ties { get; } = [];

    /// <summary>The galaxies that have a pair. The rest say nothing of the zero points.</summary>
    public int GalaxyCount { get; private set; }

    [MethodImpl(Simd.Kernel)]
    private void AddGalaxy(FitData data, OffsetBlock block, int galaxy)
    {
        int first = Groups.Count;
        wholeGroups.Clear();
        for (int cell = data.FirstCell[galaxy]; cell < data.FirstCell[galaxy + 1]; cell++)
        {
            if (block.FamilyColumns[data.Cells[cell].Family] >= 0)
            {
                AddCell(data, block, cell);
                continue;
            }

            AddWhole(data, cell, outside);
        }

        for (int a = first; a < Groups.Count; a++)
        {
            for (int b = first; b < Groups.Count; b++)
            {
                if (Groups[a].Column < Groups[b].Column)
                {
                    List<Pair> pairs = Groups[a].Cell == Groups[b].Cell ? WithinCells : AcrossCells;
                    pairs.Add(new Pair(a, b, TieOf(Groups[a].Column, Groups[b].Column)));
                }
            }
        }

        GalaxyCount += Groups.Count > first ? 1 : 0;
    }

    [MethodImpl(Simd.Kernel)]
    private void AddCell(FitData data, OffsetBlock block, int index)
    {
        FitCell cell = data.Cells[index];
        int slot = data.Layout.CellSlots[index],
            first = Groups.Count,
            firstRow = Rows.Count,
            family = block.FamilyColumns[cell.Family];
        for (int row = cell.Start; row < cell.End; row++)
        {
            int source = data.Rows[row].Source,
                column = source >= 0 && block.SourceColumns[source] >= 0 ? block.SourceColumns[source] : family,
                group = Groups.Count - 1;
            while (group >= first && Groups[group].Column != column)
            {
                group--;
            }

            Rows.Add(new Member(data.Layout.RowSlots[row], group < first ? AddGroup(index, column) : group));
        }

        if (Groups.Count > first + 1)
        {
            for (int group = first; group < Groups.Count; group++)
            {
                Parts.Add(new Member(slot, group));
            }

            return;
        }

        int only = Groups[first].Column;
        Rows.RemoveRange(firstRow, cell.Rows);
        Groups.RemoveAt(first);
        if (cell.IsLinked)
        {
            AddWhole(data, index, only);
        }
    }

    private void AddWhole(FitData data, int cell, int column)
    {
        if (!wholeGroups.TryGetValue(column, out int group))
        {
            wholeGroups[column] = group = AddGroup(cell, column);
        }

        Cells.Add(new Member(data.Layout.CellSlots[cell], group));
    }

    private int AddGroup(int cell, int column)
    {
        Groups.Add(new Group(GalaxyCount, cell, column));
        return Groups.Count - 1;
    }

    private int TieOf(int first, int second)
    {
        ref int number = ref tieNumbers[first * (outside + 1) + second];
        if (number == 0)
        {
            Ties.Add((first, second));
            number = Ties.Count;
        }

        return number - 1;
    }

    /// <summary>A group's galaxy among those that have a pair, its first cell, and its column.</summary>
    public readonly record struct Group(int Galaxy, int Cell, int Column);

    /// <summary>The slot of a row or of a cell, and the group that it is in.</summary>
    public readonly record struct Member(int Slot, int Group);

    /// <summary>Two groups of a galaxy, and the tie of their columns.</summary>
    public readonly record struct Pair(int First, int Second, int Tie);
}
