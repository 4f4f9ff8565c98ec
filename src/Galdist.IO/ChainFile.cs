using System.Runtime.CompilerServices;
using Galdist.IO.Chains;
using Galdist.Mcmc;
using Galdist.Shared;

namespace Galdist.IO;

/// <summary>Saves and loads chains as HDF5, in the layout of emcee's <c>HDFBackend</c>.</summary>
public static class ChainFile
{
    /// <summary>Loads a chain that Galdist or emcee saved. emcee's blobs are ignored.</summary>
    /// <remarks>
    /// It takes no lock, so emcee may be writing the file. If a walker of emcee's started at a log density of −∞, the
    /// chain begins once all are inside the support, at <see cref="Chain.FirstStep"/>.
    /// </remarks>
    /// <param name="path">The file.</param>
    /// <param name="parameterNames">
    /// Names for the columns of an emcee file, which has none; x0, x1 and so on by default. A file that has names must
    /// have these.
    /// </param>
    /// <param name="group">The HDF5 group, which emcee calls the backend's name.</param>
    /// <exception cref="FormatException">
    /// The file is damaged, is from a newer Galdist, holds no chain in that group, holds a value that is not finite, or
    /// does not fit the names.
    /// </exception>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    public static Chain Read(string path, IEnumerable<string>? parameterNames = null, string group = ChainLayout.Group)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        ArgumentException.ThrowIfNullOrEmpty(group);
        RefuseNative();
        string[]? names = parameterNames?.ToArray();
        try
        {
            return LiveChain.Read(path, stream => ChainReader.Read(stream, group, names));
        }
        catch (FormatException exception)
        {
            throw new FormatException($"{path}: {exception.Message}", exception);
        }
    }

    /// <summary>Saves a chain. An old file is replaced, with all its groups, only once the new one is whole.</summary>
    /// <exception cref="IOException">The file cannot be written, or would exceed 2 GB.</exception>
    public static void Write(Chain chain, string path)
    {
        ArgumentNullException.ThrowIfNull(chain);
        ArgumentException.ThrowIfNullOrEmpty(path);
        RefuseNative();
        AtomicFile.Write(path, stream => ChainWriter.Write(ChainData.Of(chain), stream));
    }

    /// <summary>
    /// Makes a function for <see cref="EnsembleSampler.OnStep"/> that saves the chain so far: after the first step, so
    /// that a bad path shows at once, and then at intervals. It cannot tell which step is the last, so
    /// <see cref="Write"/> the chain that the run returns. It serves one run at a time.
    /// </summary>
    /// <param name="path">The file, which each checkpoint replaces whole.</param>
    /// <param name="every">
    /// The least time between checkpoints; one minute by default. They come less often where a large chain would make
    /// them a burden on the run.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException">The time is negative.</exception>
    public static Func<RunStep, bool> Checkpoints(string path, TimeSpan? every = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        TimeSpan interval = every ?? TimeSpan.FromMinutes(1);
        ArgumentOutOfRangeException.ThrowIfLessThan(interval, TimeSpan.Zero, nameof(every));
        string fullPath = Path.GetFullPath(path);
        return new Checkpointer(chain => Write(chain, fullPath), interval, TimeProvider.System).OnStep;
    }

    /// <summary>PureHDF would fail deep inside, in a way that looks like a damaged file.</summary>
    private static void RefuseNative()
    {
        if (!RuntimeFeature.IsDynamicCodeSupported)
        {
            throw new NotSupportedException("Chain files need the JIT, so a program with PublishAot cannot use them.");
        }
    }
}
