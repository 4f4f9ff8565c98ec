// The README's program: the best distance of one galaxy.
using Galdist;
using Galdist.Consensus;
using Galdist.Flow;
using Galdist.IO;

Catalog catalog = CatalogFile.Read("samples/example-sky.csv");
ConsensusModel consensus = new ConsensusFitter().Fit(catalog);
FlowModel model = new FlowFitter().Fit(catalog, consensus);

FlowEstimate best = model.Estimate("SIM 0002");
Console.WriteLine(best); // 33.14 ± 0.16 mag, 42.4 ± 3.2 Mpc
Console.WriteLine($"{best.Distance.D:F1} Mpc, from {best.Distance.D16:F1} to {best.Distance.D84:F1}");
