using Galdist.IO.Tables;
using Galdist.Support;

namespace Galdist.IO.Catalogs;

/// <summary>
/// Notices measurements that a galaxy lists more than once, such as a host's for each of its supernovae.
/// </summary>
internal static class RepeatedRows
{
    private const int MostListed = 5;

    public static IEnumerable<string> Warnings(List<Galaxy> galaxies) =>
        GalaxyWarnings.Of(galaxies.Where(galaxy => CountIn(galaxy) > 0), galaxy => [galaxy.Name], Warning);

    private static string Warning(Galaxy[] repeating)
    {
        int rows = repeating.Sum(galaxy => CountIn(galaxy));
        return Invariant($"{rows:N0} {(rows == 1 ? "row repeats" : "rows repeat")} the modulus, error and method of ")
            + "another row of the same galaxy, in "
            + string.Join(", ", repeating.Take(MostListed).Select(galaxy => TableReader.Quote(galaxy.Name)))
            + (repeating.Length > MostListed ? Invariant($" and {repeating.Length - MostListed:N0} more") : "")
            + ". The consensus counts each once, but the paper's errors count them all, and so come out too small.";
    }

    /// <summary>A compilation repeats a row under its own reference.</summary>
    private static (double, double, string?) Content(in Measurement row) => (row.Modulus, row.Error ?? 0, row.Method);

    private static int CountIn(Galaxy galaxy)
    {
        // Most galaxies have a few rows, for which a set would cost more than the reading did.
        ReadOnlySpan<Measurement> all = galaxy.Rows;
        if (all.Length > 100)
        {
            return all.Length - galaxy.Measurements.DistinctBy(row => Content(row)).Count();
        }

        int count = 0;
        for (int i = 1; i < all.Length; i++)
        {
            int earlier = 0;
            while (earlier < i && (all[earlier].Modulus != all[i].Modulus || Content(all[earlier]) != Content(all[i])))
            {
                earlier++;
            }

            count += earlier < i ? 1 : 0;
        }

        return count;
    }
}
