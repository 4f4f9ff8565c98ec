using Galdist;
using Galdist.Checks;
using Galdist.Consensus;
using Galdist.Flow;
using Galdist.IO;

namespace Manual;

/// <summary>The code in the page on the best distance.</summary>
internal static class DistancesPage
{
    public static void Run()
    {
        Catalog catalog = CatalogFile.Read("samples/example-sky.csv");
        ConsensusModel consensus = new ConsensusFitter().Fit(catalog);
        FlowModel model = new FlowFitter().Fit(catalog, consensus);

        FlowEstimate one = model.Estimate("SIM 0002");
        Console.WriteLine($"{one}; measured {one.Direct}; from the redshift {one.Redshift}");
        Console.WriteLine(model.Estimate(new SkyPosition(187.7, 12.4), Velocity.Heliocentric(1284)));
        Console.WriteLine(model.Groups[0]);

        Console.WriteLine(FlowModel.Default.Estimate(new SkyPosition(150.1, 2.2), Velocity.Cmb(9000)));

        Console.WriteLine(new RedshiftCheck().Run(catalog, consensus));
    }
}
