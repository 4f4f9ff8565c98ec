using Galdist;
using Galdist.Analysis;
using Galdist.Checks;
using Galdist.Consensus;
using Galdist.Estimation;
using Galdist.IO;
using Galdist.IO.Catalogs;
using Galdist.Models;
using Galdist.Plots;

namespace Manual;

/// <summary>The code in the pages on the consensus, catalogs, error models and figures.</summary>
internal static class Pages
{
    public static void Consensus()
    {
        Catalog catalog = CatalogFile.Read("samples/example-catalog.csv");
        ConsensusModel model = new ConsensusFitter { Seed = 1 }.Fit(catalog);
        Console.WriteLine(model);
        ConsensusTableFile.Write(model.Estimate(catalog), "distances.ecsv");

        ConsensusEstimate one = model.Estimate(catalog.Find("SIM 1362")[0]);
        Console.WriteLine($"{one}; below 30 mag with probability {one.CumulativeDistribution(30):F2}");

        Measurement[] measurements = [new(31.42, 0.40) { Method = "TF" }, new(31.10, 0.08) { Method = "TRGB" }];
        Console.WriteLine(ConsensusModel.Default.Estimate(measurements));
    }

    public static void Catalogs()
    {
        var options = new CatalogReadOptions { SkipBadRows = true };
        Catalog catalog = CatalogFile.Read("samples/example-catalog.csv", options);
        Console.WriteLine(catalog.Source.Columns);
        Console.WriteLine(catalog.Source.Rows);
        Console.WriteLine(string.Join('\n', catalog.Source.Warnings));
        ErrorTableFile.Write(new BootstrapEstimator().Estimate(catalog.WithMethod("TF", "FP")), "errors.fits");
    }

    public static void Models(Catalog catalog, ErrorTable table)
    {
        ErrorModel model = ErrorModel.Linear.WithPrior("a", 0, 5);
        ScanResult scan = new ThresholdScan().Run(model, table, ErrorKind.M);
        Console.WriteLine(scan);
        if (scan.Chosen is ScanRow chosen)
        {
            ModelFile.Write(chosen.Fit, "model.json");
        }

        var predictor = new ErrorPredictor { Fits = [PaperModels.TullyFisherH, ModelFile.Read("model.json")] };
        PredictionTableFile.Write(predictor.Predict(catalog), "predicted.csv");

        ErrorModel[] models = [ErrorModel.Linear, ErrorModel.Linear.WithLikelihood(Likelihood.LogT)];
        foreach (ModelScore score in new CrossValidation().Run(models, table.WithAtLeast(4), ErrorKind.H))
        {
            Console.WriteLine(score);
        }

        AnalysisResult result = new FullAnalysis().Run(catalog);
        foreach (Caveat caveat in result.Caveats)
        {
            Console.WriteLine($"{caveat.Step}: {caveat.Text}");
        }
    }

    public static void Figures(ErrorTable table)
    {
        using Figure figure = table.PlotErrors();
        figure.Panels[0].Title("Few measurements");
        figure.Width = 1400;
        figure.Save("errors.svg");
    }
}
