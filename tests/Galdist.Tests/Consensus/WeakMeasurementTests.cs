using Galdist.Consensus;
using MathNet.Numerics.Statistics;

namespace Galdist.Tests.Consensus;

/// <summary>Each row gets the trust that its error and its method deserve.</summary>
public class WeakMeasurementTests
{
    [TestCase(24.40, 0.30, MeasurementRole.Used)]
    [TestCase(24.40, 0.05, MeasurementRole.Copy)]
    [TestCase(24.41, 2, MeasurementRole.Used)]
    [TestCase(24.41, 5, MeasurementRole.TooRough)]
    public void ARoughRowLeavesAPreciseOneAsItIs(double modulus, double error, MeasurementRole role)
    {
        Measurement precise = new(24.40, 0.03) { Method = "Cepheids", Reference = "A" };

        ConsensusEstimate both = Of(precise, new(modulus, error) { Method = "Cepheids", Reference = "B" });

        Assert.That(both.Measurements.Select(row => row.Role), Is.EqualTo([MeasurementRole.Used, role]));
        Assert.That(both.Distance.Error, Is.EqualTo(Of(precise).Distance.Error).Within(10).Percent);
    }

    [Test]
    public void TheTypicalErrorIsWeightedByPrecision()
    {
        Measurement[] rows = [new(30, 0.1), new(30.1, 0.2), new(30.2), new(30.3, 3)];
        var cell = new Cell([.. rows.Select(row => new CountedRow(0, row, MethodFamilies.Standard.Label("TF")))]);

        Assert.That(cell.TypicalError(floor: 0), Is.EqualTo((10 + 5) / (100 + 25.0)).Within(1e-12));
        Assert.That(cell.TypicalError(floor: 0.2), Is.EqualTo(0.2).Within(1e-12));
    }

    [TestCase("DEB", 0.026, 0.026, 0.07)]
    [TestCase("Maser", 0.032, 0.032, 0.07)]
    [TestCase("SNIa", 0.12, 0.14, 0.22)]
    [TestCase("TF", 0.05, 0.25, 0.5)]
    [TestCase("TRGB", 0.30, 0.30, 0.35)]
    public void TheBuiltInModelRanksLoneMeasurements(string method, double error, double least, double most) =>
        Assert.That(Of(new Measurement(30, error) { Method = method }).Distance.Error, Is.InRange(least, most));

    [Test]
    public void AnUnknownLabelEarnsNoMoreTrustThanAKnownOne([Values(0.1, 0.4)] double error)
    {
        Measurement known = new(30, error) { Method = "SBF" },
            unknown = new(30.1, error) { Method = "mine" };

        Assert.That(Of(unknown).Distance.Error, Is.AtLeast(Of(known).Distance.Error));
        Assert.That(Of(known, unknown).Flags.HasFlag(ConsensusFlags.SingleFamily));
        Assert.That(Of(known, unknown with { Method = "FP" }).Flags.HasFlag(ConsensusFlags.SingleFamily), Is.False);
    }

    [Test]
    public void ARowWithoutAMethodCountsOnlyAlone()
    {
        Measurement bare = new(30.2, 0.1),
            labelled = new(30, 0.4) { Method = "TF" };

        Assert.That(Of(bare, labelled).Distance, Is.EqualTo(Of(labelled).Distance));
        Assert.That(Of(bare, labelled).Measurements[0].Role, Is.EqualTo(MeasurementRole.NoMethod));
        Assert.That(Of(bare).Measurements[0].Role, Is.EqualTo(MeasurementRole.Used));
    }

    [Test]
    public void AVeryRoughRowDisplacesOnlyItsLike([Values("mean", null)] string? method)
    {
        Measurement good = new(30, 0.1) { Method = method },
            rough = new(30, 2) { Method = "TF" };

        Assert.That(Of(good, rough).Distance.Error, Is.EqualTo(Of(good).Distance.Error).Within(10).Percent);
        Assert.That(Of(rough with { Method = method }, rough).Distance, Is.EqualTo(Of(rough).Distance));
    }

    [TestCase(MeasurementRole.NoMethod, "no method of its own")]
    [TestCase(MeasurementRole.TooRough, "too rough")]
    public void ARoleIsWrittenInWords(MeasurementRole role, string words) =>
        Assert.That(RoleText.Of(role), Is.EqualTo(words));

    [Test]
    public void OneSeedGivesEachGalaxyItsOwnDraws()
    {
        Measurement[] rows = [new(30, 0.1) { Method = "TRGB" }];
        ConsensusModel model = ConsensusModel.Default;
        double[] a = Draws(model.Estimate(new Galaxy("A", rows)));

        Assert.That(Draws(model.Estimate(new Galaxy("A", rows))), Is.EqualTo(a));

        // The rank correlation of 2,000 independent pairs has an sd of 0.022.
        Assert.That(Correlation.Spearman(a, Draws(model.Estimate(new Galaxy("B", rows)))), Is.Zero.Within(0.08));
        Assert.That(Correlation.Spearman(Draws(Of(rows)), Draws(Of(new Measurement(31, 0.1)))), Is.Zero.Within(0.08));

        static double[] Draws(ConsensusEstimate estimate)
        {
            double[] draws = new double[2000];
            estimate.Samples(draws, seed: 1);
            return draws;
        }
    }

    private static ConsensusEstimate Of(params Measurement[] rows) => ConsensusModel.Default.Estimate(rows);
}
