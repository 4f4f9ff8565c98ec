using System.CommandLine;
using Galdist.Cli.Shell;
using Galdist.Estimation;

namespace Galdist.Cli.Options;

/// <summary>Which error a command models.</summary>
internal sealed class ErrorKindOption(Command command)
{
    private readonly Option<string> error = Flags.Choice("--error", "The error to model.", "H", "M").In(command);

    public ErrorKind KindIn(ParseResult arguments) => Enum.Parse<ErrorKind>(arguments.GetRequiredValue(error));
}
