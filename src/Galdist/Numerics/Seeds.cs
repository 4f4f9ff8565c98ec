namespace Galdist.Numerics;

/// <summary>
/// Derives independent stream keys from a seed, with SplitMix64's mixing function (Steele et al. 2014).
/// </summary>
internal static class Seeds
{
    private const ulong Golden = 0x9E3779B97F4A7C15;

    /// <summary>The key of the <paramref name="index"/>-th stream under <paramref name="key"/>.</summary>
    public static ulong Derive(ulong key, ulong index) => Mix(Mix(key + Golden) ^ (index * Golden));

    /// <summary>The key of a name's stream under <paramref name="key"/>.</summary>
    public static ulong Of(string name, ulong key = 0) => name.Aggregate(key, (all, letter) => Derive(all, letter));

    /// <summary>The next of a sequence of well-mixed words, for filling a generator's state.</summary>
    public static ulong Next(ref ulong key) => Mix(key += Golden);

    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
