namespace Galdist.Consensus.Fitting;

/// <summary>Zero points that are drawn together: some families', with some or all of their sources'.</summary>
internal sealed class OffsetBlock
{
    /// <summary>A draw costs the cube of a block's size, so NED-D's thousands of sources take many blocks.</summary>
    public const int MostColumns = 160;

    /// <param name="data">The catalog.</param>
    /// <param name="parts">Families in rising order, each with the sources to draw.</param>
    private OffsetBlock(FitData data, (int Family, int[] Sources)[] parts)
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

        // A group may have many cells of one family, and only a graph ties those to each other.
        if (parts is [var only] && cells.TrueForAll(cell => data.Cells[cell].Galaxy < data.FirstGroup))
        {
            Pairs = new SourcePairs(data, this, only.Family);
        }
        else
        {
            Graph = new OffsetGraph(data, this, cells.Select(cell => data.Cells[cell].Galaxy).Distinct());
        }
    }

    /// <summary>What each column is. A source of −1 is the family's own zero point.</summary>
    public (int Family, int Source)[] Columns { get; }

    /// <summary>Each family's column, or −1. Its sources' follow it.</summary>
    public int[] FamilyColumns { get; }

    /// <summary>Each source's column, or −1.</summary>
    public int[] SourceColumns { get; }

    /// <summary>How the catalog compares its columns, unless <see cref="Pairs"/> says so.</summary>
    public OffsetGraph? Graph { get; }

    /// <summary>The same for a block within one family, which is several times cheaper to sum.</summary>
    public SourcePairs? Pairs { get; }

    /// <summary>
    /// Blocks that between them hold every zero point that has rows. Where one is not enough, each family's sources go
    /// with that family, against which they trade off, and a last block moves the families together.
    /// </summary>
    public static OffsetBlock[] Cover(FitData data, bool asIfLarge = false)
    {
        (int Family, int[] Sources)[] parts =
        [
            .. from family in Enumerable.Range(0, data.Families.Length)
            where data.Families[family].Rows > 0
            select (family, data.Families[family].Sources.Where(source => data.Sources[source].Rows > 0).ToArray()),
        ];
        return !asIfLarge && parts.Sum(part => 1 + part.Sources.Length) <= MostColumns
            ? [new(data, parts)]
            :
            [
                .. from part in parts
                from sources in part.Sources.Chunk(MostColumns - 1)
                select new OffsetBlock(data, [(part.Family, sources)]),
                .. from some in parts.Select(part => (part.Family, Array.Empty<int>())).Chunk(MostColumns)
                select new OffsetBlock(data, some),
            ];
    }
}
