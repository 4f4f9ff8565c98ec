using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Galdist.Mcmc;

namespace Galdist.IO.Chains;

/// <summary>What the reader and the writer of chain files agree on, beyond the names that emcee chose.</summary>
internal static class ChainLayout
{
    public const string Group = "mcmc",
        Extras = "galdist",
        VersionName = "galdist_format",
        Unsearched = "unsearched",
        Unexplored = "unexplored";

    public const long Version = 1;

    public static double[] Flat(EnsembleState state) =>
        [.. Enumerable.Range(0, state.WalkerCount).SelectMany(walker => state[walker].ToArray())];

    /// <summary>HDF5 does not notice a changed number, and a run would go on from it. Part of the format.</summary>
    public static byte[] Checksum(ChainData data)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Add<long>([data.WalkerCount, data.Thinning, data.FirstStep, data.Proposals, data.Seed, data.FinalState!.Step]);
        Add(data.Positions.Span);
        Add(data.LogDensities.Span);
        Add<double>(Flat(data.FinalState));
        Add<long>([.. data.Accepted!]);
        Add<double>([.. data.Periods.SelectMany(period => new[] { period.Min, period.Max })]);
        Add<long>([.. data.Restarts.SelectMany(restart => new[] { restart.Step, restart.Walker })]);
        foreach (string name in data.ParameterNames.Concat(data.Periods.Select(period => period.Parameter)))
        {
            Add<byte>(Encoding.UTF8.GetBytes(name + '\0'));
        }

        return hash.GetHashAndReset();

        void Add<T>(ReadOnlySpan<T> values)
            where T : struct => hash.AppendData(MemoryMarshal.AsBytes(values));
    }
}
