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
        GalaxyWarnings.Of(galaxies.Where(galaxy => CountIn(galaxy.Measurements) > 0), galaxy => [galaxy.Name], Warning);

    private static string Warning(Galaxy[] repeating)
    {
        int rows = repeating.Sum(galaxy => CountIn(galaxy.Measurements));
        return Invariant($"{rows:N0} {(rows == 1 ? "row repeats" : "rows repeat")} the modulus, error and method of ")
            + "another row of the same galaxy, in "
            + string.Join(", ", repeating.Take(MostListed).Select(galaxy => TableReader.Quote(galaxy.Name)))
            + (repeating.Length > MostListed ? Invariant($" and {repeating.Length - MostListed:N0} more") : "")
            + ". The consensus counts each once, but the paper's errors count them all, and so come out too small.";
    }

    /// <summary>A compilation repeats a row under its own reference.</summary>
    private static (double, double?, string?) Content(Measurement row) => (row.Modulus, row.Error, row.Method);

    private static int CountIn(IReadOnlyList<Measurement> all)
    {
        // Most galaxies have a few rows, for which a set would cost more than the reading did.
        if (all.Count > 32)
        {
            return all.Count - all.DistinctBy(Content).Count();
        }

        int count = 0;
        for (int i = 1; i < all.Count; i++)
        {
            (double, double?, string?) row = Content(all[i]);
            int earlier = 0;
            while (earlier < i && Content(all[earlier]) != row)
            {
                earlier++;
            }

            count += earlier < i ? 1 : 0;
        }

        return count;
    }
}
