using System.CommandLine;
using System.Runtime.InteropServices;

namespace Galdist.Cli.Shell;

/// <summary>
/// A command with an example, which ends with a message and an exit code and never with a stack trace.
/// </summary>
internal abstract class GaldistCommand : Command
{
    private readonly Option<bool> verbose;

    protected GaldistCommand(string name, string description, string example)
        : base(name, description)
    {
        Example = example;
        verbose = Flags.Switch("--verbose", "On a terminal, show every note and warning.").In(this);
        SetAction(Guarded);
    }

    public string Example { get; }

    /// <summary>The message without what .NET appends about a C# parameter.</summary>
    public static string Plain(Exception exception) =>
        exception is ArgumentException { ParamName: string name }
            ? exception.Message.Split($" (Parameter '{name}')")[0]
            : exception.Message;

    protected abstract void Run(ParseResult arguments, CancellationToken cancellationToken);

    private static bool IsOutOfMemory(Exception? exception) =>
        exception is not null && (exception is OutOfMemoryException || IsOutOfMemory(exception.InnerException));

    private int Guarded(ParseResult arguments)
    {
        Terminal.IsVerbose = arguments.GetValue(verbose);
        using var interrupt = new CancellationTokenSource();
        int stopped = ExitCode.Interrupted;
        using PosixSignalRegistration onInterrupt = StopOn(PosixSignal.SIGINT, ExitCode.Interrupted),
            onTerminate = StopOn(PosixSignal.SIGTERM, ExitCode.Terminated),
            onHangUp = StopOn(PosixSignal.SIGHUP, ExitCode.HungUp);
        try
        {
            Run(arguments, interrupt.Token);
            return ExitCode.Success;
        }
        catch (OperationCanceledException)
        {
            Terminal.Error("interrupted.");
            return stopped;
        }
        catch (Exception exception) when (IsOutOfMemory(exception))
        {
            Terminal.Error("there is not enough memory. Use a smaller file or fewer draws, or allow more memory.");
            return ExitCode.BadInput;
        }
        catch (Exception exception)
        {
            Terminal.Error(Plain(exception));
            return exception is UsageException ? ExitCode.BadUsage : ExitCode.BadInput;
        }

        // Left to itself, a signal would end the process before a temporary file could be removed.
        PosixSignalRegistration StopOn(PosixSignal signal, int exitCode) =>
            PosixSignalRegistration.Create(signal, context =>
            {
                (context.Cancel, stopped) = (true, exitCode);
                interrupt.Cancel();

                // Reading and writing do not see the token.
                Task.Delay(TimeSpan.FromSeconds(2))
                    .ContinueWith(_ => Environment.Exit(exitCode), TaskScheduler.Default);
            });
    }
}
