using Galdist.Numerics;

namespace Galdist.Estimation;

/// <summary>One thread's workspace for drawing and summarising replicates. Its memory is O(N + draws).</summary>
internal abstract class BootstrapKernel
{
    /// <summary>
    /// Up to this N replicates are sorted side by side; above it, selecting within each one is faster.
    /// </summary>
    public const int MostSorted = 768;

    /// <summary>
    /// Above <see cref="MostSorted"/>, replicates come in blocks of this many, which threads can share.
    /// </summary>
    public const int SharedBlock = 128;

    private readonly (double Modulus, double Error)[] buffer;

    protected BootstrapKernel(int mostMeasurements)
    {
        buffer = new (double, double)[mostMeasurements];
        Locations = Simd.Aligned<float>(Simd.RoundUp(mostMeasurements, Simd.Granule));
        Scales = Simd.Aligned<float>(Locations.Length);
    }

    public MixtureComponents Components { get; private set; }

    public MixtureSolver Solver { get; } = new();

    /// <summary>
    /// Taken from every relative distance: 1 keeps the digits of tiny errors, but would lose those of a measurement
    /// far below the centre, so then it is 0.
    /// </summary>
    public float Offset { get; private set; }

    public Memory<float> Locations { get; }

    public Memory<float> Scales { get; }

    protected ulong Key { get; private set; }

    /// <summary>Where the 16th percentile lies in a sorted replicate.</summary>
    public QuantilePosition Low { get; private set; }

    public QuantilePosition Middle { get; private set; }

    public QuantilePosition High { get; private set; }

    public static BootstrapKernel Create(int mostMeasurements, int draws) =>
        Simd.RunPaired<Factory, float, BootstrapKernel>(new(mostMeasurements, draws));

    public static int SharedBlockCount(int draws) => (draws + SharedBlock - 1) / SharedBlock;

    public static int BlockCount(int measurements, int draws) =>
        measurements > MostSorted ? SharedBlockCount(draws) : 1;

    /// <summary>Turns to a galaxy.</summary>
    public void Load(IReadOnlyList<Measurement> measurements, long seed)
    {
        Components = new MixtureComponents(measurements, buffer);
        Components.WriteCentred(Locations.Span, Scales.Span);
        int count = Components.Count;
        Key = Components.StreamKey(seed);
        (Low, Middle, High) = (
            new(Percentiles.Low, count),
            new(Percentiles.Middle, count),
            new(Percentiles.High, count)
        );
        Offset = Locations.Span[0] > -5 ? 1 : 0;
    }

    /// <summary>Draws one of the galaxy's <see cref="BlockCount"/> blocks of replicates.</summary>
    public abstract void Draw(Replicates replicates, int block, CancellationToken cancellationToken);

    /// <summary>A quantile of some values, which are left as they are.</summary>
    public abstract double Quantile(Span<float> values, double probability);

    private readonly struct Factory(int mostMeasurements, int draws) : IKernel<float, BootstrapKernel>
    {
        public BootstrapKernel Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, float> => new BootstrapKernel<TLanes>(mostMeasurements, draws);
    }
}
