using System.Runtime.InteropServices;
using Galdist.IO.Tables;
using Galdist.Support;

namespace Galdist.IO.Catalogs;

/// <summary>Numbers galaxies by name, and notices two spellings or aliases of one name.</summary>
internal sealed class GalaxyIndex(int capacity)
{
    private readonly List<string> names = new(capacity);

    // One lookup serves both jobs: nearly every name is the first of its look, and only the others need a second.
    private readonly Dictionary<string, int> byLook = new(capacity, new LookComparer());
    private readonly Dictionary<string, int> lookalikes = [];
    private int last = -1;

    public int Count => names.Count;

    public string this[int number] => names[number];

    public bool Contains(string name) =>
        byLook.TryGetValue(name, out int number) && (names[number] == name || lookalikes.ContainsKey(name));

    /// <summary>The number of a name; a new name gets the next.</summary>
    public int NumberOf(ReadOnlySpan<char> text)
    {
        // Catalogs mostly keep a galaxy's rows together.
        if (last >= 0 && text.SequenceEqual(names[last]))
        {
            return last;
        }

        string name = text.ToString();
        ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(byLook, name, out bool known);
        if (known && names[number] != name)
        {
            number = ref CollectionsMarshal.GetValueRefOrAddDefault(lookalikes, name, out known);
        }

        if (!known)
        {
            number = names.Count;
            names.Add(name);
        }

        return last = number;
    }

    public IEnumerable<string> Warnings() =>
        GalaxyWarnings.Listed(
            "These look like names of one galaxy, but were kept as separate galaxies",
            from name in lookalikes.Keys
            select ($"{TableReader.Quote(names[byLook[name]])} and {TableReader.Quote(name)}", new[] { name })
        );

    private sealed class LookComparer : IEqualityComparer<string>
    {
        public bool Equals(string? x, string? y) =>
            GalaxyNames
                .Identity(x, stackalloc char[GalaxyNames.BufferLength])
                .SequenceEqual(GalaxyNames.Identity(y, stackalloc char[GalaxyNames.BufferLength]));

        public int GetHashCode(string name) =>
            string.GetHashCode(GalaxyNames.Identity(name, stackalloc char[GalaxyNames.BufferLength]));
    }
}
