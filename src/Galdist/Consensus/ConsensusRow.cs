using System.Text.Json.Serialization;

namespace Galdist.Consensus;

/// <summary>One galaxy in a <see cref="ConsensusTable"/>.</summary>
public sealed record ConsensusRow
{
    private readonly GalaxyFacts facts = GalaxyFacts.None;

    /// <summary>The galaxy's values in the table's key columns, starting with its name.</summary>
    public required IReadOnlyList<string> Keys { get; init; }

    /// <summary>The name that identifies the galaxy in its catalog.</summary>
    public string Name => Keys[0];

    /// <summary>The measurements that count, with or without an error: all but copies, averages and limits.</summary>
    public required int MeasurementCount { get; init; }

    /// <summary>The families among them.</summary>
    public required int FamilyCount { get; init; }

    /// <summary>The distance; null only with <see cref="ConsensusFlags.NoDistance"/>.</summary>
    public required ConsensusDistance? Distance { get; init; }

    /// <summary>Reasons to look at the measurements before quoting the distance.</summary>
    public ConsensusFlags Flags { get; init; }

    /// <summary>Whether its measurements conflict: families disagree, or it has two peaks or an outlier.</summary>
    [JsonIgnore]
    public bool IsInTension => ShowsTension(Flags);

    /// <inheritdoc cref="Galaxy.Facts"/>
    public GalaxyFacts Facts
    {
        get => facts;
        init => facts = value ?? throw new ArgumentNullException(nameof(Facts));
    }

    /// <summary>Where the galaxy lies on the sky, if its catalog says.</summary>
    public SkyPosition? Position
    {
        get => facts.Position;
        init => facts = facts with { Position = value };
    }

    /// <summary>Whether two rows have the same keys, values and position.</summary>
    public bool Equals(ConsensusRow? other) =>
        other is not null && Keys.SequenceEqual(other.Keys) && Values == other.Values;

    /// <inheritdoc/>
    public override int GetHashCode() => Values.GetHashCode();

    /// <summary>The name and the distance.</summary>
    public override string ToString() => $"{Name}: {Distance?.ToString() ?? "no distance"}";

    internal static bool ShowsTension(ConsensusFlags flags) =>
        (flags & (ConsensusFlags.FamiliesDisagree | ConsensusFlags.TwoPeaks | ConsensusFlags.HasOutlier)) != 0;

    private (int, int, ConsensusDistance?, ConsensusFlags, SkyPosition?) Values =>
        (MeasurementCount, FamilyCount, Distance, Flags, Position);
}
