using Galdist.Estimation;
using Galdist.IO;
using Galdist.IO.Tables;
using Galdist.Models;

namespace Galdist.Tests.IO;

/// <summary>Tables that release 1.0.0 wrote open whole. Their CSV text is the record of what they hold.</summary>
public class StoredTableTests
{
    [Test]
    public void VersionOneOfTheErrorTableOpensWhole([Values("csv", "ecsv", "vot", "fits")] string extension)
    {
        ErrorTable table = ErrorTableFile.Read(Paths.Fixture($"v1/errors.{extension}"));
        using var again = new MemoryStream();
        ErrorTableFile.Write(table, again);

        Assert.That(again.ToArray(), Is.EqualTo(File.ReadAllBytes(Paths.Fixture("v1/errors.csv"))));
        Assert.That(table.Rows.Select(row => row.Source), Is.EqualTo(Enum.GetValues<ErrorSource>()));
        Assert.That(
            (table.Rows[0].Name, table.Seed, table.Draws),
            Is.EqualTo(extension == "csv" ? ("=A é", null, null) : ("=A é", (long?)7, (int?)10_000))
        );
    }

    [Test]
    public void VersionOneOfThePredictionTableOpensWhole([Values("csv", "ecsv", "vot", "fits")] string extension)
    {
        PredictionTable table = PredictionTableFile.Read(Paths.Fixture($"v1/predictions.{extension}"));
        using var again = new MemoryStream();
        PredictionTableFile.Write(table, again);
        Assert.That(again.ToArray(), Is.EqualTo(File.ReadAllBytes(Paths.Fixture("v1/predictions.csv"))));
    }

    [Test]
    public void ANewerTableIsRefused()
    {
        using var folder = new TempFolder();
        string path = folder.Write(
            "new.ecsv",
            File.ReadAllText(Paths.Fixture("v1/errors.ecsv"))
                .Replace("galdfmt: 1", "galdfmt: 2", StringComparison.Ordinal)
        );
        Assert.That(
            () => ErrorTableFile.Read(path),
            Throws.TypeOf<TableFormatException>().With.Message.Contains("table format 2")
        );
    }
}
