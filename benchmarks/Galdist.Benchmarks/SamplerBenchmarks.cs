using Galdist.Mcmc;

namespace Galdist.Benchmarks;

/// <summary>The cost of one proposal on a 5-D normal, whose density costs next to nothing.</summary>
public class SamplerBenchmarks
{
    public const int Proposals = Walkers * Steps;

    private const int Walkers = 32,
        Steps = 2000;

    private readonly EnsembleSampler sampler = new(
        x => -0.5 * (x[0] * x[0] + x[1] * x[1] + x[2] * x[2] + x[3] * x[3] + x[4] * x[4]),
        "a",
        "b",
        "c",
        "d",
        "e"
    );

    [Benchmark]
    public Chain Run() => sampler.Run(sampler.StartAround([0, 0, 0, 0, 0], Walkers, [1, 1, 1, 1, 1]), Steps);

    [Benchmark]
    public Chain TenTimes() => sampler.Run(sampler.StartAround([0, 0, 0, 0, 0], Walkers, [1, 1, 1, 1, 1]), 10 * Steps);
}
