using System.CommandLine;
using Galdist.Cli.Shell;
using Galdist.Estimation;

namespace Galdist.Cli.Options;

/// <summary>The options of every command that estimates: its methods, seed and threads.</summary>
internal sealed class BootstrapOptions(
    Command command,
    string methodHelp = "Use only this method; TF finds each catalog's spelling.",
    bool withDraws = true
)
{
    private readonly Option<string[]> methods = Flags.Repeatable("--method", "M", methodHelp).In(command);
    private readonly Option<int?>? draws = withDraws
        ? Flags
            .Whole(
                "--draws",
                "Bootstrap replicates.",
                value => new BootstrapEstimator { Draws = value },
                standard: () => new BootstrapEstimator().Draws
            )
            .In(command)
        : null;
    private readonly Option<int?> threads = Flags
        .Whole("--threads", "Threads to use. [default: all cores]", value => new BootstrapEstimator { Threads = value })
        .In(command);
    private readonly Option<long> seed = Flags.Seed().In(command);

    public Option Method => methods;

    public string[] Methods(ParseResult arguments) => arguments.GetValue(methods) ?? [];

    public BootstrapEstimator Estimator(ParseResult arguments)
    {
        var standard = new BootstrapEstimator();
        return standard with
        {
            Seed = arguments.GetValue(seed),
            Draws = (draws is null ? null : arguments.GetValue(draws)) ?? standard.Draws,
            Threads = arguments.GetValue(threads) ?? standard.Threads,
        };
    }
}
