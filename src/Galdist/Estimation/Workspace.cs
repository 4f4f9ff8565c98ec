namespace Galdist.Estimation;

/// <summary>
/// What one thread needs for galaxies of up to <see cref="BootstrapKernel.MostSorted"/> measurements.
/// </summary>
internal sealed class Workspace
{
    /// <summary>A thread keeps some 30 bytes for each draw, and so at most 3 MB.</summary>
    private const int MostDrawsKept = 100_000;

    [ThreadStatic]
    private static Workspace? kept;

    private Workspace(int draws, bool withDeviations) =>
        (Kernel, Replicates) = (BootstrapKernel.Create(BootstrapKernel.MostSorted, draws), new(draws, withDeviations));

    public BootstrapKernel Kernel { get; }

    public Replicates Replicates { get; }

    /// <summary>
    /// This thread's workspace, which it keeps: making one costs more than a galaxy does. Finish a galaxy before
    /// calling any code of the user's, which may ask for it again.
    /// </summary>
    public static Workspace OfThread(int draws, bool withDeviations)
    {
        if (kept?.Replicates.Count == draws && kept.Replicates.HasDeviations == withDeviations)
        {
            return kept;
        }

        var made = new Workspace(draws, withDeviations);
        kept = draws <= MostDrawsKept ? made : null;
        return made;
    }
}
