namespace Galdist.Cli.Shell;

/// <summary>Breaks lines at spaces. A word longer than a line, such as a path, stays whole.</summary>
internal static class WordWrap
{
    public static string Of(string text, int width) =>
        string.Join('\n', text.Split('\n').SelectMany(line => Pieces(line, width)));

    private static IEnumerable<string> Pieces(string line, int width)
    {
        while (line.Length > width)
        {
            int indent = line.Length - line.TrimStart(' ').Length,
                last = line.LastIndexOf(' ', width),
                end = last > indent ? last : line.IndexOf(' ', Math.Max(width, indent));
            if (end < 0)
            {
                break;
            }

            yield return line[..end].TrimEnd(' ');
            line = line[..indent] + line[end..].TrimStart(' ');
        }

        yield return line;
    }
}
