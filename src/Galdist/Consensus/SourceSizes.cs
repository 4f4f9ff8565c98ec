using System.Runtime.InteropServices;

namespace Galdist.Consensus;

/// <summary>How many rows each source has in a catalog. Few ties need them, so they are counted on first use.</summary>
internal sealed class SourceSizes(IReadOnlyList<Galaxy> galaxies, MethodFamilies methods)
{
    private readonly Lazy<Dictionary<SourceKey, int>> rows = new(() => Count(galaxies, methods));

    public int Of(SourceKey source) => rows.Value.GetValueOrDefault(source);

    private static Dictionary<SourceKey, int> Count(IReadOnlyList<Galaxy> galaxies, MethodFamilies methods)
    {
        var rows = new Dictionary<SourceKey, int>();
        foreach (Galaxy galaxy in galaxies)
        {
            foreach (Measurement row in galaxy.Rows)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(rows, SourceKey.Of(methods.Label(row.Method), row), out _)++;
            }
        }

        return rows;
    }
}
