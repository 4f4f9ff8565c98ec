using System.CommandLine;
using Galdist.Cli.Shell;
using Galdist.Estimation;

namespace Galdist.Cli.Options;

/// <summary>The options of every command that may run the bootstrap.</summary>
internal sealed class BootstrapOptions(
    Command command,
    string methodHelp = "Use only this method; TF finds each catalog's spelling."
)
{
    private readonly Option<string[]> methods = Flags.Repeatable("--method", "M", methodHelp).In(command);
    private readonly Option<int?> draws = Flags
        .Whole("--draws", "Bootstrap replicates. [default: 10000]", 1, 10_000_000)
        .In(command);
    private readonly Option<int?> threads = Flags
        .Whole("--threads", "Threads to use. [default: all cores]", 1, 4096)
        .In(command);
    private readonly Option<long> seed = Flags.Seed().In(command);

    public string[] Methods(ParseResult arguments) => arguments.GetValue(methods) ?? [];

    public BootstrapEstimator Estimator(ParseResult arguments)
    {
        var standard = new BootstrapEstimator();
        return standard with
        {
            Seed = arguments.GetValue(seed),
            Draws = arguments.GetValue(draws) ?? standard.Draws,
            Threads = arguments.GetValue(threads) ?? standard.Threads,
        };
    }
}
