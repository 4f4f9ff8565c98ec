using Galdist.Checks;
using Galdist.Estimation;
using Galdist.Mcmc;
using Galdist.Models;

namespace Galdist.Tests.Models;

public class EarlyStopTests
{
    private static readonly ErrorTable Table = Mock.Linear(200);

    [Test]
    public void AScansFitAgreesWithALongRun([Values] bool quadrature)
    {
        ErrorModel model = quadrature ? ErrorModel.Quadrature : ErrorModel.Linear;
        var scan = new ThresholdScan
        {
            FitOptions = new() { Walkers = 40 },
            MinGalaxies = 200,
        };
        ErrorModelFit early = scan.Run(model, Table, ErrorKind.H).Rows[0].Fit,
            whole = model.Fit(Table, ErrorKind.H, new() { Walkers = 40, Seed = 1 });
        Assert.That(early.IsConverged);
        Assert.That(early.Options.Steps, Is.LessThan(whole.Options.StepsFor(model)));
        foreach (string name in new[] { "s", "a", "f" })
        {
            (ParameterSummary one, ParameterSummary other) = (early.Summary[name], whole.Summary[name]);
            Assert.That(one.Mean, Is.EqualTo(other.Mean).Within(4 * double.Hypot(one.Mcse, other.Mcse)), name);
        }
    }

    [Test]
    public void ItsOwnOptionsRepeatIt()
    {
        ErrorModelFit early = new ThresholdScan().Run(ErrorModel.Linear, Table, ErrorKind.H).Rows[0].Fit;
        Assert.That(ErrorModel.Linear.Fit(Table, ErrorKind.H, early.Options).ToJson(), Is.EqualTo(early.ToJson()));
    }

    [Test]
    public void StepsThatAreGivenAreAllTaken()
    {
        var scan = new ThresholdScan();
        scan = scan with { FitOptions = scan.FitOptions with { Walkers = 16, Steps = 9000 } };
        Assert.That(
            scan.Run(ErrorModel.Linear, Table, ErrorKind.H).Rows.Select(row => row.Fit.Options.Steps),
            Is.All.EqualTo(9000)
        );
    }
}
