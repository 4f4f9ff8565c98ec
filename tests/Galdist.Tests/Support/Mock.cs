using Galdist.Estimation;
using Galdist.Models;
using MathNet.Numerics.Distributions;

namespace Galdist.Tests.Support;

internal static class Mock
{
    public static FitOptions Quick { get; } = new() { Walkers = 24, Steps = 3000 };

    /// <summary>Galaxies from 2 to 100 Mpc whose H and M follow a law.</summary>
    public static ErrorTable Table(int galaxies, int seed, Func<double, Random, double> error)
    {
        var random = new Random(seed);
        return new ErrorTable(
            Enumerable
                .Range(0, galaxies)
                .Select(i =>
                {
                    double distance = 2 * Math.Pow(50, random.NextDouble()),
                        value = error(distance, random);
                    return new ErrorRow
                    {
                        Keys = [Invariant($"G{i}")],
                        MeasurementCount = 2 + i % 3,
                        D = distance,
                        H = value,
                        M = value,
                    };
                })
        );
    }

    /// <summary>The linear model with s = 0.2, a = 0.8 and f = 0.15.</summary>
    public static ErrorTable Linear(int galaxies, int seed = 1) =>
        Table(galaxies, seed, (distance, random) => (0.2 * distance + 0.8) * Normal.Sample(random, 1, 0.15));
}
