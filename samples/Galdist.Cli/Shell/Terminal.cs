using System.Runtime.CompilerServices;
using Spectre.Console;

namespace Galdist.Cli.Shell;

/// <summary>Everything that is not a result: counts, warnings, errors and progress, all on standard error.</summary>
internal static class Terminal
{
    /// <summary>Whether --verbose was given.</summary>
    public static bool IsVerbose { get; set; }

    public static void Note(string message) =>
        Console.Error.WriteLine(Console.IsErrorRedirected ? message : Wrapped(message));

    /// <summary>A note that a terminal shows only with --verbose. A log always gets it.</summary>
    public static void Detail(string message)
    {
        if (IsVerbose || Console.IsErrorRedirected)
        {
            Note(message);
        }
    }

    /// <summary>Breaks text at words to the terminal's width, if that is known.</summary>
    public static string Wrapped(string text) =>
        Console.WindowWidth is > 20 and int width ? WordWrap.Of(text, width) : text;

    public static void Error(string message) => Note($"error: {message}");

    public static void Warn(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            Note($"warning: {warning}");
        }
    }

    /// <summary>Runs some work, with a progress bar if someone is watching.</summary>
    public static T WithProgress<T>(string label, Func<IProgress<double>?, T> work) =>
        Console.IsErrorRedirected ? work(null) : WithBar(label, work);

    // Not inlined, so that a redirected run never loads Spectre.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T WithBar<T>(string label, Func<IProgress<double>?, T> work) =>
        AnsiConsole
            .Create(
                new AnsiConsoleSettings
                {
                    Out = new AnsiConsoleOutput(Console.Error),
                    Interactive = InteractionSupport.Yes,
                }
            )
            .Progress()
            .AutoClear(true)
            .Start(context => work(context.AddTask(label, maxValue: 1)));
}
