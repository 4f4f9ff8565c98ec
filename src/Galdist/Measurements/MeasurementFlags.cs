namespace Galdist;

/// <summary>What a catalog says of one of its measurements.</summary>
[Flags]
public enum MeasurementFlags
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>The catalog leaves it out of its own average.</summary>
    Rejected = 1,

    /// <summary>The catalog doubts it.</summary>
    Uncertain = 2,

    /// <summary>Its authors call it preliminary.</summary>
    Preliminary = 4,

    /// <summary>It is taken from a compilation, and not from the paper that measured it.</summary>
    Compilation = 8,

    /// <summary>It is a lower or an upper limit. The consensus leaves it out.</summary>
    Limit = 16,
}
