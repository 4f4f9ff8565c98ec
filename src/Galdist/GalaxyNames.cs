using System.Text.RegularExpressions;

namespace Galdist;

/// <summary>Reduces the ways of writing a galaxy's name to one.</summary>
internal static partial class GalaxyNames
{
    public static string Canonical(string name) =>
        Padding().Replace(name.ToUpperInvariant(), "").Replace("MESSIER", "M", StringComparison.Ordinal);

    /// <summary>Spaces, underscores, and zeros that lead a number.</summary>
    [GeneratedRegex(@"[\s_]+|(?<![\d.])0+(?=\d)")]
    private static partial Regex Padding();
}
