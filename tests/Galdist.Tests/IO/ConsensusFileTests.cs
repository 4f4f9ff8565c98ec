using Galdist.Consensus;
using Galdist.IO;
using Galdist.IO.Tables;

namespace Galdist.Tests.IO;

public class ConsensusFileTests
{
    private static readonly string[] Extensions = ["csv", "ecsv", "vot", "fits"];

    private static string StoredModel => File.ReadAllText(Paths.Fixture("consensus-v1/model.json"));

    [Test]
    public void ASavedModelEstimatesAsTheOriginal()
    {
        using var folder = new TempFolder();
        Catalog catalog = new ConsensusMock(200).Catalog;
        MethodFamilies families = MethodFamilies.Standard.WithFamily("tip", "TRGB").WithAnchors("SBF");
        ConsensusModel model = new ConsensusFitter
        {
            MethodFamilies = families,
            MaxSweeps = 20,
            Seed = 7,
        }.Fit(catalog);

        ConsensusModelFile.Write(model, folder["model.json"]);
        ConsensusModel loaded = ConsensusModelFile.Read(folder["model.json"]);

        Assert.That(loaded.Estimate(catalog).Rows, Is.EqualTo(model.Estimate(catalog).Rows));
        Assert.That(loaded.Families, Is.EqualTo(model.Families));
        Assert.That(loaded.Sources, Is.EqualTo(model.Sources));
        Assert.That(loaded.ToJson(), Is.EqualTo(model.ToJson()));
    }

    [TestCase("\"formatVersion\": 1", "\"formatVersion\": 3", "Upgrade Galdist")]
    [TestCase("galdist-consensus-model", "galdist-error-model", "not a Galdist consensus model file")]
    [TestCase("\"rho\": {\"mean\": ", "\"rho\": {\"mean\": -", "\"families[0].rho.mean\" is not a number from")]
    [TestCase("\"zeroPoint\"", "\"zero\"", "\"families[0].zeroPoint\" is missing")]
    [TestCase("\"name\": \"SBF\"", "\"name\": \"trgb\"", "\"families\" is not a list that names each once")]
    [TestCase("\"sources\": [", "\"sources\": [[", "its JSON is invalid at line")]
    public void ADamagedModelIsRefused(string before, string after, string message) =>
        Assert.That(
            () => ConsensusModel.FromJson(StoredModel.Replace(before, after, StringComparison.Ordinal)),
            Throws.TypeOf<FormatException>().With.Message.Contain(message)
        );

    [TestCaseSource(nameof(Extensions))]
    public void ATableReadsBackWhole(string extension)
    {
        using var folder = new TempFolder();
        ConsensusTable table = new(
            [
                new()
                {
                    Keys = ["A, b", "J1"],
                    MeasurementCount = 3,
                    FamilyCount = 2,
                    Distance = new(29.1, 29.3, 29.4, 29.5, 30 - 1 / 3.0),
                    Flags = ~ConsensusFlags.NoDistance & (ConsensusFlags)127,
                },
                new()
                {
                    Keys = ["B", ""],
                    MeasurementCount = 1,
                    FamilyCount = 1,
                    Distance = new(1, 2, 3, 4, 5),
                },
                new()
                {
                    Keys = ["C", "J3"],
                    MeasurementCount = 0,
                    FamilyCount = 0,
                    Distance = null,
                    Flags = ConsensusFlags.NoDistance,
                },
            ],
            ["objname", "j2000"]
        )
        {
            Seed = 5,
        };

        ConsensusTableFile.Write(table, folder[$"table.{extension}"]);
        ConsensusTable read = ConsensusTableFile.Read(folder[$"table.{extension}"]);

        Assert.That(read.Rows, Is.EqualTo(table.Rows));
        Assert.That(read.KeyColumns, Is.EqualTo(table.KeyColumns));
        Assert.That(read.Seed, Is.EqualTo(extension == "csv" ? null : 5));
    }

    [TestCaseSource(nameof(Extensions))]
    public void VersionOneStillOpens(string extension)
    {
        ConsensusTable stored = ConsensusTableFile.Read(Paths.Fixture($"consensus-v1/distances.{extension}"));

        ConsensusTable now = ConsensusModel
            .FromJson(StoredModel)
            .Estimate(CatalogFile.Read(Paths.Fixture("consensus-v1/catalog.csv")));

        static IEnumerable<double> Numbers(ConsensusTable table) =>
            table.Rows.SelectMany(row =>
                new[] { row.MeasurementCount, (int)row.Flags, row.Distance!.Value.Modulus, row.Distance.Value.Error }
            );
        Assert.That(stored.Rows, Has.Count.EqualTo(3));
        Assert.That(Numbers(now), Is.EqualTo(Numbers(stored)).Within(1e-3));
    }

    [TestCase("consensus-v1/spellings.csv", "consensus-v1/spellings-", "tip")]
    [TestCase("consensus-v2/catalog.csv", "consensus-v2/", "TRGB")]
    public void AStoredModelKeepsItsOwnFamilies(string rows, string prefix, string familyOfTip)
    {
        Catalog catalog = CatalogFile.Read(Paths.Fixture(rows));
        ConsensusTable stored = ConsensusTableFile.Read(Paths.Fixture($"{prefix}distances.csv"));
        ConsensusModel loaded = ConsensusModelFile.Read(Paths.Fixture($"{prefix}model.json"));

        static IEnumerable<double> Numbers(ConsensusTable table) =>
            table.Rows.SelectMany(row =>
                new[] { row.FamilyCount, row.Distance!.Value.Modulus, row.Distance.Value.Error }
            );
        foreach (ConsensusModel model in new[] { loaded, ConsensusModel.FromJson(loaded.ToJson()) })
        {
            Assert.That(model.MethodFamilies.FamilyOf("tip"), Is.EqualTo(familyOfTip));
            Assert.That(Numbers(model.Estimate(catalog)), Is.EqualTo(Numbers(stored)).Within(1e-3));
            Assert.That(model.Estimate(catalog).Warnings, Has.None.Contain("sources"));
        }
    }

    [Test]
    public void AStoredModelKeepsItsRepeatsAndFloors()
    {
        Galaxy galaxy = CatalogFile.Read(Paths.Fixture("consensus-v2/catalog.csv"))["G0"];
        ConsensusModel model = ConsensusModelFile.Read(Paths.Fixture("consensus-v2/model.json"));

        Assert.That(
            model.Estimate(galaxy).Measurements.TakeLast(2).Select(row => row.Role),
            Is.EqualTo([MeasurementRole.Copy, MeasurementRole.NoMethod])
        );
        Assert.That(model.Families.Single(family => family.Name == "TRGB").ErrorFloor, Is.EqualTo(0.1));
    }

    [TestCase("consensus-v1/model.json")]
    [TestCase("consensus-v2/model.json")]
    public void ALoadedModelsFamiliesCanBeFittedAgain(string file)
    {
        var fitter = new ConsensusFitter { MaxSweeps = 20 };
        Catalog catalog = new ConsensusMock(100).Catalog;
        MethodFamilies loaded = ConsensusModelFile.Read(Paths.Fixture(file)).MethodFamilies;

        ConsensusModel again = (fitter with { MethodFamilies = loaded }).Fit(catalog);

        Assert.That(again.Families, Is.EqualTo(fitter.Fit(catalog).Families));
        Assert.That(again.Warnings, Has.None.Contain("no method"));
    }

    [Test]
    public void OneKindOfTableDoesNotPassForAnother()
    {
        Assert.That(
            () => CatalogOrTable.Read(Paths.Fixture("consensus-v1/distances.csv")),
            Throws.TypeOf<TableFormatException>().With.Message.Contain("it is a consensus table")
        );
        Assert.That(
            () => ConsensusTableFile.Read(Paths.Fixture("v1/errors.ecsv")),
            Throws.TypeOf<TableFormatException>().With.Message.Contain("not a consensus table")
        );
    }
}
