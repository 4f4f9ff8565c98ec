using System.Globalization;
using Galdist.Mcmc;
using Galdist.Plots;
using MathNet.Numerics.Distributions;
using ScottPlot;
using ScottPlot.Plottables;

namespace Galdist.Tests.Plots;

/// <summary>Figures and summaries of columns that are far from a standard normal.</summary>
public class AwkwardChainTests
{
    private const string LongName = "log_stellar_mass_within_the_effective_radius of the host";

    [Test]
    public void ATraceShowsTheWalkerThatTheVerdictNames([Values(32, 100)] int walkers)
    {
        Chain chain = Draws("x", (z, walker) => walker == walkers - 3 ? 9 : z, walkers);
        using Figure figure = chain.PlotTrace();
        Assert.That(
            figure.Panels[0].GetPlottables<Scatter>().Last().Data.GetScatterPoints().Select(point => point.Y),
            Is.All.EqualTo(9)
        );
        Assert.That(figure.Panels[0].Axes.Title.Label.Text, Does.EndWith($"walker {walkers - 3}"));
    }

    [Test]
    public void TicksOfAJulianDateCountFromAnOrigin([Values] bool isTrace)
    {
        Chain chain = Draws("t", (z, _) => 2459000.5 + 2e-5 * z);
        using Figure figure = isTrace ? chain.PlotTrace() : chain.PlotCorner();
        figure.ToPng();
        IAxis axis = isTrace ? figure.Panels[0].Axes.Left : figure.Panels[0].Axes.Bottom;
        Tick[] ticks = [.. axis.TickGenerator.Ticks.Where(tick => tick.IsMajor)];

        Assert.That(axis.Label.Text, Is.EqualTo("t − 2459000.5"));
        Assert.That(ticks, Has.Length.AtLeast(2));
        Assert.That(
            ticks.Select(tick => 2459000.5 + double.Parse(tick.Label, CultureInfo.InvariantCulture)),
            Is.EqualTo(ticks.Select(tick => tick.Position)).Within(1e-8)
        );
    }

    [Test]
    public void ALongTitleIsWrappedWhole()
    {
        using Figure figure = Draws(LongName, (z, _) => z).WithDerived("y", p => p[0]).PlotCorner();
        string[] lines = figure.Panels[0].Axes.Title.Label.Text.Split('\n');
        Assert.That(lines, Has.All.Length.LessThan(36));
        Assert.That(string.Concat(lines).Replace(" ", ""), Does.StartWith(LongName.Replace(" ", "")));
    }

    [Test]
    public void EquallyLikelyWholeNumbersHaveALevelHistogram([Values(2, 8, 32)] int values)
    {
        using Figure figure = Draws("n", (_, walker) => walker % values).PlotCorner();
        AxisLimits limits = figure.Panels[0].Axes.GetLimits();
        Assert.That(
            new[] { limits.Left, limits.Right, limits.Top },
            Is.EqualTo(new[] { -0.5, values - 0.5, 1.08 / values }).Within(1e-9)
        );
    }

    [Test]
    public void AConstantColumnIsDrawnAndSaidToBeConstant([Values(0, 2.5)] double value)
    {
        using Figure figure = Draws("x", (z, _) => z).WithDerived("c", _ => value).PlotCorner();
        Assert.That(figure.ToSvg(), Does.Contain(FormattableString.Invariant($"c = {value} (constant)")));
    }

    [Test]
    public void AHeavyTailDoesNotRoundThePercentilesAway()
    {
        Chain chain = Draws("x", (z, walker) => walker switch { < 10 => 0.1, < 22 => 1, < 31 => 10, _ => 1e4 + z });
        Assert.That(chain.Summarize().ToString(), Does.Match(@" 0\.10 +1\.00 +10\.00 "));
    }

    private static Chain Draws(string name, Func<double, int, double> ofNormalAndWalker, int walkers = 32)
    {
        var random = new Random(1);
        int count = 300 * walkers;
        return new ChainData
        {
            ParameterNames = [name],
            WalkerCount = walkers,
            Positions = Enumerable
                .Range(0, count)
                .Select(i => ofNormalAndWalker(Normal.Sample(random, 0, 1), i % walkers))
                .ToArray(),
            LogDensities = new double[count],
        }.ToChain();
    }
}
