namespace Galdist.Estimation;

/// <summary>Where the errors in a row of a completed table come from.</summary>
public enum ErrorSource
{
    /// <summary>The bootstrap of two or more measurements.</summary>
    Bootstrap,

    /// <summary>The quoted error of the only measurement that has one.</summary>
    SingleMeasurement,

    /// <summary>An error model, at a distance within its working range.</summary>
    Predicted,

    /// <summary>An error model, at a distance outside its working range.</summary>
    PredictedOutOfRange,

    /// <summary>Nowhere: no measurement has an error, and no model covers their method. The errors are null.</summary>
    None,
}
