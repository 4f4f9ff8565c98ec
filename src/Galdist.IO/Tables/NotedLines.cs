namespace Galdist.IO.Tables;

/// <summary>Gathers the lines that raise the same doubt into one warning.</summary>
internal sealed class NotedLines
{
    private const int MostListed = 5;

    private readonly List<(long Line, string Doubt)> noted = [];

    /// <summary><paramref name="doubt"/> is to follow the file's name and the lines' numbers.</summary>
    public void Add(long line, string doubt) => noted.Add((line, doubt));

    /// <summary>Warns of the lines added since the last call, if there are any.</summary>
    public void Warn(TableReader table)
    {
        foreach (IGrouping<string, long> lines in noted.GroupBy(note => note.Doubt, note => note.Line))
        {
            int count = lines.Count();
            string first = string.Join(", ", lines.Take(MostListed)),
                more = count > MostListed ? Invariant($" and {count - MostListed:N0} more") : "";
            table.Warnings.Add($"{table.FileName}, line{(count > 1 ? "s" : "")} {first}{more}: {lines.Key}");
        }

        noted.Clear();
    }
}
