using Galdist.Estimation;

namespace Galdist.Tests.Estimation;

public class OneAtATimeTests
{
    private static readonly MeasurementMixture Three = new([new(31.42, 0.20), new(31.10, 0.15), new(31.65, 0.40)]);

    [Test]
    public void ACallInALoopAllocatesLittle()
    {
        var estimator = new BootstrapEstimator();
        estimator.Estimate(Three);
        long before = GC.GetAllocatedBytesForCurrentThread();
        estimator.Estimate(Three);
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(2000));
    }

    [Test]
    public void EarlierCallsOnAThreadLeaveNoTrace()
    {
        BootstrapEstimator[] estimators = [new(), new() { IncludeSigmas = true }, new() { Draws = 77 }, new()];
        var other = new MeasurementMixture(Enumerable.Range(0, 41).Select(i => new Measurement(10 + i, 1)));
        foreach (BootstrapEstimator estimator in estimators)
        {
            DistanceEstimate? fresh = null;
            var thread = new Thread(() => fresh = estimator.Estimate(Three));
            thread.Start();
            thread.Join();
            estimator.Estimate(other);
            Assert.That(estimator.Estimate(Three), Is.EqualTo(fresh));
        }
    }
}
