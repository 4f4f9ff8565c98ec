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

            Summary[] cells = [.. rows.GroupBy(row => row.Label.FamilyKey, Summary.Of).OrderBy(one => one.Key, StringComparer.Ordinal)];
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
            let scatter = Agreement.FarTooWell(pair.Value)
            where scatter is not null
            let both = new[] { families[pair.Key.Item1], families[pair.Key.Item2] }
                .OrderByDescending(one => (one.Label.IsKnown, one.Rows))
                .ToArray()
            orderby pair.Value.Count descending, pair.Key.Item1, pair.Key.Item2
            select new TwinFamilies(both[0].Label, both[1].Label, pair.Value.Count, scatter.Value),
        ];
    }

    /// <summary>
    /// Joins each unknown label to its twin. One that repeats several known families is a compilation of them, and
    /// so tells as little as no label.
    /// </summary>
    public static MethodFamilies Resolve(MethodFamilies methods, TwinFamilies[] twins) =>
        twins
            .Where(twin => !twin.Other.IsKnown)
            .GroupBy(twin => twin.Other.FamilyKey)
            .Aggregate(
                methods,
                (all, same) =>
                    same.Count(twin => twin.Better.IsKnown) > 1
                        ? all.WithUnlabelled(same.First().Other.Key)
                        : all.WithTwin(same.MaxBy(twin => twin.Better.IsKnown)!.Better.Family, same.First().Other.Family)
            );

    /// <summary>What was found, and what the resolved families make of it.</summary>
    public string Warning(MethodFamilies resolved) =>
        $"{Other.Family} and {Better.Family} are probably the same data: their {Text.Galaxies(Galaxies)} in common "
        + $"scatter by only {Text.Percent(Scatter)} of their errors. "
        + (
            resolved.Label(Other.Family).IsUnlabelled ? $"{Other.Family} counts only where a galaxy has nothing else."
            : !Other.IsKnown ? "They count as one family."
            : "Equal rows count once. Any others count as independent, which makes errors too small: "
                + $"if they are not, join them with --family \"{Better.Family}={Other.Key}\"."
        );

    /// <summary>A family's median modulus for one galaxy, and its smallest error, which is the hardest to beat.</summary>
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
