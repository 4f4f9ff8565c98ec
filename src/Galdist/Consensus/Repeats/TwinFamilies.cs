using System.Runtime.InteropServices;
using Galdist.Support;
using MathNet.Numerics.Statistics;

namespace Galdist.Consensus.Repeats;

/// <summary>Two families whose shared galaxies agree far better than their errors allow.</summary>
/// <param name="Better">The one that is known, or else has more rows.</param>
/// <param name="Other">The other.</param>
/// <param name="Galaxies">How many they share.</param>
/// <param name="Scatter">Their scatter, as a share of their errors.</param>
internal sealed record TwinFamilies(MethodLabel Better, MethodLabel Other, int Galaxies, double Scatter)
{
    /// <summary>
    /// Twins scatter by less than this share of their errors. Two known methods reach about a half; an unknown label
    /// is given no such benefit of the doubt.
    /// </summary>
    private const double OfKnown = 0.35,
        OfUnknown = 0.55;

    /// <summary>What was found, and what is made of it.</summary>
    public string Warning =>
        $"{Other.Family} and {Better.Family} are probably the same data: their {Text.Galaxies(Galaxies)} in common "
        + $"scatter by only {Text.Percent(Scatter)} of their errors. "
        + (
            Other.IsKnown
                ? "Equal rows count once. Any others count as independent, which makes errors too small: if they are "
                    + $"not, join them with --family \"{Better.Family}={Other.Key}\"."
                : $"So {Other.Family} joins that family, and counts only where a galaxy has nothing else. If it is "
                    + $"independent, set it apart with --family \"{Other.Family}={Other.Family}\"."
        );

    /// <param name="galaxies">The rows of each galaxy that has several.</param>
    public static TwinFamilies[] Among(IReadOnlyList<List<CountedRow>> galaxies)
    {
        var differences = new Dictionary<(string, string), List<Difference>>();
        var families = new Dictionary<string, (MethodLabel Label, int Rows)>();
        foreach ((int number, List<CountedRow> rows) in galaxies.Index())
        {
            if (rows.TrueForAll(row => row.Label.FamilyKey == rows[0].Label.FamilyKey))
            {
                continue;
            }

            Summary[] cells =
            [
                .. rows.GroupBy(row => row.Label.FamilyKey, Summary.Of).OrderBy(one => one.Key, StringComparer.Ordinal),
            ];
            foreach ((int i, Summary a) in cells.Index())
            {
                families[a.Key] = (a.Label, families.GetValueOrDefault(a.Key).Rows + 1);
                foreach (Summary b in cells.AsSpan(i + 1))
                {
                    (CollectionsMarshal.GetValueRefOrAddDefault(differences, (a.Key, b.Key), out _) ??= []).Add(
                        new(number, a.Modulus - b.Modulus, 0, double.Hypot(a.Error, b.Error))
                    );
                }
            }
        }

        return
        [
            .. from pair in differences
            let both = new[] { families[pair.Key.Item1], families[pair.Key.Item2] }
                .OrderByDescending(one => (one.Label.IsKnown, one.Rows))
                .ToArray()
            let scatter = Agreement.FarTooWell(pair.Value, both[1].Label.IsKnown ? OfKnown : OfUnknown)
            where scatter is not null
            orderby pair.Value.Count descending, pair.Key.Item1, pair.Key.Item2
            select new TwinFamilies(both[0].Label, both[1].Label, pair.Value.Count, scatter.Value),
        ];
    }

    /// <summary>Joins each unknown label to the twin that it shares the most galaxies with.</summary>
    public static MethodFamilies Resolve(MethodFamilies methods, TwinFamilies[] twins) =>
        twins
            .Where(twin => !twin.Other.IsKnown)
            .OrderByDescending(twin => twin.Better.IsKnown)
            .DistinctBy(twin => twin.Other.FamilyKey)
            .Aggregate(methods, (all, twin) => all.WithTwin(twin.Better.Family, twin.Other.Family));

    /// <summary>A family's median modulus for one galaxy, and its smallest error, the hardest to beat.</summary>
    private sealed record Summary(string Key, MethodLabel Label, double Modulus, double Error)
    {
        public static Summary Of(string key, IEnumerable<CountedRow> rows) =>
            new(
                key,
                rows.First().Label,
                rows.Select(row => row.Modulus).Median(),
                rows.Min(row => row.Measurement.Error) ?? Agreement.Unquoted
            );
    }
}
