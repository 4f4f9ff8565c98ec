namespace Galdist.Flow;

/// <summary>What a galaxy's distance rests on, and reasons to look before quoting it.</summary>
[Flags]
public enum FlowFlags
{
    /// <summary>It rests on its redshift and its measurements, and nothing stands out.</summary>
    None = 0,

    /// <summary>It has no velocity, no position, or a redshift beyond 1. Its distance is its consensus.</summary>
    NoRedshift = 1,

    /// <summary>It has no measurement that counts.</summary>
    RedshiftOnly = 2,

    /// <summary>The distribution has more than one peak, which one value and error do not convey.</summary>
    TwoPeaks = 4,

    /// <summary>Its redshift and its measurements differ by more than chance gives one galaxy in a hundred.</summary>
    Conflict = 8,

    /// <summary>Few measured galaxies lie near it, so little is known of the flow or of any cluster there.</summary>
    FewNeighbours = 16,

    /// <summary>Its measurements conflict with each other.</summary>
    MeasurementsDisagree = 32,

    /// <summary>The fit of the consensus model has not converged.</summary>
    NotConverged = 64,

    /// <summary>It has neither a redshift nor a measurement, and so no distance.</summary>
    NoDistance = 128,
}
