using System.Buffers;

namespace Galdist.Support;

/// <summary>
/// The sets that are sought in every row. A search for a range would allocate until the runtime has optimized it.
/// </summary>
internal static class Characters
{
    public static SearchValues<char> Digits { get; } = From('0', '9');

    public static SearchValues<char> Capitals { get; } = From('A', 'Z');

    public static SearchValues<char> Controls { get; } = From('\0', '\u001F');

    public static SearchValues<char> From(char first, char last) =>
        SearchValues.Create([.. Enumerable.Range(first, last - first + 1).Select(code => (char)code)]);
}
