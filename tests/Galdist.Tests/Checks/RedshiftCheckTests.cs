using Galdist.Checks;
using Galdist.Consensus;
using Galdist.Tests.Flow;

namespace Galdist.Tests.Checks;

public class RedshiftCheckTests
{
    private static readonly RedshiftCheckResult Result = new RedshiftCheck().Run(Skies.Simulated, Skies.Consensus);

    [Test]
    public void OnASimulatedSkyTheFlowIsHonestAndBeatsItsBaselines()
    {
        IReadOnlyList<RedshiftCheckRow> rows = Result.Overall;
        Assert.That(rows.Select(row => row.Predictor), Is.EqualTo(Enum.GetValues<RedshiftPredictor>()));
        Assert.That(rows[0].WithinOneSigma, Is.EqualTo(0.683).Within(3 * Math.Sqrt(0.22 / rows[0].TestCount)));
        Assert.That(rows[0].LogDensity, Is.GreaterThan(rows[1].LogDensity));
        Assert.That(rows[2].LogDensity, Is.GreaterThan(rows[3].LogDensity));
        Assert.That(Result.Warnings, Is.Empty);
    }

    [Test]
    public void EachPreciseGalaxyIsTestedOnceInOneRange()
    {
        int precise = Skies.Simulated.Galaxies.Count(galaxy =>
            galaxy.Facts.Velocity is not null && Skies.Model.Consensus.Estimate(galaxy).Distance.Error < 0.25
        );
        Assert.That(Result.Overall[0].TestCount, Is.EqualTo(precise));
        Assert.That(
            Result.ByVelocity.Where(row => row.Predictor == RedshiftPredictor.Flow).Sum(row => row.TestCount),
            Is.EqualTo(precise)
        );
    }

    /// <summary>A galaxy that saw itself in the fit would pass.</summary>
    [Test]
    public void ShuffledVelocitiesFail()
    {
        IReadOnlyList<Galaxy> all = Skies.Simulated.Galaxies;
        var shuffled = new Catalog(
            all.Zip(all.Skip(1), (one, next) => one.With(one.Facts with { Velocity = next.Facts.Velocity }))
        );
        RedshiftCheckResult result = new RedshiftCheck().Run(shuffled, Skies.Consensus);

        Assert.That(result.Overall[0].WithinOneSigma, Is.LessThan(0.4));
        Assert.That(result.Warnings, Has.One.Contains("too small"));
    }

    [Test]
    public void WithoutVelocitiesItSaysWhatToSupply() =>
        Assert.That(
            () => new RedshiftCheck().Run(new([new Galaxy("A", [Skies.By("TRGB", 28, 0.05)])]), ConsensusModel.Default),
            Throws.TypeOf<UnsuitableDataException>().With.Message.Contains("--galaxy-table")
        );

    [Test]
    public void ItIsRepeatableReportsProgressAndCanBeCancelled()
    {
        (var progress, var check) = (
            new Recorder(),
            new RedshiftCheck
            {
                Fitter = new() { Threads = 1, HubbleConstant = 50 },
            }
        );
        Assert.That(check.Run(Skies.Simulated, Skies.Consensus, progress).Overall, Is.EqualTo(Result.Overall));
        Assert.That(progress.Values, Is.Ordered.And.Contains(1.0));
        Assert.That(
            () => check.Run(Skies.Simulated, Skies.Consensus, null, new(canceled: true)),
            Throws.InstanceOf<OperationCanceledException>()
        );
    }
}
