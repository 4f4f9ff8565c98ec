using System.Runtime.InteropServices;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace Galdist.Consensus.Repeats;

/// <summary>The difference of two moduli of one galaxy.</summary>
/// <param name="Galaxy">Its number. A galaxy's differences follow each other.</param>
/// <param name="Value">In mag.</param>
/// <param name="Tolerance">What their rounding allows.</param>
/// <param name="Error">What their quoted errors allow, if they are independent.</param>
internal readonly record struct Difference(int Galaxy, double Value, double Tolerance, double Error);

/// <summary>Tests whether two sets of moduli agree too well to be independent, apart from a constant shift.</summary>
internal static class Agreement
{
    /// <summary>Fewer galaxies could agree by chance, however well.</summary>
    public const int Fewest = 3;

    /// <summary>Stands in for a missing error. It is small, so that such rows are not easily suspected.</summary>
    public const double Unquoted = 0.15;

    private const double MostChance = 1e-4;

    /// <summary>The shift after which many galaxies agree to rounding, and how many of how many do; or null.</summary>
    public static (double Shift, int Agreeing, int Galaxies)? ToRounding(List<Difference> all) =>
        Densest(CollectionsMarshal.AsSpan(all)) is ( >= Fewest, double shift) ? Around(shift, all) : null;

    private static (double Shift, int Agreeing, int Galaxies)? Around(double densest, List<Difference> all)
    {
        double shift = all.Where(one => Math.Abs(one.Value - densest) <= one.Tolerance)
            .Select(one => one.Value)
            .Median();
        (int galaxies, int inside, int beside, double byErrors) = (0, 0, 0, 0);
        for (int i = 0; i < all.Count; galaxies++)
        {
            (double nearest, double chance) = (double.MaxValue, 0);
            for (int galaxy = all[i].Galaxy; i < all.Count && all[i].Galaxy == galaxy; i++)
            {
                nearest = Math.Min(nearest, Math.Abs(all[i].Value - shift) / all[i].Tolerance);
                chance += (1 - chance) * Within(all[i].Tolerance / all[i].Error);
            }

            (inside, beside) = (inside + (nearest <= 1 ? 1 : 0), beside + (nearest is > 1 and <= 3 ? 1 : 0));
            byErrors += chance;
        }

        // Sources that share data scatter less than they quote, so the galaxies just beside the peak count too.
        double expected = Math.Max(byErrors, beside / 2.0);
        return inside >= Fewest && inside > 3 * expected && IsRare(inside, galaxies, expected / galaxies)
            ? (shift, inside, galaxies)
            : null;
    }

    /// <summary>The scatter as a share of the errors, if it is surely below the most allowed; or null.</summary>
    public static double? FarTooWell(IReadOnlyList<Difference> all, double most)
    {
        double shift = all.Select(one => one.Value).Median();
        double[] sigmas = [.. all.Select(one => Math.Max(Math.Abs(one.Value - shift), 0.003) / one.Error).Order()];
        int half = sigmas.Length / 2;
        double scatter = sigmas[half] / 0.6745;
        return
            sigmas.Length >= Fewest
            && scatter < most
            && (IsRare(half + 1, all.Count, Within(sigmas[half])) || IsRare(all.Count, all.Count, Within(sigmas[^1])))
            ? scatter
            : null;
    }

    /// <summary>A normal's mass within so many σ.</summary>
    private static double Within(double sigmas) => SpecialFunctions.Erf(sigmas / Constants.Sqrt2);

    /// <summary>The binomial tail, less one of each, since the shift was chosen to suit one.</summary>
    private static bool IsRare(int hits, int trials, double chance) =>
        hits > 1 && SpecialFunctions.BetaRegularized(hits - 1, trials - hits + 1, Math.Min(chance, 1)) < MostChance;

    /// <summary>The most differences that allow one shift, and such a shift.</summary>
    private static (int Count, double Shift) Densest(ReadOnlySpan<Difference> all)
    {
        Span<double> both = all.Length <= 64 ? stackalloc double[128] : new double[2 * all.Length],
            starts = both[..all.Length],
            ends = both[^all.Length..];
        for (int i = 0; i < all.Length; i++)
        {
            (starts[i], ends[i]) = (all[i].Value - all[i].Tolerance, all[i].Value + all[i].Tolerance);
        }

        starts.Sort();
        ends.Sort();
        (int most, double where) = (0, 0);
        for (int open = 0, closed = 0; open < starts.Length; open++)
        {
            for (; ends[closed] < starts[open]; closed++) { }

            if (open + 1 - closed > most)
            {
                (most, where) = (open + 1 - closed, (starts[open] + ends[closed]) / 2);
            }
        }

        return (most, where);
    }
}
