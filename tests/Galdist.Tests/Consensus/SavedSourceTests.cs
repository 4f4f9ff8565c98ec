using Galdist.Consensus;
using MathNet.Numerics.Distributions;

namespace Galdist.Tests.Consensus;

/// <summary>A model of two files, of which mine.csv has no references and is 0.4 mag too far.</summary>
public class SavedSourceTests
{
    private static readonly Catalog Base = Table("base.csv", 1, 0, "TRGB", "SBF"),
        Mine = Table("mine.csv", 2, 0.4, "SBF");

    private static ConsensusModel Saved =>
        field ??= ConsensusModel.FromJson(new ConsensusFitter().Fit(Catalog.Merge(Base, Mine)).ToJson());

    [Test]
    public void ARenamedFileKeepsItsOffset()
    {
        ConsensusTable renamed = Saved.Estimate(Catalog.Merge(Named(Base, "mine.csv"), Named(Mine, "other.csv")));

        Assert.That(Moduli(renamed), Is.EqualTo(Moduli(Saved.Estimate(Catalog.Merge(Base, Mine)))));
        Assert.That(renamed.Warnings, Is.Empty);
    }

    [Test]
    public void AFileUsedAloneKeepsItsOffset()
    {
        ConsensusTable alone = Saved.Estimate(Mine);

        // The truth is 30. The mean of 60 rows is good to 0.013, and the anchor to 0.03.
        Assert.That(Moduli(alone).Average(), Is.EqualTo(30).Within(0.1));
        Assert.That(Saved.For(Mine).Estimate(Mine.Galaxies[0]).Distance, Is.EqualTo(alone.Rows[0].Distance));
        Assert.That(alone.Warnings, Is.Empty);
    }

    [TestCase("new.csv", "does not know these large sources")]
    [TestCase("mine.csv", "their rows differ")]
    public void OtherDataGetAWarning(string file, string warning) =>
        Assert.That(
            Saved.Estimate(Catalog.Merge(Base, Table(file, 3, 0, "SBF"))).Warnings,
            Has.One.Contain(warning).And.One.Contain($"SBF, (no reference) in {file}.")
        );

    private static double[] Moduli(ConsensusTable table) => [.. table.Rows.Select(row => row.Distance!.Value.Modulus)];

    private static Catalog Named(Catalog catalog, string file) =>
        new(catalog.Galaxies) { Source = new CatalogSource("table") { FileName = file } };

    private static Catalog Table(string file, int seed, double offset, params string[] methods)
    {
        var random = new Random(seed);
        Measurement Row(string method) => new(Normal.Sample(random, 30 + offset, 0.1), 0.1) { Method = method };
        Galaxy GalaxyOf(int number) => new(Invariant($"G{number}"), methods.Select(Row));
        return Named(new(Enumerable.Range(0, 60).Select(GalaxyOf)), file);
    }
}
