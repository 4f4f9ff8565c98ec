using Galdist.Checks;
using Galdist.Estimation;
using Galdist.IO;
using Galdist.Models;

namespace Galdist.Benchmarks;

public class FitBenchmarks
{
    private readonly ErrorTable table = ErrorTableFile.Read(Inputs.ErrorsToFit).WithAtLeast(16),
        many = ErrorTableFile.Read(Inputs.TullyFisher).WithAtLeast(6);

    /// <summary>The whole fit: maximum likelihood, 100 walkers for 10,000 steps, burn-in and summary.</summary>
    [Benchmark]
    public ErrorModelFit LinearH() => ErrorModel.Linear.Fit(table, ErrorKind.H);

    [Benchmark]
    public ErrorModelFit LogT() => ErrorModel.Linear.WithLikelihood(Likelihood.LogT).Fit(many, ErrorKind.H);

    [Benchmark]
    [Arguments(1)]
    [Arguments(2)]
    public ScanResult Scan(int threads) =>
        new ThresholdScan { Threads = threads }.Run(ErrorModel.Linear, table, ErrorKind.H);
}
