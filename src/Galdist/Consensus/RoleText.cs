namespace Galdist.Consensus;

/// <summary>How a measurement's role is written for people.</summary>
internal static class RoleText
{
    public static string Of(MeasurementRole role) =>
        role switch
        {
            MeasurementRole.NoMethod => "no method of its own",
            MeasurementRole.TooRough => "too rough",
            _ => role.ToString().ToLowerInvariant(),
        };
}
