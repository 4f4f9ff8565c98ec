using Galdist;
using Galdist.Consensus;
using Galdist.IO;

namespace Manual;

/// <summary>The code in the page of recipes.</summary>
internal static class Recipes
{
    public static void Run()
    {
        Catalog catalog = CatalogFile.Read("samples/example-catalog.csv");
        ConsensusModel model = new ConsensusFitter().Fit(catalog);

        Console.WriteLine(model.Estimate(catalog["sim 1362"]));

        Catalog mine = catalog.WithGalaxies(GalaxyListFile.Read("samples/my-galaxies.txt"));
        Console.WriteLine(string.Join('\n', mine.Source.Warnings));
        ConsensusTable distances = model.Estimate(mine);

        Catalog own = CatalogFile.Read("samples/my-measurements.csv");
        Catalog recent = own.WithYears(since: 2010);
        Catalog without = own.WithoutReference("Survey 2004").WithoutMethod("TF");
        Catalog sound = own.Where(m => m.Error < 0.3 && !m.Flags.HasFlag(MeasurementFlags.Rejected));
        Console.WriteLine($"{recent.Source}\n{without.Source}\n{sound.Source}");

        Catalog added = Catalog.FromRows([
            ("SIM 1362", 31.4, 0.1, "TRGB", "This work"),
            ("New", 32.4, double.NaN, "TF", null),
        ]);
        Catalog merged = Catalog.Merge(catalog, added);
        Console.WriteLine(merged.Source.Merge);
        Console.WriteLine(new ConsensusFitter().Fit(merged).Estimate(merged["SIM 1362"]));

        Console.WriteLine(own["SIM 1362"].Position);

        BriefTable.Of(distances).Write("distances.md");
    }
}
