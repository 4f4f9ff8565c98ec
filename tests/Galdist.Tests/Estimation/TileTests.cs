using Galdist.Estimation;
using Galdist.Numerics;
using MathNet.Numerics.Statistics;

namespace Galdist.Tests.Estimation;

[Category("Kernel")]
public class TileTests
{
    [Test]
    public void EachReplicateHasThePercentilesOfItsOwnDraws(
        [Values(2, 3, 4, 5, 6, 7, 8, 9, 26, 51)] int count,
        [Values] bool withDeviations
    )
    {
        const int Draws = 64;
        var replicates = new Replicates(Draws, withDeviations);
        BootstrapKernel kernel = BootstrapKernel.Create(count, Draws);
        kernel.Load([.. Enumerable.Range(0, count).Select(i => new Measurement(30 + i % 7 * 0.1, 0.2 + i % 3))], 5);
        kernel.Draw(replicates, 0, CancellationToken.None);

        float[] normals = new float[count * Draws];
        NormalDraws.Fill(normals, Seeds.Derive(kernel.Components.StreamKey(5), 0));
        for (int column = 0; column < Draws; column++)
        {
            double[] distances = new double[count];
            for (int row = 0; row < count; row++)
            {
                (double modulus, double error) = kernel.Components.Items[row];
                double drawn = modulus + error * normals[row * Draws + column];
                distances[row] = Math.Pow(10, (drawn - kernel.Components.Centre) / 5);
            }

            double low = distances.QuantileCustom(0.16, QuantileDefinition.R7),
                median = distances.Median(),
                high = distances.QuantileCustom(0.84, QuantileDefinition.R7),
                tolerance = 5e-6 * Math.Max(high, 1);
            Assert.That(replicates.Lows[column] + 1, Is.EqualTo(low).Within(tolerance));
            Assert.That(replicates.Medians[column] + 1, Is.EqualTo(median).Within(tolerance));
            Assert.That(replicates.Highs[column] + 1, Is.EqualTo(high).Within(tolerance));
            Assert.That(replicates.Ranges[column], Is.EqualTo(high - low).Within(tolerance));
            if (withDeviations)
            {
                double deviation = distances.Select(distance => Math.Abs(distance - median)).Median();
                Assert.That(replicates.Deviations[column], Is.EqualTo(deviation).Within(tolerance));
            }
        }
    }
}
