namespace Galdist.Consensus;

/// <summary>Reasons to look at a galaxy's measurements before quoting its consensus.</summary>
[Flags]
public enum ConsensusFlags
{
    /// <summary>Nothing stands out.</summary>
    None = 0,

    /// <summary>
    /// A family differs from the others by more than chance gives one galaxy in a hundred; or measurements lie beyond
    /// 3σ of each other, and none of them is an outlier because the consensus cannot choose.
    /// </summary>
    FamiliesDisagree = 1,

    /// <summary>The distribution has more than one peak, which one value and error do not convey.</summary>
    TwoPeaks = 2,

    /// <summary>No second family checks the first. An unknown method that no fit has measured is none.</summary>
    SingleFamily = 4,

    /// <summary>Most of the weight is with families whose real errors the model could not measure.</summary>
    RestsOnPriors = 8,

    /// <summary>A measurement is an <see cref="MeasurementRole.Outlier"/>.</summary>
    HasOutlier = 16,

    /// <summary>The model's fit has not converged.</summary>
    NotConverged = 32,

    /// <summary>The galaxy has only limits and indirect distances, or nothing at all, and so no distance.</summary>
    NoDistance = 64,
}
