using System.CommandLine;
using Galdist.Cli.Shell;
using Galdist.Hubble;

namespace Galdist.Cli.Options;

/// <summary>The options of a fit of H0.</summary>
internal sealed class HubbleOptions(Command command)
{
    private static readonly HubbleFitter Usual = new();

    private readonly Option<double?> least = Flags
        .Real(
            "--min-velocity",
            "The least cz in the fit, in km/s in the CMB's frame.",
            value => Usual with { MinVelocity = value },
            () => Usual.MinVelocity
        )
        .In(command);
    private readonly Option<double?> most = Flags
        .Real("--max-velocity", "The greatest.", value => Usual with { MaxVelocity = value }, () => Usual.MaxVelocity)
        .In(command);
    private readonly Option<double?> hubbleConstant = Flags
        .Real(
            "--h0",
            "The H0 that peculiar velocities and residuals assume. [default: the fitted one]",
            value => Usual with { HubbleConstant = value }
        )
        .In(command);
    private readonly Option<double?> matterDensity = Flags
        .Real(
            "--omega-m",
            "The matter density of a flat universe.",
            value => Usual with { MatterDensity = value },
            () => Usual.MatterDensity
        )
        .In(command);

    public HubbleFitter Fitter(ParseResult arguments, int threads)
    {
        var fitter = new HubbleFitter
        {
            MinVelocity = arguments.GetValue(least) ?? Usual.MinVelocity,
            MaxVelocity = arguments.GetValue(most) ?? Usual.MaxVelocity,
            HubbleConstant = arguments.GetValue(hubbleConstant),
            MatterDensity = arguments.GetValue(matterDensity) ?? Usual.MatterDensity,
            Threads = threads,
        };
        return fitter.MinVelocity < fitter.MaxVelocity
            ? fitter
            : throw new UsageException($"--min-velocity must be below --max-velocity, but they give {fitter.Range}.");
    }
}
