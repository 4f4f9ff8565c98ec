// The paper's method from start to end, then the code of the pages in docs/. A test keeps the text and the code the
// same.
using Galdist;
using Galdist.Checks;
using Galdist.Estimation;
using Galdist.IO;
using Galdist.Models;
using Galdist.Plots;

Catalog catalog = CatalogFile.Read("samples/example-catalog.csv").WithMethod("TF");
ErrorTable table = new BootstrapEstimator { Seed = 1 }.Estimate(catalog);
ErrorTableFile.Write(table, "errors.csv");

ErrorModelFit fit = ErrorModel.Linear.Fit(table.WithAtLeast(7), ErrorKind.H);
Console.WriteLine(new PosteriorPredictiveCheck().Run(fit));
Console.WriteLine(fit.Predict(distanceMpc: 42));
using Figure figure = fit.PlotPosterior();
figure.Save("model.png");

Manual.Recipes.Run();
Manual.Pages.Consensus();
Manual.DistancesPage.Run();
Manual.Pages.Catalogs();
Manual.Pages.Models(catalog, table);
Manual.Pages.Figures(table);
Manual.SamplerPage.Run();
