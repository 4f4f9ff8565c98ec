using Galdist.Numerics;
using Galdist.Support;

namespace Galdist.Checks;

/// <summary>What the held-out tests of galaxies have in common.</summary>
internal static class Folds
{
    public const int Count = 5;

    /// <summary>Below this, chance alone can move a share by ten points.</summary>
    private const int FewTests = 100;

    private const double Honest = 0.683;

    /// <summary>By name, so that a galaxy keeps its fold when others are added or left out.</summary>
    public static int Of(Galaxy galaxy, long seed) => (int)(Seeds.Of(galaxy.Name, (ulong)seed) % Count);

    /// <summary>By over a tenth, and by more than chance allows. Two or three tests are often nearly one.</summary>
    private static bool HoldsTooFew(int tests, double withinOneSigma) =>
        withinOneSigma < Honest - Math.Max(0.1, 3 * Math.Sqrt(Honest * (1 - Honest) * 2.5 / tests));

    public static IEnumerable<string> Doubts(int tests, double withinOneSigma, string whose, string advice)
    {
        if (tests < FewTests)
        {
            yield return Invariant($"With only {tests} tests, the shares are mostly chance.");
        }

        if (HoldsTooFew(tests, withinOneSigma))
        {
            yield return $"The {whose} errors are too small for this catalog: only {Text.Percent(withinOneSigma)} "
                + $"of the hidden measurements lie within 1σ. {advice}";
        }
    }
}
