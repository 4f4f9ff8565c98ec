using Galdist.Checks;

namespace Galdist.Tests.Checks;

[Category("Kernel")]
public class FreemanTukeyTests
{
    [Test]
    public void ItIsThePlainSumAtEveryLength()
    {
        // The roots of i² and (2i)² differ by i.
        for (int n = 0; n < 40; n++)
        {
            double[] data = [.. Enumerable.Range(1, n).Select(i => (double)i * i)];
            Assert.That(
                Discrepancies.FreemanTukey(data, Array.ConvertAll(data, square => 4 * square)),
                Is.EqualTo(n * (n + 1) * (2 * n + 1) / 6)
            );
        }
    }

    [Test]
    public void ANegativeValueGivesNaN([Values(0, 16)] int at)
    {
        double[] data = new double[17];
        data[at] = -1;
        Assert.That(Discrepancies.FreemanTukey(data, new double[17]), Is.NaN);
    }
}
