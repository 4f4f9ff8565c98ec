// From a catalog to predicted errors: estimate, find where the model holds, and predict for galaxies that report none.
using Galdist;
using Galdist.Checks;
using Galdist.Estimation;
using Galdist.IO;
using Galdist.Models;

Catalog catalog = CatalogFile.Read(args is [string path] ? path : "samples/example-catalog.csv").WithMethod("TF");
ErrorTable table = new BootstrapEstimator { Seed = 1 }.Estimate(catalog);

ScanResult scan = new ThresholdScan().Run(ErrorModel.Linear, table, ErrorKind.H);
Console.WriteLine(scan);
if (scan.Chosen is not ScanRow chosen)
{
    return 1;
}

Console.WriteLine(chosen.Fit);

PredictionTable predictions = new ErrorPredictor { Fits = [chosen.Fit] }.Predict(catalog);
Console.WriteLine($"Predicted {predictions}. The first five:");
foreach (PredictionRow row in predictions.Rows.Take(5))
{
    Console.WriteLine(row);
}

return 0;
