namespace Galdist.Checks;

/// <summary>What a reader sees an error bar called. Saved tables keep the names of the enum.</summary>
internal static class IntervalName
{
    /// <summary>The name; null stands for the consensus.</summary>
    public static string Of(IntervalKind? kind) =>
        kind switch
        {
            null => "consensus",
            IntervalKind.Mixture => "mixture",
            IntervalKind.RandomEffects => "random effects",
            _ => kind.Value.ToString(),
        };
}
