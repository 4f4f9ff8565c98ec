using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using Galdist.Cli.Commands;
using Galdist.Cli.Shell;
using Galdist.Support;

SpellingWriter.InstallIfNeeded();
var root = new RootCommand("Honest error bars for galaxy distances, after Chaparro-Molano et al. (2019).")
{
    new DistancesCommand(),
    new ConsensusCommand(),
    new HubbleCommand(),
    new EstimateCommand(),
    new FitCommand(),
    new ScanCommand(),
    new PredictCommand(),
    new ShowCommand(),
    new CiteCommand(),
    new ReportCommand(),
    new CalibrateCommand(),
    new CompareCommand(),
    new ConvertCommand(),
    new SimulateCommand(),
};
foreach (Option option in root.Options)
{
    if (option is HelpOption { Action: HelpAction standard } help)
    {
        help.Action = new HelpWithExample(standard);
    }
}

// Without response files, a galaxy or a file may have a name that starts with "@".
ParseResult parsed = root.Parse(
    args switch
    {
        [] => ["--help"],
        ["help", .. var rest] => [.. rest, "--help"],
        _ => args,
    },
    new ParserConfiguration { ResponseFileTokenReplacer = null }
);
if (parsed is { Errors.Count: > 0, CommandResult.Command: RootCommand } && args is [[not '-', ..] typed, ..])
{
    string[] names = [.. root.Subcommands.Select(command => command.Name)];
    string nearest = names.MinBy(name => Spelling.Slips(typed, name, most: 2))!;
    Terminal.Error(
        $"There is no command \"{typed}\". "
            + (
                Spelling.Slips(typed, nearest, most: 2) <= Math.Min(typed.Length / 2, 2)
                    ? $"Did you mean {nearest}?"
                    : $"Use {string.Join(", ", names)}."
            )
    );
    return ExitCode.BadUsage;
}

if (parsed.Errors.Count > 0)
{
    foreach (ParseError error in parsed.Errors)
    {
        Terminal.Error(error.Message);
    }

    Terminal.Note(
        parsed.CommandResult.Command is GaldistCommand command
            ? $"See: galdist {command.Name} --help"
            : "See: galdist --help"
    );
    return ExitCode.BadUsage;
}

return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
