namespace Galdist.Checks;

/// <summary>What a posterior predictive check says of a model.</summary>
public enum Verdict
{
    /// <summary>Most simulated sets were discarded and under 100 are left, so p is missing or mere chance.</summary>
    Undefined,

    /// <summary>p lies outside the accepted band.</summary>
    Rejected,

    /// <summary>p lies within the accepted band.</summary>
    Accepted,
}
