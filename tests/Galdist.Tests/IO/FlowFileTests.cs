using Galdist.Flow;
using Galdist.IO;
using Galdist.IO.Tables;

namespace Galdist.Tests.IO;

public class FlowFileTests
{
    internal static string Stored(string name) => Paths.Fixture($"flow-v1/{name}");

    internal static FlowModel Model { get; } = FlowModelFile.Read(Stored("model.json"));

    [Test]
    public void ATableReadsBackExactly([Values("csv", "ecsv", "vot", "fits")] string format)
    {
        using var folder = new TempFolder();
        FlowTable table =
            Model.Estimate(new GalaxyTable([.. ((string[])["A2", "Still", "Bare", "Nobody"]).Select(Named)]));
        FlowTableFile.Write(table, folder[$"t.{format}"]);
        FlowTable read = FlowTableFile.Read(folder[$"t.{format}"]);

        Assert.That(read.Rows.Select(Values), Is.EqualTo(table.Rows.Select(Values)));
        Assert.That(read.Rows[3].Flags, Is.EqualTo(FlowFlags.NoDistance));
        Assert.That(read.Cosmology, Is.EqualTo(format == "csv" ? null : Model.Cosmology));
    }

    [Test]
    public void VersionOneOpens([Values("csv", "ecsv", "vot", "fits")] string format)
    {
        FlowTable table = FlowTableFile.Read(Stored($"distances.{format}"));

        Assert.That(table.Rows.Select(row => row.Name), Is.EqualTo(["A1", "A2", "A3", "Field", "Still", "Bare"]));
        Assert.That(table.Rows.Select(row => row.MemberCount), Is.EqualTo(new int?[] { 3, 3, 3, null, null, null }));
        Assert.That(
            table.Rows.Select(row => row.Distance!.Value.Modulus),
            Is.EqualTo(table.Rows.Select(row => Model.Estimate(row.Name).Distance.Modulus)).Within(0.02)
        );
        Assert.That((Model.Cosmology.HubbleConstant, Model.Cosmology.MatterDensity), Is.EqualTo((70, 0.3)));
    }

    [Test]
    public void TheColumnsAreTheSameWithoutAnyPosition()
    {
        using var folder = new TempFolder();
        FlowTableFile.Write(Model.Estimate(new GalaxyTable([Named("Still")])), folder["t.csv"]);

        Assert.That(
            File.ReadLines(folder["t.csv"]).First().Split(',').Select(header => header.Split(' ')[0]),
            Is.EqualTo(
                (
                    "name mu e_mu mu16 mu84 mu02 mu98 D D16 D84 mu_direct e_mu_direct mu_redshift e_mu_redshift "
                    + "kpc_per_arcsec group members flags ra dec vcmb"
                ).Split(' ')
            )
        );
        Assert.That(FlowTableFile.Read(folder["t.csv"]).Rows.Single().Flags, Is.EqualTo(FlowFlags.NoRedshift));
    }

    [Test]
    public void ResultsAreNotTakenForMeasurements()
    {
        using var folder = new TempFolder();
        FlowTableFile.WriteGroups(Model, folder["groups.csv"]);
        foreach (string path in (string[])[Stored("distances.csv"), Stored("distances.fits"), folder["groups.csv"]])
        {
            Assert.That(
                () => CatalogFile.Read(path),
                Throws.TypeOf<TableFormatException>().With.Message.Contains("own distances")
            );
            Assert.That(
                CatalogFile.Read(
                    path,
                    new() { NameColumn = "name", ModulusColumn = "mu", ErrorColumn = "e_mu" }
                ).Source.Warnings,
                Has.Some.Contains("own distances")
            );
        }
    }

    [Test]
    public void AGroupHasItsMembersAndTheirMeanVelocity()
    {
        using var folder = new TempFolder();
        FlowTableFile.WriteGroups(Model, folder["groups.csv"]);
        Dictionary<string, string> group = Texts.PlainCsv(folder["groups.csv"]).Single();

        Assert.That(group["member_names"].Trim('"').Split("; "), Is.EquivalentTo(["A1", "A2", "A3"]));
        Assert.That(group.Number("vcmb (km/s)"), Is.EqualTo((3200 + 3290 + 3150) / 3.0).Within(0.01));
    }

    [Test]
    public void AFlowModelServesAsAConsensusModel() =>
        Assert.That(ConsensusModelFile.Read(Stored("model.json")).ToJson(), Is.EqualTo(Model.Consensus.ToJson()));

    private static GalaxyFacts Named(string name) => new() { Names = [name] };

    private static object Values(FlowRow row) =>
        (row with { Facts = GalaxyFacts.None }, row.Facts.Position, row.Facts.CmbVelocity);
}
