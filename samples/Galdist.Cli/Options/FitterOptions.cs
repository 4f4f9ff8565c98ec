using System.CommandLine;
using Galdist.Cli.Shell;
using Galdist.Consensus;
using Galdist.Estimation;

namespace Galdist.Cli.Options;

/// <summary>The options of a consensus fit.</summary>
internal sealed class FitterOptions(Command command)
{
    private readonly Option<string[]> families = Flags
        .Repeatable("--family", "NAME=M,M", "Make these methods one family, or add them to one.")
        .In(command);
    private readonly Option<string[]> anchors = Flags
        .Repeatable("--anchor", "M", "Set the zero point by this method, instead of the usual five.")
        .In(command);
    private readonly Option<bool> noZeroPoints = Flags
        .Switch("--no-zero-points", "Fit no zero points, for a catalog that is already on one scale.")
        .In(command);
    private readonly Option<bool> noGroups = Flags
        .Switch("--no-groups", "Do not learn the methods' errors from the scatter within groups of galaxies.")
        .In(command);
    private readonly Option<int?> maxSweeps = Flags
        .Whole(
            "--max-sweeps",
            "The longest that the fit's chains may run.",
            value => new ConsensusFitter { MaxSweeps = value },
            standard: () => new ConsensusFitter().MaxSweeps
        )
        .In(command);

    public Option[] All => [families, anchors, noZeroPoints, noGroups, maxSweeps];

    /// <summary>A fitter with the seed and the threads of <paramref name="run"/>.</summary>
    public ConsensusFitter Fitter(ParseResult arguments, BootstrapEstimator run)
    {
        var standard = new ConsensusFitter();
        return standard with
        {
            Seed = run.Seed,
            Threads = run.Threads,
            MethodFamilies = UsageException.IfRefused(() => Families(arguments)),
            ZeroPoints = !arguments.GetValue(noZeroPoints),
            Groups = !arguments.GetValue(noGroups),
            MaxSweeps = arguments.GetValue(maxSweeps) ?? standard.MaxSweeps,
        };
    }

    private static MethodFamilies WithFamily(MethodFamilies families, string text) =>
        text.Split('=', 2) is [string name, string methods]
            ? families.WithFamily(name, methods.Split(',', StringSplitOptions.TrimEntries))
            : throw new UsageException($"--family takes a name and its methods, as in GC=GCLF,GCR, but is \"{text}\".");

    private MethodFamilies Families(ParseResult arguments)
    {
        MethodFamilies chosen = (arguments.GetValue(families) ?? []).Aggregate(MethodFamilies.Standard, WithFamily);
        return arguments.GetValue(anchors) is [_, ..] given ? chosen.WithAnchors(given) : chosen;
    }
}
