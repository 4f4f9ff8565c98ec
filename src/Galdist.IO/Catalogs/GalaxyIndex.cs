using System.Runtime.InteropServices;
using Galdist.IO.Tables;
using Galdist.Support;

namespace Galdist.IO.Catalogs;

/// <summary>
/// Joins the runs of rows that have the same name into galaxies, and notices two spellings or aliases of one name.
/// </summary>
/// <remarks>
/// Names are looked up only when all are read: between rows, each lookup would find the table gone from the cache.
/// All is sized at the start, since a large array made later starts a full collection with the heap full of names.
/// </remarks>
internal sealed class GalaxyIndex(int capacity)
{
    private readonly List<Galaxy> galaxies = new(capacity);
    private readonly List<int> hashes = new(capacity);

    // One lookup serves both jobs: nearly every name is the first of its look, and only the others need a second.
    // A look whose hash is taken goes under the next free one.
    private readonly Dictionary<int, int> byLook = new(capacity);
    private readonly Dictionary<string, (int Number, string First)> lookalikes = [];

    public void Add(Galaxy run)
    {
        galaxies.Add(run);
        hashes.Add(HashOf(run.Name));
    }

    /// <summary>The galaxies, in order of first appearance. Call it once, after the last run.</summary>
    public List<Galaxy> Join(Func<Galaxy, List<Galaxy>, Galaxy> withLaterRuns)
    {
        var later = new Dictionary<int, List<Galaxy>>();
        int count = 0;
        for (int i = 0; i < galaxies.Count; i++)
        {
            Galaxy run = galaxies[i];
            int number = NumberOf(run, hashes[i], next: count);
            if (number == count)
            {
                galaxies[count++] = run;
            }
            else
            {
                (CollectionsMarshal.GetValueRefOrAddDefault(later, number, out _) ??= []).Add(run);
            }
        }

        galaxies.RemoveRange(count, galaxies.Count - count);
        foreach ((int number, List<Galaxy> runs) in later)
        {
            galaxies[number] = withLaterRuns(galaxies[number], runs);
        }

        return galaxies;
    }

    /// <summary>The place of a name among the joined galaxies, if it has one.</summary>
    public int? Find(string name)
    {
        for (int hash = HashOf(name); byLook.TryGetValue(hash, out int number); hash++)
        {
            if (galaxies[number].Name == name)
            {
                return number;
            }
        }

        return lookalikes.TryGetValue(name, out (int Number, string) found) ? found.Number : null;
    }

    public IEnumerable<string> Warnings() =>
        GalaxyWarnings.Listed(
            "These look like names of one galaxy, but were kept as separate galaxies",
            from one in lookalikes
            select ($"{TableReader.Quote(one.Value.First)} and {TableReader.Quote(one.Key)}", new[] { one.Key })
        );

    private static int HashOf(string name) =>
        string.GetHashCode(GalaxyNames.Identity(name, stackalloc char[GalaxyNames.BufferLength]));

    private int NumberOf(Galaxy run, int hash, int next)
    {
        for (; !byLook.TryAdd(hash, next); hash++)
        {
            string first = galaxies[byLook[hash]].Name;
            if (first == run.Name)
            {
                return byLook[hash];
            }

            if (GalaxyNames.Identity(first) == GalaxyNames.Identity(run.Name))
            {
                return lookalikes.TryAdd(run.Name, (next, first)) ? next : lookalikes[run.Name].Number;
            }
        }

        return next;
    }
}
