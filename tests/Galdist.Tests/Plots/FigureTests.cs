using System.Xml.Linq;
using Galdist.Checks;
using Galdist.Estimation;
using Galdist.Mcmc;
using Galdist.Models;
using Galdist.Plots;
using ScottPlot;
using ScottPlot.Plottables;
using SkiaSharp;

namespace Galdist.Tests.Plots;

/// <summary>What the figures plot. Log axes hold log₁₀ of the values.</summary>
public class FigureTests
{
    private static readonly ErrorTable Table = Mock.Linear(90);
    private static readonly ErrorModelFit Fit = ErrorModel.Linear.Fit(Table, ErrorKind.H, Mock.Quick);

    [Test]
    public void AGalaxyShowsItsMeasurementsAndTheFourNormals()
    {
        var galaxy = new Galaxy("A", [new(35, 0.2), new(30, 0.1), new(32.5)]);
        var estimate = new DistanceEstimate
        {
            MeasurementCount = 2,
            D = 50,
            Dmin = 1,
            Dmax = 99,
            H = 8,
            M = 4,
            P = 1,
            Q = 2,
            Dw = 20,
        };
        using Figure figure = galaxy.PlotMixture(estimate);

        // A normal falls to e^−½ at one σ.
        Assert.That(
            Series(figure.Panels[0]).Select(curve => curve.Last(point => point.Y > 0.6).X),
            Is.EqualTo(new[] { 58, 54, 21, 22 }).Within(1e-9)
        );
        Assert.That(
            Series(figure.Panels[1]).SelectMany(points => points).Select(point => point.X),
            Is.EqualTo(new[] { 10, 100, Math.Sqrt(1000) }).Within(1e-9)
        );
    }

    [Test]
    public void ErrorsAreSplitByNWithTheirRegressionLines()
    {
        using Figure figure = Mock.Table(90, 1, (distance, _) => 0.1 * distance * distance).PlotErrors(splitAt: 4);

        Assert.That(figure.Panels.Select(panel => Series(panel)[0].Count), Is.EqualTo(new[] { 60, 30 }));
        Assert.That(Series(figure.Panels[1]), Has.Length.EqualTo(4));
        Assert.That(
            Series(figure.Panels[1]).SelectMany(points => points).Select(point => point.Y - 2 * point.X),
            Is.All.EqualTo(-1).Within(1e-9)
        );
        Assert.That(
            (figure.Panels[0].Axes.Bottom.Label.Text, figure.Panels[0].Axes.Left.Label.Text),
            Is.EqualTo(("Distance (Mpc)", "Error (Mpc)"))
        );
    }

    [Test]
    public void TheTwoRangesOfNDoNotOverlap()
    {
        using Figure figure = Table.PlotErrors(splitAt: 4);
        Assert.That(
            figure.Panels.Select(panel => panel.Axes.Title.Label.Text),
            Is.EqualTo(new[] { "N ≤ 3: 60 galaxies", "N > 3: 30 galaxies" })
        );
    }

    [Test]
    public void TheRunningMedianOfRelativeErrorsIgnoresAWildOne()
    {
        using Figure figure = new ErrorTable(
            Table.Rows.Select((row, i) => row with { H = (i == 40 ? 10 : 0.1) * row.D, M = null })
        ).PlotRelativeErrors();
        IReadOnlyList<Coordinates>[] series = Series(figure.Panels.Single());

        Assert.That(series[0].Max(point => point.Y), Is.EqualTo(1).Within(1e-9));
        Assert.That(series[1].Select(point => point.Y), Has.Exactly(series[1].Count).EqualTo(-1).Within(1e-9));
        Assert.That(series[1].Select(point => point.X).Distinct().ToArray(), Is.Ordered.And.Length.GreaterThan(4));
        Assert.That(
            () => new ErrorTable(Table.Rows.Select(row => row with { H = null, M = null })).PlotRelativeErrors(),
            Throws.TypeOf<UnsuitableDataException>().With.Message.Contains("no errors")
        );
    }

    [Test]
    public void ThresholdsKeepTheirGalaxies()
    {
        using Figure figure = Table.PlotThresholds(ErrorKind.M, 2, 4, 9);
        Assert.That(Series(figure.Panels[0])[..2].Select(points => points.Count), Is.EqualTo(new[] { 90, 30 }));
    }

    [Test]
    public void SigmasAreShownWithTheModelsF()
    {
        using Figure figure = new ErrorTable(Table.Rows.Select(row => row with { SigmaH = row.H / 10 })).PlotSigmas(
            Fit
        );
        IReadOnlyList<Coordinates>[] series = Series(figure.Panels.Single());

        Assert.That(series[0].Select(point => point.Y - point.X), Has.Exactly(90).EqualTo(-1).Within(1e-9));
        Assert.That(
            series[^1].Select(point => Math.Pow(10, point.Y - point.X)),
            Is.All.EqualTo(Fit.Summary["f"].Percentiles.Median).Within(1e-9)
        );
    }

    [Test]
    public void ACornerPlotHasTheContoursAndPercentilesOfAStandardNormal()
    {
        var sampler = new EnsembleSampler(Mcmc.EnsembleSamplerTests.Bowl, "x", "y");
        using Figure figure = sampler.Run(sampler.StartAround([0, 0], 100, [1, 1]), 10_000, thin: 20).PlotCorner();
        double[] radii =
        [
            .. figure
                .Panels[1]
                .GetPlottables<ContourLines>()
                .Single()
                .Lines!.Select(line => line.Path.Points.Average(p => double.Hypot(p.X, p.Y)))
                .Order(),
        ];

        // 1 − exp(−r²/2) of the mass lies within r. Some 30,000 independent samples, and smoothing, leave about 2%.
        Assert.That(
            radii,
            Is.EqualTo(new[] { Math.Sqrt(-2 * Math.Log(0.32)), Math.Sqrt(-2 * Math.Log(0.05)) }).Within(3).Percent
        );
        Assert.That(
            Series(figure.Panels[0]).Select(line => line[0].X),
            Is.EqualTo(new[] { -0.994, 0, 0.994 }).Within(0.04)
        );
        Assert.That(
            figure.Panels[2].Axes.Title.Label.Text,
            Does.Match(@"^y = -?0\.0\d+ \+(0\.9|1\.0)\d+ −(0\.9|1\.0)\d+$")
        );
    }

    [Test]
    public void ATraceFollowsAWalker()
    {
        Chain chain = Fit.Chain!;
        using Figure figure = Fit.PlotTrace();
        Assert.That(Series(figure.Panels[1])[^1].Select(point => point.Y), Is.EqualTo(chain.Trace("a", 0)));
        Assert.That(
            (Series(figure.Panels[1])[^1][^1].X, figure.Panels[1].Axes.Left.Label.Text),
            Is.EqualTo((3000.0, "a (Mpc)"))
        );
    }

    [Test]
    public void PIsTheShareAboveTheDiagonalAndIsPlottedAgainstTheThreshold()
    {
        ScanResult scan = new ThresholdScan { FitOptions = Mock.Quick }.Run(ErrorModel.Linear, Table, ErrorKind.H);
        using Figure discrepancies = scan.Rows.PlotDiscrepancy(),
            single = scan.Rows[1].Check.PlotDiscrepancy(),
            values = scan.PlotPValues();
        static double Above(IReadOnlyList<Coordinates> points) => points.Average(point => point.Y > point.X ? 1 : 0);

        Assert.That(
            Series(discrepancies.Panels[0])[..3].Select(Above),
            Is.EqualTo(scan.Rows.Select(row => row.Check.PValue))
        );
        Assert.That(Above(Series(single.Panels[0])[0]), Is.EqualTo(scan.Rows[1].Check.PValue));
        Assert.That(
            Series(values.Panels[0])[0],
            Is.EqualTo(scan.Rows.Select((row, i) => new Coordinates(i + 1, row.Check.PValue!.Value)))
        );
    }

    [Test]
    public void PosteriorDrawsLieOverTheData()
    {
        using Figure figure = Fit.PlotPosterior();
        IReadOnlyList<Coordinates>[] series = Series(figure.Panels[0]);

        Assert.That(
            series[0].Select(point => Math.Pow(10, point.Y)),
            Is.EqualTo(Table.Rows.Select(row => row.H)).Within(1e-9)
        );
        Assert.That(
            series[1].Select(point => Math.Pow(10, point.Y) - Fit.PosteriorDraws[0][0] * Math.Pow(10, point.X)),
            Is.All.EqualTo(Fit.PosteriorDraws[0][1]).Within(1e-9)
        );
    }

    [Test]
    public void PredictionsOutOfRangeAreMarked()
    {
        var catalog = new Catalog([new Galaxy("in", [new(30)]), new Galaxy("out", [new(40)])]);
        using Figure figure = new ErrorPredictor { Fits = [Fit] }
            .Predict(catalog)
            .PlotPredictions();
        Scatter marked = figure
            .Panels.Single()
            .GetPlottables<Scatter>()
            .Single(series => series.MarkerShape == MarkerShape.Eks);
        Assert.That(marked.Data.GetScatterPoints().Single().X, Is.EqualTo(3).Within(1e-9));
    }

    [Test]
    public void ARestyledFigureSavesAsPngWithItsLabelsDrawn()
    {
        using var folder = new TempFolder();
        using Figure figure = Fit.PlotPosterior();
        (figure.Width, figure.Height) = (640, 400);
        figure.Save(folder["labelled.PNG"]);
        figure.Panels[0].Axes.Left.Label.ForeColor = Colors.White;
        using SKBitmap labelled = SKBitmap.Decode(folder["labelled.PNG"]),
            blank = SKBitmap.Decode(figure.ToPng());

        Assert.That((labelled.Width, labelled.Height), Is.EqualTo((640, 400)));
        Assert.That(labelled.Pixels.Zip(blank.Pixels).Count(pair => pair.First != pair.Second), Is.InRange(100, 2000));
        Assert.That(
            () => figure.Save(folder["figure.pdf"]),
            Throws.ArgumentException.With.Message.Contains(".png or .svg")
        );
    }

    [Test]
    public void ANameStaysTextInSvg()
    {
        using Figure figure = new Galaxy(
            "<script>alert(1)</script>&",
            [new(31, 0.2) { Method = "<b>" }, new(31.2, 0.2)]
        ).PlotMixture();
        XElement[] elements = [.. XDocument.Parse(figure.ToSvg()).Descendants()];

        Assert.That(
            elements.Select(element => element.Name.LocalName),
            Has.None.EqualTo("script").And.None.EqualTo("b")
        );
        Assert.That(
            elements.Where(element => element.Name.LocalName == "text").Select(text => text.Value),
            Has.Some.Contains("<script>alert(1)</script>&")
        );
    }

    internal static IReadOnlyList<Coordinates>[] Series(Plot panel) =>
        [.. panel.GetPlottables<Scatter>().Select(series => series.Data.GetScatterPoints())];
}
