using Galdist.Flow;
using Galdist.IO;
using Galdist.Simulation;

namespace Galdist.Tests.Simulation;

public class MockSkyTests
{
    private static readonly CatalogSimulator Simulator = new() { IncludeRedshifts = true };

    [Test]
    public void TheCommandMakesTheExampleAndItReadsBack()
    {
        string path = Path.Combine(Paths.Root, "samples", "example-sky.csv");
        Assert.That(
            Run.Galdist("simulate", "--galaxies", "800", "--redshifts").Succeeded().Lines,
            Is.EqualTo(File.ReadAllLines(path))
        );

        Catalog catalog = CatalogFile.Read(path);
        Assert.That((catalog.Galaxies.Count, catalog.Unmeasured.Count), Is.EqualTo((720, 80)));
        Assert.That(catalog.Galaxies.Count(galaxy => galaxy.Facts.Velocity is null), Is.EqualTo(40));
    }

    [Test]
    public void AGalaxyIsTheSameWhateverTheSize() =>
        Assert.That(
            Simulator.Simulate(50).Galaxies.Take(9).Select(one => one.Facts),
            Is.EqualTo(Simulator.Simulate(9).Galaxies.Select(one => one.Facts))
        );

    /// <summary>Some 2,000 galaxies that move by 250 km/s give the mean to 6 km/s, and the dipole to 10.</summary>
    [Test]
    public void FarGalaxiesFollowTheHubbleLawAndTheBulkFlow()
    {
        CatalogSimulator simulator = Simulator with
        {
            HubbleConstant = 80,
            BulkFlowSpeed = 500,
            BulkFlowDirection = new(40, 10),
        };
        var cosmology = new Cosmology { HubbleConstant = 80 };
        var far = (
            from galaxy in simulator.Simulate(30_000).Galaxies
            where galaxy is { TrueDistanceMpc: > 130, Facts.Velocity: not null }
            let z = cosmology.RedshiftAt(galaxy.TrueDistanceMpc!.Value)
            let cosine = galaxy.Position!.Value.ToVector().Dot(simulator.BulkFlowDirection.ToVector())
            select (Cosine: cosine, Peculiar: (galaxy.Facts.CmbVelocity!.Value - Velocity.SpeedOfLight * z) / (1 + z))
        ).ToArray();
        (double mean, double dipole) = MathNet.Numerics.Fit.Line(
            [.. far.Select(one => one.Cosine)],
            [.. far.Select(one => one.Peculiar)]
        );

        // Infall adds up to some 30 km/s.
        Assert.That(mean, Is.Zero.Within(50));
        Assert.That(dipole, Is.EqualTo(500).Within(50));
    }
}
