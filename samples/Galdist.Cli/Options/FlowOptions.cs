using System.CommandLine;
using Galdist.Cli.Shell;
using Galdist.Flow;

namespace Galdist.Cli.Options;

/// <summary>The options of a flow fit.</summary>
internal sealed class FlowOptions(Command command)
{
    private readonly Option<double?> hubbleConstant = Flags
        .Real(
            "--h0",
            "H0 in km/s/Mpc; every measured modulus is shifted to its scale. [default: the catalog's own]",
            value => new FlowFitter { HubbleConstant = value }
        )
        .In(command);
    private readonly Option<double?> matterDensity = Flags
        .Real(
            "--omega-m",
            "The matter density of a flat universe.",
            value => new FlowFitter { MatterDensity = value },
            standard: () => new FlowFitter().MatterDensity
        )
        .In(command);

    public Option[] All => [hubbleConstant, matterDensity];

    public void RefuseWith(FlowModel? saved, ParseResult arguments)
    {
        if (saved is not null)
        {
            const string Reason = "changes a fit, so it cannot go with a saved flow model";
            Flags.Refuse(arguments, Reason, All);
        }
    }

    public FlowFitter Fitter(ParseResult arguments, int threads) =>
        new()
        {
            HubbleConstant = arguments.GetValue(hubbleConstant),
            MatterDensity = arguments.GetValue(matterDensity) ?? new FlowFitter().MatterDensity,
            Threads = threads,
        };
}
