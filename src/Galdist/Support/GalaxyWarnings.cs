using System.Runtime.CompilerServices;

namespace Galdist.Support;

/// <summary>Warnings that concern only certain galaxies, and so can be said again of fewer. Thread-safe.</summary>
/// <remarks>
/// A warning is a public string that names only its first few cases, so the rest are kept beside that very object. Any
/// other string is taken to concern every galaxy.
/// </remarks>
internal static class GalaxyWarnings
{
    private static readonly ConditionalWeakTable<string, Func<Func<string, bool>, string?>> Restaters = [];

    /// <summary>One warning about all of some cases, or none if there are none.</summary>
    public static IEnumerable<string> Of<T>(
        IEnumerable<T> cases,
        Func<T, IEnumerable<string>> namesOf,
        Func<T[], string> say
    )
    {
        if (cases.ToArray() is not [_, ..] all)
        {
            return [];
        }

        string warning = say(all);
        Restaters.Add(warning, isAsked =>
            Array.FindAll(all, one => namesOf(one).Any(isAsked)) is [_, ..] asked ? say(asked) : null
        );
        return [warning];
    }

    /// <summary>The same, worded as <see cref="Text.Listed"/>.</summary>
    public static IEnumerable<string> Listed(string finding, IEnumerable<(string Text, string[] Names)> cases) =>
        Of(cases, one => one.Names, some => Text.Listed(finding, some.Select(one => one.Text)).Single());

    /// <summary>What a warning says of the galaxies that were asked about; null if nothing.</summary>
    public static string? Narrowed(string warning, Func<string, bool> isAsked) =>
        Restaters.TryGetValue(warning, out Func<Func<string, bool>, string?>? restate) ? restate(isAsked) : warning;
}
