using Galdist.Flow;

namespace Galdist.Tests.Flow;

public class CosmologyTests
{
    // From astropy's FlatLambdaCDM: the comoving, luminosity and angular-size distances, and kpc to an arcsecond.
    [TestCase(73, 0.3, 0.001, 4.105821782, 4.109927604, 4.101720062, 0.01988570002)]
    [TestCase(73, 0.3, 0.1, 401.2577279, 441.3835006, 364.7797526, 1.768502147)]
    [TestCase(67.4, 0.315, 1, 3401.262917, 6802.525835, 1700.631459, 8.244893977)]
    [TestCase(100, 1, 0.5, 1100.258821, 1650.388232, 733.5058807, 3.556136862)]
    [TestCase(50, 0, 1, 5995.84916, 11991.69832, 2997.92458, 14.53434851)]
    public void DistancesAreAstropys(double h0, double matter, double z, params double[] expected)
    {
        var cosmology = new Cosmology { HubbleConstant = h0, MatterDensity = matter };
        double[] found =
        [
            cosmology.ComovingDistance(z),
            cosmology.LuminosityDistance(z),
            cosmology.AngularSizeDistance(z),
            cosmology.KpcPerArcsecond(expected[1]),
        ];
        Assert.That(found, Is.EqualTo(expected).Within(1e-6).Percent);
    }

    [Test]
    public void ARedshiftOutOfRangeIsRefused([Values(-0.001, 1.001, double.NaN)] double z) =>
        Assert.That(
            () => new Cosmology().LuminosityDistance(z),
            Throws.TypeOf<ArgumentOutOfRangeException>().With.Message.Contains("redshift")
        );

    [TestCase(0.7, 0.3, "HubbleConstant")]
    [TestCase(double.NaN, 0.3, "HubbleConstant")]
    [TestCase(70, 30, "MatterDensity")]
    [TestCase(70, -0.1, "MatterDensity")]
    public void AnImpossibleParameterIsNamed(double h0, double matter, string name)
    {
        AssertNamed(() => new Cosmology { HubbleConstant = h0, MatterDensity = matter });
        AssertNamed(() => new FlowFitter { HubbleConstant = h0, MatterDensity = matter });

        void AssertNamed(Func<object> make) =>
            Assert.That(() => make(), Throws.TypeOf<ArgumentOutOfRangeException>().With.Message.Contains(name));
    }
}
