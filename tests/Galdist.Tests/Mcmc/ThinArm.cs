using Galdist.Mcmc;

namespace Galdist.Tests.Mcmc;

/// <summary>A narrow core with a long, thin arm that holds 5 to 10% of the mass, and sets the first sd.</summary>
/// <param name="LogDensity">The density.</param>
/// <param name="Centre">Where the core is.</param>
/// <param name="Marginal">The first parameter's density, up to a factor.</param>
/// <param name="Min">The least value of the first parameter.</param>
/// <param name="Max">Its greatest.</param>
internal sealed record ThinArm(
    Func<ReadOnlySpan<double>, double> LogDensity,
    double[] Centre,
    Func<double, double> Marginal,
    double Min,
    double Max
)
{
    public static Dictionary<string, ThinArm> All { get; } =
        new()
        {
            ["straight"] = Tube(dimensions: 3, share: 0.08, length: 150, width: 0.15, bend: 0),
            ["bent"] = Tube(dimensions: 2, share: 0.05, length: 100, width: 0.1, bend: 0.02),
            ["six"] = Tube(dimensions: 6, share: 0.1, length: 200, width: 0.5, bend: 0),
            ["needle"] = Tube(dimensions: 4, share: 0.06, length: 300, width: 0.2, bend: 0.005),
            ["transit"] = Transit(),
        };

    /// <summary>The first parameter's standard deviation, by quadrature.</summary>
    public double StdDev()
    {
        (double X, double Weight)[] grid =
        [
            .. Enumerable
                .Range(0, 1500)
                .Select(i => Min + (Max - Min) * (i + 0.5) / 1500)
                .Select(x => (x, Marginal(x))),
        ];
        double total = grid.Sum(point => point.Weight),
            mean = grid.Sum(point => point.X * point.Weight) / total;
        return Math.Sqrt(grid.Sum(point => Math.Pow(point.X - mean, 2) * point.Weight) / total);
    }

    public EnsembleSampler Sampler(long seed) => new(LogDensity, Centre.Select((_, i) => $"x{i}")) { Seed = seed };

    /// <summary>A unit normal, and a tube of normal section that leaves its centre along the first axis.</summary>
    private static ThinArm Tube(int dimensions, double share, double length, double width, double bend)
    {
        double Core(double x) => (1 - share) * Math.Exp(-x * x / 2) / Math.Sqrt(Math.Tau);
        double Arm(double x) => x > 0 && x < length ? share / length : 0;
        double section = Math.Pow(width, dimensions - 1);
        return new(
            p =>
            {
                double rest = 0,
                    off = p[1] - bend * p[0] * p[0];
                foreach (double value in p[2..])
                {
                    rest += value * value;
                }

                return Math.Log(
                    Core(p[0]) * Math.Exp(-(rest + p[1] * p[1]) / 2)
                        + Arm(p[0]) * Math.Exp(-(rest + off * off) / (2 * width * width)) / section
                );
            },
            new double[dimensions],
            x => Core(x) + Arm(x),
            -8,
            length
        );
    }

    /// <summary>
    /// A planet of radius k crosses a uniform star at impact parameter b. The depth is measured well, and the shape of
    /// the dip poorly, so a large planet that grazes fits too. The duration and the time follow the shape.
    /// </summary>
    private static ThinArm Transit()
    {
        static double Shape(double k, double b) =>
            k > 0 && Math.Abs(b) < 1 - k
                ? Math.Sqrt(((1 - k) * (1 - k) - b * b) / ((1 + k) * (1 + k) - b * b))
                : 0;
        static double Fit(double k, double b) =>
            k is > 0 and < 1 && b >= 0 && b < 1 + k
                ? -(Math.Pow((Overlap(k, b) - 0.01) / 4e-4, 2) + Math.Pow((Shape(k, b) - 0.7) / 0.31, 2)) / 2
                : double.NegativeInfinity;
        return new(
            p => Fit(p[0], p[1]) - (Math.Pow((p[2] - 3 + 0.1 * Shape(p[0], p[1])) / 0.05, 2) + p[3] * p[3]) / 2,
            [0.1, 0.4, 2.92, 0],
            k => Enumerable.Range(0, 1000).Sum(i => Math.Exp(Fit(k, (i + 0.5) / 500))),
            0,
            1
        );
    }

    /// <summary>The share of a unit disc that a disc of radius k hides, at a distance b.</summary>
    private static double Overlap(double k, double b) =>
        b <= 1 - k
            ? k * k
            : (
                k * k * Math.Acos(Math.Clamp((k * k + b * b - 1) / (2 * k * b), -1, 1))
                + Math.Acos(Math.Clamp((1 - k * k + b * b) / (2 * b), -1, 1))
                - Math.Sqrt(Math.Max(4 * b * b - Math.Pow(1 + b * b - k * k, 2), 0)) / 2
            ) / Math.PI;
}
