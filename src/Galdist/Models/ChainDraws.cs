using Galdist.Mcmc;

namespace Galdist.Models;

/// <summary>Picks nearly independent draws from a chain.</summary>
internal static class ChainDraws
{
    /// <summary>Up to so many positions, spread evenly over the rows and taken from each walker in turn.</summary>
    public static double[][] Spread(Chain chain, int most)
    {
        int count = (int)Math.Min(most, (long)chain.Length * chain.WalkerCount);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => chain[(int)((long)i * chain.Length / count), i % chain.WalkerCount].ToArray()),
        ];
    }
}
