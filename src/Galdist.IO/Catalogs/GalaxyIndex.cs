using System.Runtime.InteropServices;
using Galdist.IO.Tables;

namespace Galdist.IO.Catalogs;

/// <summary>Numbers galaxies by name, and notices names that differ only by case, spaces or zero padding.</summary>
internal sealed class GalaxyIndex(int capacity)
{
    private const int MostListed = 10;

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

    public IEnumerable<string> Warnings()
    {
        if (lookalikes.Count > 0)
        {
            IEnumerable<string> pairs = lookalikes
                .Keys.Take(MostListed)
                .Select(name => $"{TableReader.Quote(names[byLook[name]])} and {TableReader.Quote(name)}");
            yield return "Names that differ only by case, spaces or leading zeros were kept "
                + $"as separate galaxies: {string.Join("; ", pairs)}"
                + (lookalikes.Count > MostListed ? Invariant($"; and {lookalikes.Count - MostListed:N0} more.") : ".");
        }
    }

    private sealed class LookComparer : IEqualityComparer<string>
    {
        private const int LongestOnStack = 128;

        public bool Equals(string? x, string? y) =>
            Look(x!, stackalloc char[LongestOnStack]).SequenceEqual(Look(y!, stackalloc char[LongestOnStack]));

        public int GetHashCode(string name) => string.GetHashCode(Look(name, stackalloc char[LongestOnStack]));

        private static ReadOnlySpan<char> Look(string name, Span<char> buffer)
        {
            Span<char> look = name.Length <= buffer.Length ? buffer : new char[name.Length];
            int length = 0;
            bool inNumber = false;
            for (int i = 0; i < name.Length; i++)
            {
                char letter = name[i];
                if (letter == '0' && !inNumber && i + 1 < name.Length && char.IsAsciiDigit(name[i + 1]))
                {
                    continue;
                }

                inNumber = char.IsAsciiDigit(letter) || (inNumber && letter == '.');
                if (!char.IsWhiteSpace(letter))
                {
                    look[length++] = char.ToUpperInvariant(letter);
                }
            }

            return look[..length];
        }
    }
}
