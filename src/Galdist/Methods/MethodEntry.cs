namespace Galdist;

/// <summary>What a row by some method says of its galaxy.</summary>
internal enum MethodKind
{
    /// <summary>It measures this galaxy's distance.</summary>
    Direct,

    /// <summary>It is a mean of other rows.</summary>
    Average,

    /// <summary>It is inferred from the galaxy's redshift, group or looks.</summary>
    Indirect,
}

/// <summary>One line of a <see cref="MethodTable"/>.</summary>
/// <param name="Name">The canonical name.</param>
/// <param name="Spellings">Its other names. Case and punctuation do not matter.</param>
internal sealed record MethodEntry(string Name, params string[] Spellings)
{
    public string Key { get; } = MethodTable.Plain(Name);

    public MethodKind Kind { get; init; }

    /// <summary>The family that it shares with other methods; null if it is its own.</summary>
    public string? Family { get; init; }

    /// <summary>Whether its family sets the zero point of the distance scale.</summary>
    public bool IsAnchor { get; init; }

    /// <summary>Whether it measures a distance by geometry, with no calibration.</summary>
    public bool IsGeometric { get; init; }

    /// <summary>Names that often mean something else, and so count only as a whole label in a method column.</summary>
    public string[] Ambiguous { get; init; } = [];
}
