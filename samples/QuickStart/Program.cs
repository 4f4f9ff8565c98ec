// The README's program: one distance for every galaxy.
using Galdist;
using Galdist.Consensus;
using Galdist.IO;

Catalog catalog = CatalogFile.Read("samples/example-catalog.csv");
ConsensusModel model = new ConsensusFitter().Fit(catalog);
Console.WriteLine(model.Estimate(catalog["SIM 1362"])); // 31.32 ± 0.16 mag, 18.4 ± 1.3 Mpc
ConsensusTableFile.Write(model.Estimate(catalog), "distances.csv");
