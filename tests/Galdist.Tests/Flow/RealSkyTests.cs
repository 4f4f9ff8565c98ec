using Galdist.Checks;
using Galdist.Consensus;
using Galdist.Flow;
using Galdist.IO;

namespace Galdist.Tests.Flow;

public class RealSkyTests
{
    private static FlowModel Cosmicflows =>
        field ??= Fit(CatalogFile.Read(Paths.Data("cosmicflows/cf4_vizier_votable.tsv")));

    [Test]
    public void HiddenGalaxiesOfCosmicflowsAreHeld()
    {
        IReadOnlyList<RedshiftCheckRow> rows = Check(Cosmicflows);
        (RedshiftCheckRow flow, RedshiftCheckRow hubbleLaw, RedshiftCheckRow withOwn) = (rows[0], rows[1], rows[2]);

        Assert.That(flow.WithinOneSigma, Is.InRange(0.66, 0.78));
        Assert.That(flow.WithinTwoSigma, Is.InRange(0.93, 0.98));
        Assert.That(flow.BeyondThreeSigma, Is.AtMost(0.01));
        Assert.That(flow.LogDensity - hubbleLaw.LogDensity, Is.AtLeast(0.55));
        Assert.That(flow.MedianMiss, Is.AtMost(0.15));
        Assert.That(withOwn.WithinOneSigma, Is.InRange(0.62, 0.75));
        Assert.That(withOwn.MedianMiss, Is.AtMost(0.19));
    }

    [Test]
    public void OnHyperLedaTheFlowBeatsTheHubbleLaw()
    {
        GalaxyTable velocities = GalaxyTableFile.Read(Paths.Data("galaxies/ned_velocities.txt"));
        IReadOnlyList<RedshiftCheckRow> rows = Check(
            Fit(CatalogFile.Read(Paths.Data(Paths.HyperLeda)).WithGalaxyTable(velocities))
        );
        Assert.That(rows[0].LogDensity - rows[1].LogDensity, Is.AtLeast(0.45));
    }

    [Test]
    public void PreciseDistancesHardlyMove()
    {
        FlowRow[] precise = [.. Cosmicflows.Estimate(Cosmicflows.Catalog).Rows.Where(row => row.Direct?.Error < 0.08)];
        Assert.That(
            precise.Average(row =>
                Math.Abs(row.Distance!.Value.Modulus - row.Direct!.Value.Modulus) < row.Direct.Value.Error ? 1 : 0
            ),
            Is.AtLeast(0.9)
        );
    }

    [Test]
    public void M87IsInVirgoAndSoIsASlowGalaxyBesideIt()
    {
        FlowEstimate m87 = Cosmicflows.Estimate("PGC 41361"),
            slow = Cosmicflows.Estimate(m87.Facts.Position!.Value, Velocity.Heliocentric(-100));

        Assert.That(m87.Distance.Modulus, Is.EqualTo(31.1).Within(0.1));
        Assert.That(m87.Group!.Members, Has.Count.GreaterThan(50));
        Assert.That(m87.Group.Distance.Error, Is.InRange(0.04, 0.15));
        Assert.That(slow.Direct, Is.Null);
        Assert.That(slow.Group == m87.Group || slow.Flags.HasFlag(FlowFlags.TwoPeaks));
    }

    /// <summary>Tully et al. (2023) give 74.6 ± 0.8.</summary>
    [Test]
    public void TheGroupsOfCosmicflowsGiveTheirAuthorsH0()
    {
        Catalog groups = CatalogFile.Read(Path.GetDirectoryName(Paths.Data("cosmicflows/cf4_groups/table4.dat.gz"))!);
        Assert.That(Fit(groups).Cosmology.HubbleConstant, Is.EqualTo(74.6).Within(0.6));
    }

    private static FlowModel Fit(Catalog catalog) => new FlowFitter().Fit(catalog, new ConsensusFitter().Fit(catalog));

    private static IReadOnlyList<RedshiftCheckRow> Check(FlowModel model) =>
        new RedshiftCheck().Run(model.Catalog, model.Consensus).Overall;
}
