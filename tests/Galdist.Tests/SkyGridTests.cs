namespace Galdist.Tests;

public class SkyGridTests
{
    [Test]
    public void ItFindsWhatASearchOfAllPairsFinds()
    {
        // A radius of 15° gives each position some ten neighbours, in every direction.
        const double Radius = 15 * 3600;
        var random = new Random(1);
        SkyPosition Anywhere() =>
            new(360 * random.NextDouble(), double.RadiansToDegrees(Math.Asin(2 * random.NextDouble() - 1)));
        SkyPosition[] all = [.. Enumerable.Range(0, 600).Select(_ => Anywhere())];
        var grid = new SkyGrid(all.Index(), Radius);

        foreach (SkyPosition position in all)
        {
            Assert.That(
                grid.Near(position).Order(),
                Is.EqualTo(Enumerable.Range(0, all.Length).Where(i => position.ArcsecondsTo(all[i]) <= Radius))
            );
        }
    }
}
