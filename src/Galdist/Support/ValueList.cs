using System.Collections.ObjectModel;

namespace Galdist.Support;

/// <summary>
/// Copies a record's list into one that equals any other of the same items, so that the records do too.
/// </summary>
internal static class ValueList
{
    public static IReadOnlyList<T> Of<T>(IEnumerable<T> items) =>
        items.ToArray() is [_, ..] copy ? new Items<T>(copy) : Array.Empty<T>();

    private sealed class Items<T>(T[] items) : ReadOnlyCollection<T>(items)
    {
        public override bool Equals(object? obj) => obj is Items<T> other && this.SequenceEqual(other);

        public override int GetHashCode() => HashCode.Combine(Count, this[0]);
    }
}
