using System.CommandLine;
using System.Runtime.InteropServices;

namespace Galdist.Cli.Shell;

/// <summary>
/// A command with an example, which ends with a message and an exit code and never with a stack trace.
/// </summary>
internal abstract class GaldistCommand : Command
{
    protected GaldistCommand(string name, string description, string example)
        : base(name, description)
    {
        Example = example;
        SetAction(Guarded);
    }

    public string Example { get; }

    /// <summary>The message without what .NET appends about a C# parameter.</summary>
    public static string Plain(Exception exception) =>
        exception is ArgumentException { ParamName: string name }
            ? exception.Message.Split($" (Parameter '{name}')")[0]
            : exception.Message;

    protected abstract void Run(ParseResult arguments, CancellationToken cancellationToken);

    private int Guarded(ParseResult arguments)
    {
        using var interrupt = new CancellationTokenSource();
        using var signal = PosixSignalRegistration.Create(PosixSignal.SIGINT, context =>
        {
            context.Cancel = true;
            interrupt.Cancel();

            // Waiting on standard input does not see the token.
            Task.Delay(TimeSpan.FromSeconds(2))
                .ContinueWith(_ => Environment.Exit(ExitCode.Interrupted), TaskScheduler.Default);
        });
        try
        {
            Run(arguments, interrupt.Token);
            return ExitCode.Success;
        }
        catch (OperationCanceledException)
        {
            Terminal.Error("interrupted.");
            return ExitCode.Interrupted;
        }
        catch (Exception exception)
        {
            Terminal.Error(Plain(exception));
            return exception is UsageException ? ExitCode.BadUsage : ExitCode.BadInput;
        }
    }
}
