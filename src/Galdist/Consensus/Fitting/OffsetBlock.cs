namespace Galdist.Consensus.Fitting;

/// <summary>Zero points that are drawn together: some families', with some or all of their sources'.</summary>
internal sealed class OffsetBlock
{
    /// <summary>A draw costs the cube of a block's size, so NED-D's thousands of sources take many blocks.</summary>
    public const int MostColumns = 160;

    /// <param name="data">The catalog.</param>
    /// <param name="parts">Families in rising order, each with the sources to draw.</param>
    private OffsetBlock(FitData data, IEnumerable<(int Family, int[] Sources)> parts)
    {
        FamilyColumns = Array.ConvertAll(data.Families, _ => -1);
        SourceColumns = [.. data.Sources.Select(_ => -1)];
        var columns = new List<(int Family, int Source)>();
        var cells = new List<int>();
        foreach ((int family, int[] sources) in parts)
        {
            FamilyColumns[family] = columns.Count;
            columns.Add((family, -1));
            foreach (int source in sources)
            {
                SourceColumns[source] = columns.Count;
                columns.Add((family, source));
            }

            cells.AddRange(data.Families[family].Cells);
        }

        cells.Sort();
        Columns = [.. columns];
        Graph = new OffsetGraph(data, this, cells.Select(cell => data.Cells[cell].Galaxy).Distinct());
    }

    /// <summary>What each column is. A source of −1 is the family's own zero point.</summary>
    public (int Family, int Source)[] Columns { get; }

    /// <summary>Each family's column, or −1. Its sources' follow it.</summary>
    public int[] FamilyColumns { get; }

    /// <summary>Each source's column, or −1.</summary>
    public int[] SourceColumns { get; }

    public OffsetGraph Graph { get; }

    /// <summary>
    /// Blocks that between them hold every zero point that has rows. A source always goes with its family, against
    /// which it trades off; where one block is not enough, a last one moves the families together.
    /// </summary>
    public static List<OffsetBlock> Cover(FitData data)
    {
        int[] families = [.. Enumerable.Range(0, data.Families.Length).Where(i => data.Families[i].Rows > 0)];
        List<OffsetBlock> blocks = Pack(
            data,
            families.SelectMany(
                family =>
                    data.Families[family]
                        .Sources.Where(source => data.Sources[source].Rows > 0)
                        .Chunk(MostColumns - 1)
                        .DefaultIfEmpty([]),
                (family, sources) => (family, sources)
            )
        );
        return blocks.Count == 1 ? blocks : [.. blocks, .. Pack(data, families.Select(i => (i, Array.Empty<int>())))];
    }

    private static List<OffsetBlock> Pack(FitData data, IEnumerable<(int Family, int[] Sources)> parts)
    {
        List<List<(int Family, int[] Sources)>> blocks = [];
        int room = 0;
        foreach ((int Family, int[] Sources) part in parts)
        {
            if (part.Sources.Length + 1 > room)
            {
                blocks.Add([]);
                room = MostColumns;
            }

            blocks[^1].Add(part);
            room -= part.Sources.Length + 1;
        }

        return blocks.ConvertAll(block => new OffsetBlock(data, block));
    }
}
