using System.Runtime.InteropServices;
using Galdist.Mcmc;
using Galdist.Mcmc.Judging;
using PureHDF;

namespace Galdist.IO.Chains;

/// <summary>Writes emcee's group, and within it a group of what emcee does not keep.</summary>
internal static class ChainWriter
{
    /// <summary>The release of emcee whose layout this is.</summary>
    private const string EmceeVersion = "3.1.4";

    public static void Write(ChainData data, Stream stream)
    {
        int walkers = data.WalkerCount,
            columns = data.ParameterNames.Count,
            rows = data.LogDensities.Length / walkers;
        long bytes = sizeof(double) * (rows + 2L) * walkers * (columns + 1) + 65_536;
        if (bytes > Array.MaxLength)
        {
            throw new IOException(Invariant($"The chain needs {bytes:N0} bytes, but a file holds 2 GB. Thin it."));
        }

        var group = new H5Group
        {
            ["chain"] = Shaped(data.Positions, rows, walkers, columns),
            ["log_prob"] = Shaped(data.LogDensities, rows, walkers),

            // emcee divides these by the rows, which are fewer than the proposals once some are dropped.
            ["accepted"] = data.Accepted!.Select(count => (double)count * rows / Math.Max(data.Proposals, 1)).ToArray(),
            [ChainLayout.Extras] = Extras(data),
            Attributes = new()
            {
                ["version"] = EmceeVersion,
                ["nwalkers"] = (long)walkers,
                ["ndim"] = (long)columns,
                ["has_blobs"] = false,
                ["iteration"] = (long)rows,
                [ChainLayout.VersionName] = ChainLayout.Version,
            },
        };

        // PureHDF seeks and reads back what it wrote, which the target may not allow.
        using var buffer = new MemoryStream((int)bytes);
        new H5File { [ChainLayout.Group] = group }.Write(buffer);
        buffer.WriteTo(stream);
    }

    private static H5Group Extras(ChainData data)
    {
        EnsembleState final = data.FinalState!;
        double[] ranges = [.. data.Periods.SelectMany(period => new[] { period.Min, period.Max })];
        long[] restarts = [.. data.Restarts.SelectMany(restart => new[] { restart.Step, restart.Walker })];
        var extras = new H5Group
        {
            ["names"] = data.ParameterNames.ToArray(),
            ["accepted"] = data.Accepted!.ToArray(),
            ["final_state"] = Shaped<double>(ChainLayout.Flat(final), final.WalkerCount, final.Dimensions),
            ["period_names"] = data.Periods.Select(period => period.Parameter).ToArray(),
            ["period_ranges"] = Shaped<double>(ranges, data.Periods.Count, 2),
            ["restarts"] = Shaped<long>(restarts, data.Restarts.Count, 2),
            Attributes = new()
            {
                ["thinning"] = (long)data.Thinning,
                ["first_step"] = data.FirstStep,
                ["final_step"] = final.Step,
                ["proposals"] = data.Proposals,
                ["seed"] = data.Seed,
                ["sha256"] = ChainLayout.Checksum(data),
            },
        };

        // Optional and outside the checksum, so that every reader of version 1 opens the file.
        if (data.Beyond is Doubt doubt)
        {
            string name = doubt == Doubt.Unsearched ? ChainLayout.Unsearched : ChainLayout.Unexplored;
            extras[name] = new[] { doubt.Reason };
        }

        return extras;
    }

    private static H5Dataset Shaped<T>(ReadOnlyMemory<T> values, params int[] shape) =>
        new(MemoryMarshal.AsMemory(values), fileDims: Array.ConvertAll(shape, length => (ulong)length));
}
