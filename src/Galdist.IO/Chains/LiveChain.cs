using Galdist.Mcmc;

namespace Galdist.IO.Chains;

/// <summary>
/// Reads a file that emcee may be writing in place. A read that meets a write can fail, or find zeros in the newest
/// row. So it stands only if the file has not changed, or if the next read finds the same rows.
/// </summary>
internal static class LiveChain
{
    private const int MostReads = 40,
        PauseMilliseconds = 100;

    public static Chain Read(string path, Func<Stream, Chain> read)
    {
        Chain? earlier = null;
        for (int attempt = 1; attempt <= MostReads; attempt++)
        {
            using FileStream stream = UnlockedFile.OpenRead(path);
            if (!MayBeEmcees(stream))
            {
                return read(stream);
            }

            DateTime written = File.GetLastWriteTimeUtc(stream.SafeFileHandle);
            try
            {
                Chain chain = read(stream);
                if (earlier is not null && Begins(chain, earlier))
                {
                    return earlier;
                }

                if (!HasChanged(stream, written))
                {
                    return chain;
                }

                earlier = chain;
            }
            catch (FormatException)
            {
                if (attempt == MostReads || !HasChanged(stream, written))
                {
                    throw;
                }
            }
        }

        throw new IOException($"{path} kept changing while it was read. Try again when its run has ended.");
    }

    /// <summary>h5py writes superblock version 0. Galdist writes a later one, and replaces files whole.</summary>
    private static bool MayBeEmcees(FileStream stream)
    {
        Span<byte> start = stackalloc byte[9];
        return stream.CanSeek && RandomAccess.Read(stream.SafeFileHandle, start, 0) == start.Length && start[^1] == 0;
    }

    /// <summary>Waits first, since the writer may be partway through a step.</summary>
    private static bool HasChanged(FileStream stream, DateTime written)
    {
        Thread.Sleep(PauseMilliseconds);
        return File.GetLastWriteTimeUtc(stream.SafeFileHandle) != written;
    }

    private static bool Begins(Chain chain, Chain start) =>
        chain.Length >= start.Length
        && Enumerable.Range(0, start.Length).All(row => chain.Row(row).SequenceEqual(start.Row(row)));
}
