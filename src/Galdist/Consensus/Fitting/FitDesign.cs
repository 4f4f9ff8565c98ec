namespace Galdist.Consensus.Fitting;

/// <summary>The steps of a sweep, which all chains share. Immutable.</summary>
internal sealed class FitDesign
{
    /// <param name="data">The catalog.</param>
    /// <param name="asIfLarge">Whether to take the steps meant for a large one, as a test must.</param>
    public FitDesign(FitData data, bool asIfLarge = false)
    {
        Data = data;
        OffsetBlock[] blocks = data.HasZeroPoints ? OffsetBlock.Cover(data, asIfLarge) : [];
        ILookup<int?, OffsetBlock> byFamily = blocks.ToLookup(block => block.Pairs?.Family);
        ILookup<bool, OffsetBlock> whole = byFamily[null]
            .ToLookup(block => blocks.Length > 1 && Array.TrueForAll(block.Columns, column => column.Source < 0));
        (Blocks, FamiliesTogether) = ([.. whole[false]], [.. whole[true]]);
        BlocksWithin = [.. data.Families.Select((_, family) => byFamily[family].ToArray())];
        Moves = [.. data.Families.Select((_, family) => ScaleMove.AllOf(data, family, asIfLarge))];
        ILookup<bool, int> sources = Enumerable.Range(0, data.Sources.Count).ToLookup(i => data.Sources[i].Rows > 0);
        (MeasuredSources, UnmeasuredSources) = ([.. sources[true]], [.. sources[false]]);
    }

    public FitData Data { get; }

    /// <summary>The blocks that are drawn from whole galaxies.</summary>
    public OffsetBlock[] Blocks { get; }

    /// <summary>Those that only move the families of a large fit together, which need not be drawn so often.</summary>
    public OffsetBlock[] FamiliesTogether { get; }

    /// <summary>For each family, those that are drawn while it is taken out of the true moduli.</summary>
    public OffsetBlock[][] BlocksWithin { get; }

    /// <summary>The moves of each family's scales.</summary>
    public ScaleMove[][] Moves { get; }

    /// <summary>The sources that have rows in the fit.</summary>
    public int[] MeasuredSources { get; }

    public int[] UnmeasuredSources { get; }
}
