using Galdist.Consensus;
using Galdist.Consensus.Repeats;
using Galdist.IO;
using MathNet.Numerics.Distributions;

namespace Galdist.Tests.Consensus;

/// <summary>The same data twice, in any disguise, give the errors of the data once.</summary>
public class RepeatedDataTests
{
    private static readonly string[] Disguises = ["no method", "unknown", "each unknown", "rounded", "shifted", "bare"];

    private static readonly Lazy<(Catalog Catalog, ConsensusTable Table)> Mock = new(() =>
            Estimated(new ConsensusMock(500, sourcesOfFamily: 12).Catalog)
        ),
        HyperLeda = new(() => Estimated(CatalogFile.Read(Paths.Data(Paths.HyperLeda))));

    [Test]
    public void OneModulusUnderTwoLabelsIsOneMeasurement(
        [Values("mine", "TRGB", "FP", "", null)] string? label,
        [Values(5, 100)] int galaxies
    )
    {
        Catalog twins = Pairs(galaxies, label, scatter: 0);
        ConsensusModel model = new ConsensusFitter().Fit(twins);
        ConsensusTable table = model.Estimate(twins);

        Assert.That(table.Rows.Select(row => row.Distance!.Value.Error), Is.All.AtLeast(0.4));
        Assert.That(table.Rows.Select(row => row.Flags.HasFlag(ConsensusFlags.SingleFamily)), Is.All.True);
        Assert.That(model.Warnings.Concat(table.Warnings), Has.Some.Match("same data|no method.*: [15]"));
    }

    [TestCase("mine", 0.1, "mine and Tully-Fisher are probably the same data.*joins that family")]
    [TestCase("FP", 0.1, "probably the same data.*--family")]
    [TestCase("mine", 0.57, null)]
    public void FamiliesThatAgreeTooWellAreNamed(string label, double scatter, string? warning)
    {
        Catalog pairs = Pairs(100, label, scatter);

        ConsensusModel model = new ConsensusFitter().Fit(pairs),
            loaded = ConsensusModel.FromJson(model.ToJson());

        Assert.That(model.Warnings, warning is null ? Has.None.Contain("same data") : Has.Some.Match(warning));
        Assert.That(loaded.Estimate(pairs["G1"]).FamilyCount, Is.EqualTo(label == "mine" && scatter < 0.2 ? 1 : 2));
    }

    [Test]
    public void ACopyOfACatalogLeavesItsErrors([ValueSource(nameof(Disguises))] string disguise) =>
        AssertUnchanged(Mock.Value, disguise);

    [Test]
    public void ACopyOfHyperLedaLeavesItsErrors([ValueSource(nameof(Disguises))] string disguise) =>
        AssertUnchanged(HyperLeda.Value, disguise);

    [TestCase(0, 1)]
    [TestCase(0.1, 2)]
    public void ASourceOnAnotherZeroPointCountsOnceAlsoInASavedModel(double scatter, int counted)
    {
        Catalog pairs = Pairs(40, "TF", scatter, shift: 0.05);

        ConsensusModel loaded = ConsensusModel.FromJson(new ConsensusFitter().Fit(pairs).ToJson());

        Assert.That(pairs.Galaxies.Select(one => loaded.Estimate(one).MeasurementCount), Is.All.EqualTo(counted));
    }

    [TestCase(0.2, MeasurementRole.Used, MeasurementRole.Copy)]
    [TestCase(0.04, MeasurementRole.Copy, MeasurementRole.Used)]
    public void ARoughOriginalYieldsToAPreciseRepeat(double error, MeasurementRole early, MeasurementRole late)
    {
        Catalog pairs = Map(
            Pairs(40, "TF", scatter: 0, shift: 0.05),
            row =>
                row.Reference == "A"
                    ? new(row.Modulus, 0.25) { Method = "TRGB", Reference = "Early 2002" }
                    : new(Math.Round(row.Modulus, 2), error) { Method = "TRGB", Reference = "Late 2009" }
        );

        ConsensusEstimate estimate = new ConsensusFitter().Fit(pairs).Estimate(pairs["G1"]);

        Assert.That(estimate.Measurements.Select(row => row.Role), Is.EqualTo([early, late]));
    }

    [Test]
    public void AGalaxyWithThousandsOfRowsCostsNoMemoryForItsPairs()
    {
        var random = new Random(1);
        Galaxy crowded = new(
            "LMC",
            Enumerable
                .Range(0, 4000)
                .Select(i => new Measurement(18 + random.NextDouble()) { Method = "TRGB", Reference = $"{i % 2}" })
        );
        long before = GC.GetAllocatedBytesForCurrentThread();

        _ = new RepeatedData([crowded], MethodFamilies.Standard);

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(4e6), "Its pairs are 128 MB.");
    }

    [Test]
    public void IndependentSourcesAreNotTakenForCopies() =>
        Assert.That(
            Mock.Value.Table.Rows.Sum(row => row.MeasurementCount),
            Is.EqualTo(Mock.Value.Catalog.Galaxies.Sum(galaxy => galaxy.Measurements.Count))
        );

    [Test]
    public void CosmicflowsAddsNoSecondVoteToHyperLedasValues()
    {
        Catalog leda = HyperLeda.Value.Catalog;
        string flows = Paths.Data("cosmicflows/cf4_vizier_votable.tsv");
        Catalog averages = Map(
            CatalogFile.Read(flows, new() { NameColumn = "PGC", ModulusColumn = "DM" }),
            row => row with { Method = "CF4" }
        );
        ConsensusTable merged = Estimated(Catalog.Merge(leda, CatalogFile.Read(flows))).Table;

        Assert.That(
            merged.Find("NGC 3384").Single().Distance!.Value.Modulus,
            Is.EqualTo(HyperLeda.Value.Table.Find("NGC 3384").Single().Distance!.Value.Modulus).Within(0.08)
        );

        // The merge also brings velocities, and the groups that they show are new evidence.
        Assert.That(
            ShareUnchanged(HyperLeda.Value.Table, Catalog.Merge(leda, averages), groups: false),
            Is.AtLeast(0.98)
        );
    }

    private static (Catalog Catalog, ConsensusTable Table) Estimated(Catalog catalog, bool groups = true) =>
        (catalog, new ConsensusFitter { Groups = groups }.Fit(catalog).Estimate(catalog));

    private static void AssertUnchanged((Catalog Catalog, ConsensusTable Table) alone, string disguise) =>
        Assert.That(
            ShareUnchanged(
                alone.Table,
                Catalog.Merge(alone.Catalog, Map(alone.Catalog, row => Disguised(row, disguise)))
            ),
            Is.AtLeast(0.98)
        );

    /// <summary>A merge lists its first catalog's galaxies first.</summary>
    private static double ShareUnchanged(ConsensusTable before, Catalog merged, bool groups = true) =>
        before
            .Rows.Zip(Estimated(merged, groups).Table.Rows, (a, b) => b.Distance?.Error / a.Distance?.Error ?? 1)
            .Average(ratio => ratio is > 0.9 and < 1.1 ? 1 : 0);

    private static Catalog Map(Catalog catalog, Func<Measurement, Measurement> change) =>
        new(catalog.Galaxies.Select(galaxy => galaxy.With(galaxy.Measurements.Select(change))), catalog.KeyColumns);

    private static Measurement Disguised(Measurement row, string disguise) =>
        disguise switch
        {
            "no method" => row with { Method = null },
            "unknown" => row with { Method = "mine" },
            "each unknown" => row with { Method = "x" + MethodTable.Plain(row.Method!) },
            "rounded" => row with { Modulus = DistanceModulus.FromMpc(ThreeDigits(row.DistanceMpc)) },
            "shifted" => row with { Modulus = row.Modulus + 0.02 },
            _ => row with { Modulus = Math.Round(row.Modulus - 0.13, 2), Reference = null },
        };

    private static double ThreeDigits(double value) =>
        double.Parse(Invariant($"{value:G3}"), System.Globalization.CultureInfo.InvariantCulture);

    /// <summary>Each galaxy has a Tully-Fisher modulus of ±0.4, and a second that differs by so much.</summary>
    private static Catalog Pairs(int galaxies, string? label, double scatter, double shift = 0)
    {
        var random = new Random(1);
        return new(
            from number in Enumerable.Range(1, galaxies)
            let modulus = Math.Round(30 + 4 * random.NextDouble(), 2)
            select new Galaxy(
                Invariant($"G{number}"),
                [
                    new(modulus, 0.4) { Method = "TF", Reference = "A" },
                    new(modulus + shift + Normal.Sample(random, 0, scatter), 0.4) { Method = label, Reference = "B" },
                ]
            )
        );
    }
}
