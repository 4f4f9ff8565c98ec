using System.Numerics;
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
    // A slot has that galaxy's number from 1, and a look whose slot is taken goes into the next. A dictionary would
    // take four times the memory.
    private int[] byLook = SlotsFor(capacity);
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
        byLook = byLook.Length > 1.2 * galaxies.Count ? byLook : SlotsFor(galaxies.Count);
        int count = 0;
        for (int i = 0; i < galaxies.Count; i++)
        {
            Galaxy run = galaxies[i];
            int number = NumberOf(run, hashes[i], next: count);
            if (number == count)
            {
                (galaxies[count], hashes[count++]) = (run, hashes[i]);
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
        int number = byLook[SlotOf(name, HashOf(name))] - 1;
        if (number >= 0 && galaxies[number].Name == name)
        {
            return number;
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

    private static int[] SlotsFor(int names) => new int[BitOperations.RoundUpToPowerOf2((uint)(1.25 * names) + 2)];

    private static bool LookAlike(string one, string other) =>
        one == other || GalaxyNames.Identity(one) == GalaxyNames.Identity(other);

    /// <summary>The slot of the first name with the same look, or else a free one.</summary>
    private int SlotOf(string name, int hash)
    {
        int slot = hash & (byLook.Length - 1);
        while (byLook[slot] - 1 is >= 0 and int at && !(hashes[at] == hash && LookAlike(galaxies[at].Name, name)))
        {
            slot = (slot + 1) & (byLook.Length - 1);
        }

        return slot;
    }

    private int NumberOf(Galaxy run, int hash, int next)
    {
        ref int slot = ref byLook[SlotOf(run.Name, hash)];
        if (slot == 0)
        {
            slot = next + 1;
            return next;
        }

        string first = galaxies[slot - 1].Name;
        return first == run.Name ? slot - 1
            : lookalikes.TryAdd(run.Name, (next, first)) ? next
            : lookalikes[run.Name].Number;
    }
}
