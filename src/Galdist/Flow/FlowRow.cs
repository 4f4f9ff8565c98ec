using Galdist.Consensus;
using Galdist.Support;

namespace Galdist.Flow;

/// <summary>One galaxy in a <see cref="FlowTable"/>.</summary>
public sealed record FlowRow
{
    /// <summary>The galaxy's values in the table's key columns, starting with its name.</summary>
    public required IReadOnlyList<string> Keys
    {
        get;
        init => field = ValueList.Of(value);
    }

    /// <summary>The name that the catalog, or the table of targets, gives it.</summary>
    public string Name => Keys[0];

    /// <summary>The distance; null only with <see cref="FlowFlags.NoDistance"/>.</summary>
    public required ConsensusDistance? Distance { get; init; }

    /// <inheritdoc cref="FlowEstimate.Direct"/>
    public ModulusAndError? Direct { get; init; }

    /// <inheritdoc cref="FlowEstimate.Redshift"/>
    public ModulusAndError? Redshift { get; init; }

    /// <inheritdoc cref="FlowEstimate.KpcPerArcsecond"/>
    public double? KpcPerArcsecond { get; init; }

    /// <summary>The <see cref="GalaxyGroup.Number"/> of its <see cref="FlowEstimate.Group"/>, if it has one.</summary>
    public int? Group { get; init; }

    /// <summary>How many members that group has.</summary>
    public int? MemberCount { get; init; }

    /// <inheritdoc cref="FlowEstimate.Flags"/>
    public FlowFlags Flags { get; init; }

    /// <inheritdoc cref="FlowEstimate.Facts"/>
    public GalaxyFacts Facts { get; init; } = GalaxyFacts.None;

    /// <summary>The name and the distance.</summary>
    public override string ToString() => $"{Name}: {Distance?.ToString() ?? "no distance"}";
}
