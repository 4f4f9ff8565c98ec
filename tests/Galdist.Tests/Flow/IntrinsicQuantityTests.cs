using Galdist.Consensus;
using Galdist.Flow;

namespace Galdist.Tests.Flow;

/// <summary>The expected values are astropy's, from Distance and FlatLambdaCDM(73, 0.3).</summary>
public class IntrinsicQuantityTests
{
    [Test]
    public void ALuminosityGoesAsTheSquareOfTheDistance()
    {
        ConsensusEstimate estimate = At(31);
        Percentiles luminosity = estimate.LuminosityErgPerSecond(1e-12);

        Assert.That(luminosity.Median, Is.EqualTo(3.0054600152014185e40).Within(1e-4).Percent);
        Assert.That(
            luminosity.P84 / luminosity.P16,
            Is.EqualTo(Math.Pow(estimate.Distance.D84 / estimate.Distance.D16, 2)).Within(1e-9)
        );
    }

    [Test]
    public void TheFarEndIsTheBrighter()
    {
        ConsensusEstimate estimate = At(31);
        (double bright, double median, double faint) = estimate.AbsoluteMagnitude(10);

        Assert.That(median, Is.EqualTo(-21).Within(1e-6));
        Assert.That((bright, faint), Is.EqualTo((10 - estimate.Distance.Modulus84, 10 - estimate.Distance.Modulus16)));
    }

    [Test]
    public void ASizeAtATenthInRedshiftIsAtTheAngularSizeDistance() =>
        Assert.That(At(38.224080473859935).SizeKpc(30).Median, Is.EqualTo(53.05506439595815).Within(1e-4).Percent);

    [Test]
    public void ABestDistanceKeepsItsCosmology()
    {
        FlowEstimate estimate = new FlowFitter { HubbleConstant = 50 }
            .Fit(new([]), ConsensusModel.Default)
            .Estimate(Skies.Virgo, Velocity.Cmb(30_000));

        Assert.That(estimate.SizeKpc(1).Median, Is.EqualTo(estimate.KpcPerArcsecond).Within(1e-9));
    }

    [Test]
    public void WhatHasNoAnswerIsRefused()
    {
        Assert.That(() => At(31).LuminosityErgPerSecond(-1), Throws.TypeOf<ArgumentOutOfRangeException>());
        Assert.That(() => At(31).AbsoluteMagnitude(double.NaN), Throws.TypeOf<ArgumentOutOfRangeException>());
        Assert.That(() => At(46).SizeKpc(1), Throws.TypeOf<UnsuitableDataException>());
    }

    private static ConsensusEstimate At(double modulus) =>
        ConsensusModel.Default.Estimate([Skies.By("Cepheids", modulus, 0.1)]);
}
