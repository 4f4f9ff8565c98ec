using Galdist.Support;

namespace Galdist.Estimation;

/// <summary>The paper's estimates take every row that has an error, even one that is no measurement.</summary>
internal static class InputDoubts
{
    public static IEnumerable<string> Of(IEnumerable<Galaxy> galaxies)
    {
        IEnumerable<Measurement> used = galaxies.SelectMany(galaxy => galaxy.Measurements).Where(row => row.HasError);
        if (used.Count(row => row.Flags.HasFlag(MeasurementFlags.Limit)) is > 0 and int limits)
        {
            yield return Invariant($"Rows flagged as limits that enter the paper's estimates as measurements: ")
                + Invariant($"{limits:N0}. The consensus leaves them out.");
        }

        KeyValuePair<string, int>[] indirect =
        [
            .. used.CountBy(row => row.Method ?? "")
                .Where(method => MethodTable.Standard.Find(method.Key)?.Kind == MethodKind.Indirect),
        ];
        if (indirect.Length > 0)
        {
            yield return "Rows that do not measure their galaxy's own distance enter the paper's estimates: "
                + $"{Text.Counts(indirect)}. Leave them out with --exclude-method.";
        }
    }
}
