using MathNet.Numerics.Distributions;

namespace Galdist.Benchmarks;

/// <summary>The cost of one draw into a span.</summary>
public class SamplingBenchmarks
{
    private const int Draws = 10_000;

    private readonly MeasurementMixture mixture = new([new(31.42, 0.20), new(31.10, 0.15), new(31.65, 0.40)]);
    private readonly LogNormal lognormal = new(3, 0.1, new Random(0));
    private readonly double[] draws = new double[Draws];

    [Benchmark(OperationsPerInvoke = Draws)]
    public void Mixture() => mixture.Samples(draws, seed: 1);

    [Benchmark(OperationsPerInvoke = Draws)]
    public void MathNetLognormal() => lognormal.Samples(draws);
}
