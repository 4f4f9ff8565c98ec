// One galaxy's distance and errors, from three moduli and their errors in magnitudes.
using Galdist;
using Galdist.Estimation;

var mixture = new MeasurementMixture([new(31.42, 0.20), new(31.10, 0.15), new(31.65, 0.40)]);
var estimator = new BootstrapEstimator { Seed = 1 };
DistanceEstimate estimate = estimator.Estimate(mixture);
Console.WriteLine(estimate);

// The mixture is a distribution like MathNet's own.
Console.WriteLine(
    $"Mean {mixture.Mean:F2} Mpc; within 20 Mpc with probability {mixture.CumulativeDistribution(20):F2}"
);
double[] draws = new double[100_000];
mixture.Samples(draws, seed: 1);
Console.WriteLine($"Mean of {draws.Length} draws: {draws.Average():F2} Mpc");
