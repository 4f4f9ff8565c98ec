namespace Galdist.Consensus;

/// <summary>What a method's name stands for. The keys are the same for every spelling.</summary>
internal sealed record MethodLabel(string Key, string Family, string FamilyKey, MethodKind Kind)
{
    /// <summary>Whether the table of methods or a family lists it. A row without a method has no known one.</summary>
    public bool IsKnown { get; init; }

    /// <summary>Whether it names no method, or has proved to be a compilation of several.</summary>
    public bool IsUnlabelled { get; init; }

    public bool IsAverage => Kind == MethodKind.Average;
}
