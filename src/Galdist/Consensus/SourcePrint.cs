using System.Runtime.InteropServices;
using Galdist.Consensus.Fitting;
using Galdist.Numerics;

namespace Galdist.Consensus;

/// <summary>A large source of a catalog, with a key that does not depend on what its file is called.</summary>
/// <param name="Source">Its labels.</param>
/// <param name="Rows">Its number of rows, without exact repeats.</param>
/// <param name="Checksum">Of their moduli and errors, in any order. Models store it, so it must never change.</param>
internal sealed record SourcePrint(SourceKey Source, int Rows, long Checksum)
{
    /// <summary>All but the catalog's label.</summary>
    public (string, string, int, long) StableKey => (Source.Method, Source.Reference, Rows, Checksum);

    /// <summary>The sources that may be large enough for a zero point.</summary>
    public static SourcePrint[] AllOf(Catalog catalog, MethodFamilies methods)
    {
        var sums = new Dictionary<SourceKey, (int Rows, long Checksum)>();
        var distinct = new HashSet<Measurement>();
        foreach (Galaxy galaxy in catalog.Galaxies)
        {
            // Clearing costs as much as the largest galaxy so far has rows.
            distinct = distinct.Count > 100 ? [] : distinct;
            distinct.Clear();
            foreach (Measurement row in galaxy.Rows)
            {
                if (
                    methods.Label(row.Method) is { Kind: not MethodKind.Indirect } label
                    && (galaxy.Rows.Length == 1 || distinct.Add(row))
                )
                {
                    ref var sum = ref CollectionsMarshal.GetValueRefOrAddDefault(sums, SourceKey.Of(label, row), out _);
                    sum = (sum.Rows + 1, unchecked(sum.Checksum + Hash(row)));
                }
            }
        }

        return
        [
            .. sums.Where(sum => sum.Value.Rows >= FitData.LeastGalaxiesOfSource)
                .Select(sum => new SourcePrint(sum.Key, sum.Value.Rows, sum.Value.Checksum))
                .OrderBy(print => print.Source, Comparer<SourceKey>.Create(SourceKey.Compare)),
        ];
    }

    /// <summary>Of 32 bits, so that any reader of JSON holds a source's sum exactly.</summary>
    private static long Hash(Measurement row) =>
        (long)(Seeds.Derive(Seeds.Derive(Rounded(row.Modulus), 0), Rounded(row.Error ?? 0)) >> 32);

    /// <summary>The last digits may differ between machines and formats.</summary>
    private static ulong Rounded(double magnitudes) => unchecked((ulong)(long)Math.Round(magnitudes * 1e6));
}
