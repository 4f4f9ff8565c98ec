using System.Runtime.CompilerServices;
using Galdist.Support;
using Spectre.Console;

namespace Galdist.Cli.Shell;

/// <summary>Everything that is not a result: counts, warnings, errors and progress, all on standard error.</summary>
internal static class Terminal
{
    private static List<string>? postponed;

    /// <summary>Whether --verbose was given.</summary>
    public static bool IsVerbose { get; set; }

    private static bool ShowsAll => IsVerbose || Console.IsErrorRedirected;

    public static void Note(string message) =>
        Console.Error.WriteLine(Console.IsErrorRedirected ? message : Wrapped(message));

    /// <summary>A note that a terminal shows only with --verbose. A log always gets it.</summary>
    public static void Detail(string message)
    {
        if (ShowsAll)
        {
            Note(message);
        }
    }

    /// <summary>Breaks text at words to the terminal's width, if that is known.</summary>
    public static string Wrapped(string text) =>
        Console.WindowWidth is > 20 and int width ? WordWrap.Of(text, width) : text;

    public static void Error(string message)
    {
        Warn(Resume());
        Note($"error: {message}");
    }

    public static void Warn(IEnumerable<string> warnings)
    {
        postponed?.AddRange(warnings);
        foreach (string warning in postponed is null ? warnings : [])
        {
            Note($"warning: {warning}");
        }
    }

    /// <summary>On a terminal, keeps warnings back until <see cref="WarnAbout"/> knows which galaxies matter.</summary>
    public static void PostponeWarnings(bool hasChoice) => postponed ??= hasChoice && !ShowsAll ? [] : null;

    /// <summary>Gives the postponed warnings, less what they say of galaxies other than these, or so named.</summary>
    public static void WarnAbout(IEnumerable<Galaxy> galaxies, IEnumerable<string>? names = null)
    {
        if (Resume() is not [_, ..] all)
        {
            return;
        }

        HashSet<string> asked =
        [
            .. galaxies
                .SelectMany(galaxy => galaxy.Keys.Concat(galaxy.Facts.AllNames))
                .Concat(names ?? [])
                .Select(GalaxyNames.Identity),
        ];
        string?[] narrowed = Array.ConvertAll(all, warning =>
            GalaxyWarnings.Narrowed(warning, name => asked.Contains(GalaxyNames.Identity(name)))
        );
        Warn(narrowed.OfType<string>());
        if (all.Zip(narrowed).Count(pair => pair.First != pair.Second) is > 0 and int held)
        {
            Note(Invariant($"Held back: {held} warning{(held == 1 ? "" : "s")} about other galaxies. See --verbose."));
        }
    }

    /// <summary>Runs some work, with a progress bar if someone is watching.</summary>
    public static T WithProgress<T>(string label, Func<IProgress<double>?, T> work) =>
        Console.IsErrorRedirected ? work(null) : WithBar(label, work);

    private static string[] Resume()
    {
        string[] waiting = [.. postponed ?? []];
        postponed = null;
        return waiting;
    }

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
