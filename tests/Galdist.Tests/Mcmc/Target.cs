using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Galdist.Tests.Mcmc;

/// <summary>A density whose marginals and correlations are known exactly.</summary>
internal sealed record Target(
    Func<ReadOnlySpan<double>, double> LogDensity,
    IContinuousDistribution[] Marginals,
    Func<int, int, double> Correlation
)
{
    public static Target Named(string name) =>
        name switch
        {
            "normal" => Independent(new Normal(3, 2)),
            "uniform" => Independent(new ContinuousUniform(0, 1), new ContinuousUniform(-5, 20)),
            "skewed" => Independent(new Gamma(2, 1), new LogNormal(0, 0.5), new Beta(2, 6)),
            _ => CorrelatedNormal(),
        };

    private static Target Independent(params IContinuousDistribution[] marginals) =>
        new(
            position =>
            {
                double sum = 0;
                for (int i = 0; i < marginals.Length; i++)
                {
                    bool inside = position[i] > marginals[i].Minimum && position[i] < marginals[i].Maximum;
                    sum += inside ? marginals[i].DensityLn(position[i]) : double.NegativeInfinity;
                }

                return sum;
            },
            marginals,
            (i, j) => i == j ? 1 : 0
        );

    /// <summary>Ten dimensions, with scales from 1e-3 to 1e3 and neighbours correlated by 0.8.</summary>
    private static Target CorrelatedNormal()
    {
        const int Dimensions = 10;
        static double Correlation(int i, int j) => Math.Pow(0.8, Math.Abs(i - j));
        double[] scales =
        [
            .. Enumerable.Range(0, Dimensions).Select(i => Math.Pow(10, -3 + 6.0 * i / (Dimensions - 1))),
        ];
        double[,] precision = Matrix<double>
            .Build.Dense(Dimensions, Dimensions, Correlation)
            .Inverse()
            .MapIndexed((i, j, value) => value / (scales[i] * scales[j]))
            .ToArray();
        return new Target(
            position =>
            {
                double sum = 0;
                for (int i = 0; i < Dimensions; i++)
                {
                    for (int j = 0; j < Dimensions; j++)
                    {
                        sum += (position[i] - i) * precision[i, j] * (position[j] - j);
                    }
                }

                return -sum / 2;
            },
            [.. scales.Select((scale, i) => new Normal(i, scale))],
            Correlation
        );
    }
}
