using Galdist.Checks;
using Galdist.Estimation;
using Galdist.Mcmc;
using Galdist.Models;

namespace Galdist.Tests.Models;

public class EarlyStopTests
{
    private static readonly ErrorTable Table = Mock.Linear(200);

    [Test]
    public void AFitThatStopsEarlyAgreesWithTheWholeRun([Values] bool quadrature)
    {
        ErrorModel model = quadrature ? ErrorModel.Quadrature : ErrorModel.Linear;
        var options = new FitOptions { Steps = 20_000, Walkers = 40 };
        ErrorModelFit early = model.Fit(Table, ErrorKind.H, options with { StopWhenConverged = true }),
            whole = model.Fit(Table, ErrorKind.H, options with { Seed = 1 });
        Assert.That(early.IsConverged);
        Assert.That(early.Options.Steps, Is.LessThan(15_000).And.EqualTo(early.Chain!.FinalState.Step));
        foreach (string name in new[] { "s", "a", "f" })
        {
            (ParameterSummary one, ParameterSummary other) = (early.Summary[name], whole.Summary[name]);
            Assert.That(one.Mean, Is.EqualTo(other.Mean).Within(4 * double.Hypot(one.Mcse, other.Mcse)), name);
        }
    }

    [Test]
    public void ACapThatComesFirstIsSaid()
    {
        ErrorModelFit fit = ErrorModel.Linear.Fit(Table, ErrorKind.H, new() { Steps = 450, StopWhenConverged = true });
        Assert.That((fit.Options.Steps, fit.IsConverged), Is.EqualTo((450, false)));
    }

    [Test]
    public void AScanStopsEarlyUnlessItIsGivenOtherOptions()
    {
        Assert.That(Steps(new()), Is.All.LessThan(10_000));
        Assert.That(
            Steps(
                new()
                {
                    FitOptions = new() { Walkers = 16, Steps = 9000 },
                }
            ),
            Is.All.EqualTo(9000)
        );

        static IEnumerable<int?> Steps(ThresholdScan scan) =>
            scan.Run(ErrorModel.Linear, Table, ErrorKind.H).Rows.Select(row => row.Fit.Options.Steps);
    }
}
