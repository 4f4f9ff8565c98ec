namespace Galdist;

/// <summary>How a name is reduced before it is compared. It may use the buffer.</summary>
internal delegate ReadOnlySpan<char> NameForm(ReadOnlySpan<char> name, Span<char> buffer);

/// <summary>Finds rows by one form of their names. Thread-safe.</summary>
/// <remarks>
/// It keeps only hashes, and asks a row for its names again to be sure. A table of the names themselves would take
/// longer to build than a saved model takes to answer.
/// </remarks>
internal sealed class NameLookup
{
    /// <summary>So many passes over the hashes cost as much as an index of them.</summary>
    private const int MostScans = 500;

    private readonly Action<int, Action<ReadOnlySpan<char>>> namesAt;
    private readonly NameForm form;

    /// <summary>The hash of every name, and where each row's first is among them.</summary>
    private readonly List<int> hashes;
    private readonly int[] starts;
    private int searches;

    /// <param name="count">The number of rows.</param>
    /// <param name="namesAt">Hands each of a row's names, of which it has one at least, to an action.</param>
    /// <param name="form">The form.</param>
    public NameLookup(int count, Action<int, Action<ReadOnlySpan<char>>> namesAt, NameForm form)
    {
        (this.namesAt, this.form, hashes, starts) = (namesAt, form, new(count), new int[count]);
        Action<ReadOnlySpan<char>> add = name =>
            hashes.Add(string.GetHashCode(form(name, stackalloc char[GalaxyNames.BufferLength])));
        for (int row = 0; row < count; row++)
        {
            starts[row] = hashes.Count;
            namesAt(row, add);
        }
    }

    private ILookup<int, int> Places => field ??= Enumerable.Range(0, hashes.Count).ToLookup(place => hashes[place]);

    /// <summary>The rows that have a name of the same form, in order.</summary>
    public int[] Find(string name)
    {
        string wanted = form(name, stackalloc char[GalaxyNames.BufferLength]).ToString();
        int hash = string.GetHashCode(wanted);
        return
        [
            .. (++searches > MostScans ? Places[hash] : Scan(hash))
                .Select(place => Array.BinarySearch(starts, place) is var row && row < 0 ? ~row - 1 : row)
                .Distinct()
                .Where(row => Has(row, wanted)),
        ];
    }

    private IEnumerable<int> Scan(int hash)
    {
        for (int place = hashes.IndexOf(hash); place >= 0; place = hashes.IndexOf(hash, place + 1))
        {
            yield return place;
        }
    }

    private bool Has(int row, string wanted)
    {
        bool found = false;
        namesAt(row, name => found |= form(name, stackalloc char[GalaxyNames.BufferLength]).SequenceEqual(wanted));
        return found;
    }
}
