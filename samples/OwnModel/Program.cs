// A model and a discrepancy of one's own: does the error grow as a power of the distance?
using Galdist.Checks;
using Galdist.Estimation;
using Galdist.IO;
using Galdist.Models;

var catalog = CatalogFile.Read(args is [string path] ? path : "samples/example-catalog.csv").WithMethod("TF");
ErrorTable table = new BootstrapEstimator().Estimate(catalog).WithAtLeast(6);

var powerLaw = ErrorForm.Create(
    "power law",
    (p, distance) => p[0] * Math.Pow(distance, p[1]),
    [new FlatPrior("c", 0, 2), new FlatPrior("k", 0, 2)]
);
ErrorModelFit fit = new ErrorModel(powerLaw).Fit(table, ErrorKind.H, new FitOptions { Steps = 3000 });
Console.WriteLine(fit);

Console.WriteLine($"Freeman-Tukey: {new PosteriorPredictiveCheck().Run(fit)}");
Console.WriteLine($"Worst outlier: {new PosteriorPredictiveCheck { Discrepancy = WorstOutlier }.Run(fit)}");

static double WorstOutlier(ReadOnlySpan<double> data, ReadOnlySpan<double> expected)
{
    double worst = 0;
    for (int i = 0; i < data.Length; i++)
    {
        worst = Math.Max(worst, Math.Abs(data[i] / expected[i] - 1));
    }

    return worst;
}
