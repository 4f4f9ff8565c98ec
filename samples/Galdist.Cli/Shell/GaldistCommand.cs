using System.CommandLine;
using System.Runtime.InteropServices;
using Galdist.Support;

namespace Galdist.Cli.Shell;

/// <summary>
/// A command with an example, which ends with a message and an exit code and never with a stack trace.
/// </summary>
internal abstract class GaldistCommand : Command
{
    private const PosixSignal FileTooLarge = (PosixSignal)25;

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
        if (!OperatingSystem.IsWindows())
        {
            // With SIGXFSZ ignored, a write past ulimit -f fails like any other. The signal may be handled only after
            // the command has ended, so the registration is kept for good.
            _ = GCHandle.Alloc(PosixSignalRegistration.Create(FileTooLarge, context => context.Cancel = true));
        }

        using var interrupt = new CancellationTokenSource();
        int stopped = ExitCode.Interrupted;
        using PosixSignalRegistration onInterrupt = StopOn(PosixSignal.SIGINT, ExitCode.Interrupted),
            onTerminate = StopOn(PosixSignal.SIGTERM, ExitCode.Terminated),
            onHangUp = StopOn(PosixSignal.SIGHUP, ExitCode.HungUp);
        try
        {
            Interruption.Token = interrupt.Token;
            Run(arguments, interrupt.Token);
            interrupt.Token.ThrowIfCancellationRequested();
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

                // Reading does not see the token, and writing only at its end.
                Task.Delay(TimeSpan.FromSeconds(2))
                    .ContinueWith(_ => Environment.Exit(exitCode), TaskScheduler.Default);
            });
    }
}
