using Galdist.Mcmc;
using Galdist.Mcmc.Judging;
using PureHDF;

namespace Galdist.IO.Chains;

/// <summary>Reads emcee's group, with Galdist's extras where it has them.</summary>
internal static class ChainReader
{
    public static Chain Read(Stream stream, string groupName, string[]? names)
    {
        if (!stream.CanSeek)
        {
            throw new FormatException("HDF5 cannot be read from a pipe. Save it as a file first.");
        }

        RequireSignature(stream);
        ChainData data;
        try
        {
            using var file = H5File.Open(stream, leaveOpen: true);
            IH5Group group = Find(file, groupName);
            data =
                group.AttributeExists(ChainLayout.VersionName) || group.LinkExists(ChainLayout.Extras)
                    ? OfGaldist(group, stream.Length)
                    : OfEmcee(group, names);
        }
        catch (Exception exception) when (exception is not FormatException)
        {
            // PureHDF has no exception type of its own: bad bytes surface as almost any.
            throw new FormatException(
                "The file is damaged or cut short, or uses a part of HDF5 that cannot be read: "
                    + exception.GetBaseException().Message,
                exception
            );
        }

        if (names is not null && !names.SequenceEqual(data.ParameterNames))
        {
            throw new FormatException(
                $"The chain has {string.Join(", ", data.ParameterNames)}, not {string.Join(", ", names)}."
            );
        }

        RequireFinite(data);
        try
        {
            return data.ToChain();
        }
        catch (ArgumentException exception)
        {
            throw new FormatException(exception.Message, exception);
        }
    }

    private static void RequireSignature(Stream stream)
    {
        ReadOnlySpan<byte> signature = [0x89, .. "HDF\r\n\u001a\n"u8];
        Span<byte> found = stackalloc byte[signature.Length];

        // A block of the user's own may come first, of 512 bytes or a doubling of that.
        for (long at = 0; at + found.Length <= stream.Length; at = Math.Max(512, 2 * at))
        {
            stream.Position = at;
            stream.ReadExactly(found);
            if (found.SequenceEqual(signature))
            {
                stream.Position = 0;
                return;
            }
        }

        throw new FormatException(stream.Length == 0 ? "The file is empty." : "This is not an HDF5 file.");
    }

    private static IH5Group Find(IH5Group file, string name) =>
        file.LinkExists(name) && file.Get(name) is IH5Group group
            ? group
            : throw new FormatException(
                $"There is no group '{name}'. The file has: "
                    + $"{string.Join(", ", file.Children().Select(child => child.Name).DefaultIfEmpty("nothing"))}."
            );

    private static ChainData OfEmcee(IH5Group group, string[]? names)
    {
        (long rows, int walkers, int columns) = Size(group);
        if (rows == 0)
        {
            throw new FormatException("The chain has no steps yet.");
        }

        // The counts come first, since a running job goes on adding to them.
        double[] accepted = group.Rows("accepted", walkers),
            densities = group.Rows("log_prob", rows, walkers);

        // emcee lets a walker start outside the support. The chain begins when the last such walker has come in.
        int outside = Array.LastIndexOf(densities, double.NegativeInfinity),
            skipped = outside < 0 ? 0 : outside / walkers + 1;
        if (skipped == rows)
        {
            throw new FormatException(
                Invariant($"'log_prob' is -Infinity at the last step, {rows}, for walker {outside % walkers}, ")
                    + "which is still outside the support. Start every walker where the density is above zero."
            );
        }

        return new ChainData
        {
            WalkerCount = walkers,
            Positions = group.Rows("chain", rows, walkers, columns).AsMemory(skipped * walkers * columns),
            LogDensities = densities.AsMemory(skipped * walkers),
            FirstStep = skipped + 1,
            Accepted = Array.ConvertAll(accepted, count => Math.Min((long)Math.Round(count), rows)),
            Proposals = rows,
            ParameterNames =
                names is null ? [.. Enumerable.Range(0, columns).Select(column => Invariant($"x{column}"))]
                : names.Length == columns ? names
                : throw new FormatException(
                    Invariant($"The chain has {columns} parameters, but {names.Length} names were given.")
                ),
        };
    }

    private static ChainData OfGaldist(IH5Group group, long fileLength)
    {
        long version = group.Integer(ChainLayout.VersionName);
        if (version != ChainLayout.Version)
        {
            throw new FormatException(
                Invariant($"The file has format version {version}, but this Galdist reads {ChainLayout.Version}.")
                    + (version > ChainLayout.Version ? " A newer Galdist wrote it; update to read it." : "")
            );
        }

        (long rows, int walkers, int columns) = Size(group);
        IH5Group extras = Find(group, ChainLayout.Extras);
        double[] final = extras.All<double>("final_state", fileLength);
        var data = new ChainData
        {
            ParameterNames = extras.All<string>("names", fileLength),
            WalkerCount = walkers,
            Positions = group.Rows("chain", rows, walkers, columns),
            LogDensities = group.Rows("log_prob", rows, walkers),
            Thinning = checked((int)extras.Integer("thinning")),
            FirstStep = extras.Integer("first_step"),
            Accepted = extras.All<long>("accepted", fileLength),
            Proposals = extras.Integer("proposals"),
            FinalState = new EnsembleState(final.Chunk(final.Length / walkers), extras.Integer("final_step")),
            Seed = extras.Integer("seed"),
            Periods =
            [
                .. extras
                    .All<string>("period_names", fileLength)
                    .Zip(extras.All<double>("period_ranges", fileLength).Chunk(2), (name, range) =>
                        new Period(name, range[0], range[1])
                    ),
            ],
            Restarts =
            [
                .. extras
                    .All<long>("restarts", fileLength)
                    .Chunk(2)
                    .Select(pair => new WalkerRestart(pair[0], checked((int)pair[1]))),
            ],
            Beyond =
                extras.LinkExists(ChainLayout.Unexplored)
                    ? new(ChainStatus.HeavyTails, extras.All<string>(ChainLayout.Unexplored, fileLength).Single())
                : extras.LinkExists(ChainLayout.Unsearched) ? Doubt.Unsearched
                : null,
        };
        return extras.Attribute("sha256").Read<byte[]>().SequenceEqual(ChainLayout.Checksum(data))
            ? data
            : throw new FormatException("The file is damaged or was edited: its values do not match its checksum.");
    }

    private static (long Rows, int Walkers, int Columns) Size(IH5Group group) =>
        (group.Integer("iteration"), group.Integer("nwalkers"), group.Integer("ndim")) switch
        {
            ( >= 0 and var rows, > 0 and <= int.MaxValue and var walkers, > 0 and <= int.MaxValue and var columns) => (
                rows,
                (int)walkers,
                (int)columns
            ),
            var size => throw new FormatException(Invariant($"(iteration, nwalkers, ndim) cannot be {size}.")),
        };

    private static void RequireFinite(ChainData data)
    {
        Require(data.LogDensities.Span, 1, "log_prob");
        Require(data.Positions.Span, data.ParameterNames.Count, "chain");

        void Require(ReadOnlySpan<double> values, int width, string name)
        {
            for (int i = 0; i < values.Length; i++)
            {
                if (!double.IsFinite(values[i]))
                {
                    (int row, int walker) = Math.DivRem(i / width, data.WalkerCount);
                    long step = data.FirstStep + (long)row * data.Thinning;
                    row += data.FinalState is null ? (int)data.FirstStep - 1 : 0; // emcee's rows that were skipped.
                    throw new FormatException(
                        Invariant($"'{name}' is {values[i]} at step {step} (row {row}), walker {walker}. ")
                            + "A chain holds only finite values: start every walker where the density is above zero."
                    );
                }
            }
        }
    }
}
