using Galdist.Checks;
using Galdist.Consensus;
using Galdist.Plots;
using ScottPlot;
using ScottPlot.Plottables;
using static Galdist.Tests.Plots.FigureTests;

namespace Galdist.Tests.Plots;

/// <summary>What the figures of the consensus plot.</summary>
public class ConsensusFigureTests
{
    private static readonly Catalog Catalog = new ConsensusMock(300).Catalog;
    private static readonly ConsensusModel Model = new ConsensusFitter().Fit(Catalog);

    [Test]
    public void AGalaxyShowsItsDistanceReferencesCopiesAndOutliers()
    {
        var galaxy = new Galaxy(
            "A",
            [
                new(30, 0.05) { Method = "TRGB", Reference = "first" },
                new(30, 0.05) { Method = "TRGB", Reference = "again" },
                new(30.04, 0.05) { Method = "TRGB", Reference = "second" },
                new(30.1, 0.2) { Method = "SBF", Reference = "other" },
                new(38, 0.2) { Method = "SBF", Reference = "wild" },
            ]
        );
        using Figure figure = galaxy.PlotConsensus(ConsensusModel.Default);
        Scatter copy = figure.Panels[1].GetPlottables<Scatter>().Single(s => s.MarkerShape == MarkerShape.OpenCircle);

        Assert.That(
            figure.Panels[0].Axes.Title.Label.Text,
            Is.EqualTo($"A: {ConsensusModel.Default.Estimate(galaxy)}")
        );
        Assert.That(copy.Data.GetScatterPoints().Single().X, Is.EqualTo(30));
        Assert.That(figure.Panels[1].Axes.GetLimits().Right, Is.LessThan(32));
        Assert.That(figure.ToSvg(), Does.Contain("again").And.Contain("wild").And.Contain("38.00 (outlier)"));
    }

    [Test]
    public void RowsThatAreSetAsideAreDrawnAndNamed()
    {
        var galaxy = new Galaxy("A", [new(30, 0.4) { Method = "TF" }, new(30.1, 0.2), new(30.2, 5) { Method = "FP" }]);
        using Figure figure = galaxy.PlotConsensus(ConsensusModel.Default);

        Assert.That(Series(figure.Panels[1]).Sum(points => points.Count), Is.EqualTo(3));
        Assert.That(figure.ToSvg(), Does.Contain("no method of its own").And.Contain("too rough"));
    }

    [Test]
    public void ACrowdedGalaxyKeepsEveryPointAndNamesOnlyItsFamilies()
    {
        using Figure figure = new Galaxy(
            "A",
            Enumerable
                .Range(0, 700)
                .Select(i => new Measurement(30 + i / 2e3, 0.1) { Method = "TRGB", Reference = "ref" })
        ).PlotConsensus(ConsensusModel.Default);

        Assert.That(Series(figure.Panels[1]).Sum(points => points.Count), Is.EqualTo(700));
        Assert.That(figure.Height, Is.LessThan(2000));
        Assert.That(figure.ToSvg(), Does.Contain("TRGB (700)"));
    }

    [Test]
    public void MethodsShowTheirZeroPointsAndBothErrors()
    {
        using Figure figure = Model.PlotMethods();
        FamilyCalibration[] families = [.. Model.Families.Where(family => family.IsConstrained)];
        double[] Values(int panel, int series) => [.. Series(figure.Panels[panel])[series].Select(point => point.X)];

        Assert.That(families, Has.Length.GreaterThan(1));
        Assert.That(Values(0, 0), Is.EqualTo(families.Select(family => family.ZeroPoint.Mean)));
        Assert.That(Values(1, 0), Is.EqualTo(families.Select(family => family.QuotedError)));
        Assert.That(Values(1, 1), Is.EqualTo(families.Select(family => family.RealError?.Mean)));
        Assert.That(
            () => ConsensusModel.Default.PlotMethods(),
            Throws.TypeOf<UnsuitableDataException>().With.Message.Contains("built-in")
        );
    }

    [Test]
    public void HeldOutSharesAreShownOverallAndByN()
    {
        HoldoutResult result = new HoldoutCheck().Run(Catalog);
        using Figure figure = result.PlotHoldout();
        HoldoutRow[] rows = [.. result.Overall, .. result.ByMeasurements];

        Assert.That(
            figure.Panels.Select(panel => Series(panel)[0][0].Y),
            Is.EqualTo(new[] { 0.683, 0.954 }).Within(1e-3)
        );
        Assert.That(
            Series(figure.Panels[0])[1].Select(point => point.Y),
            Is.EqualTo(rows.Where(row => row.Kind is null).Select(row => row.WithinOneSigma))
        );
        Assert.That(
            Series(figure.Panels[1])[2].Select(point => point.Y),
            Is.EqualTo(rows.Where(row => row.Kind == IntervalKind.H).Select(row => row.WithinTwoSigma))
        );
    }
}
