using Galdist.Numerics;

namespace Galdist.Estimation;

/// <summary>
/// What the bootstrap keeps of each replicate of one galaxy. Distances are in units of the galaxy's centre, less
/// <see cref="BootstrapKernel.Offset"/>. Threads may fill different parts at once.
/// </summary>
internal sealed class Replicates
{
    private readonly Memory<float> values;
    private readonly int stride;

    public Replicates(int count, bool withDeviations)
    {
        // The kernels fill whole granules; what lies beyond the count is never read.
        stride = Simd.RoundUp(count, Simd.Granule);
        values = Simd.Aligned<float>(stride * (withDeviations ? 5 : 4));
        Count = count;
        HasDeviations = withDeviations;
    }

    public int Count { get; }

    public int PaddedCount => stride;

    public bool HasDeviations { get; }

    /// <summary>Each replicate's 16th percentile.</summary>
    public Span<float> Lows => Series(0);

    public Span<float> Medians => Series(1);

    /// <summary>Each replicate's 84th percentile.</summary>
    public Span<float> Highs => Series(2);

    /// <summary>Each replicate's 84th percentile less its 16th.</summary>
    public Span<float> Ranges => Series(3);

    /// <summary>Each replicate's median absolute deviation about its own median.</summary>
    public Span<float> Deviations => Series(4);

    private Span<float> Series(int index) => values.Span.Slice(index * stride, stride);
}
