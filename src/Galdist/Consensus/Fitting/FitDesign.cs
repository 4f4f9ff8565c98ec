namespace Galdist.Consensus.Fitting;

/// <summary>The steps of a sweep, which all chains share. Immutable.</summary>
internal sealed class FitDesign(FitData data)
{
    public FitData Data { get; } = data;

    public OffsetBlock[] Blocks { get; } = data.HasZeroPoints ? [.. OffsetBlock.Cover(data)] : [];

    /// <summary>The sources that have rows in the fit.</summary>
    public int[] MeasuredSources { get; } = SourcesWhere(data, source => source.Rows > 0);

    public int[] UnmeasuredSources { get; } = SourcesWhere(data, source => source.Rows == 0);

    /// <summary>The moves of each family's scales.</summary>
    public ScaleMove[][] Moves { get; } =
    [.. Enumerable.Range(0, data.Families.Length).Select(family => ScaleMove.AllOf(data, family))];

    private static int[] SourcesWhere(FitData data, Predicate<FitSource> holds) =>
        [.. Enumerable.Range(0, data.Sources.Count).Where(source => holds(data.Sources[source]))];
}
