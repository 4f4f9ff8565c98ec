namespace Galdist.Mcmc;

/// <summary>The positions of the walkers that stand still while a <see cref="Move"/> proposes for another.</summary>
public readonly ref struct Walkers
{
    private readonly ReadOnlySpan<double> positions;
    private readonly ReadOnlySpan<int> members;
    private readonly int dimensions;

    internal Walkers(ReadOnlySpan<double> positions, ReadOnlySpan<int> members, int dimensions)
    {
        this.positions = positions;
        this.members = members;
        this.dimensions = dimensions;
    }

    /// <summary>The number of walkers: half of the ensemble.</summary>
    public int Count => members.Length;

    /// <summary>The position of one of them.</summary>
    public ReadOnlySpan<double> this[int index] => positions.Slice(members[index] * dimensions, dimensions);

    /// <summary>Fills a span with distinct indices, chosen at random.</summary>
    internal void Pick(Random random, scoped Span<int> picks)
    {
        for (int i = 0; i < picks.Length; i++)
        {
            do
            {
                picks[i] = random.Next(Count);
            } while (picks[..i].Contains(picks[i]));
        }
    }
}
