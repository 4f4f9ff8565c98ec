// Fits a straight line with unknown scatter to made-up points, with the ensemble sampler alone.
using Galdist.Mcmc;
using MathNet.Numerics.Distributions;

var random = new Random(1);
double[] x = [.. Enumerable.Range(0, 50).Select(i => i / 5.0)];
double[] y = [.. x.Select(value => Normal.Sample(random, 2 * value + 1, 0.5))];

double LogPosterior(ReadOnlySpan<double> position)
{
    (double slope, double intercept, double scatter) = (position[0], position[1], position[2]);
    return scatter > 0
        ? x.Zip(y, (xi, yi) => Normal.PDFLn(slope * xi + intercept, scatter, yi)).Sum()
        : double.NegativeInfinity;
}

var sampler = new EnsembleSampler(LogPosterior, "slope", "intercept", "scatter") { Seed = 1 };
(Chain chain, bool converged) = sampler.RunUntilConverged(sampler.StartAround([1, 0, 1], walkers: 32));

Console.WriteLine($"{(converged ? "Converged" : "Gave up")} after {chain.Steps} steps. The truth is 2, 1 and 0.5.");
Console.WriteLine(chain.DiscardBurnIn().Summarize());
