namespace Galdist.Support;

/// <summary>Bounds and defaults of arguments that no settings record holds.</summary>
internal static class ArgumentLimits
{
    public const double DefaultRadiusArcseconds = 10,
        MinRadiusArcseconds = 0,
        MaxRadiusArcseconds = 3600;

    public const int MinSimulatedGalaxies = 1,
        MaxSimulatedGalaxies = 2_000_000;
}
