using System.Numerics.Tensors;
using Galdist.Consensus;
using MathNet.Numerics.Distributions;

namespace Galdist.Tests.Consensus;

/// <summary>
/// A galaxy's posterior under the built-in model, straight from the formulas in consensus-model.md: sums over one fine,
/// even grid. No two rows of a family may have one modulus, and none may be too rough to count.
/// </summary>
internal sealed class BruteForce
{
    private static readonly string[] Anchors = ["Cepheids", "TRGB", "RRLyrae", "Maser"];
    private static readonly double[] Medians = [0.08, 0.7, 0.3, 0.4, 0.04, 0.15],
        Widths = [1, 0.5, 0.7, 0.7, 1, 1];

    private readonly double[] grid,
        masses,
        cumulative;

    public BruteForce(Measurement[] rows)
    {
        Family[] families = [.. rows.GroupBy(row => row.Method!).Select(group => FamilyOf([.. group]))];
        double margin = 30 * Math.Sqrt(families.Max(family => family.Shared + family.Own.Max())),
            low = rows.Min(row => row.Modulus) - margin;
        Step = Math.Sqrt(families.Min(family => Math.Min(family.Shared / 4, family.Own.Min() / family.Own.Length))) / 8;
        Step = Math.Max(Step, margin / 20_000);
        int count = (int)((rows.Max(row => row.Modulus) + margin - low) / Step);
        grid = [.. Enumerable.Range(0, count).Select(i => low + i * Step)];
        masses = [.. grid.Select(_ => 1.0)];
        foreach (Family family in families)
        {
            TensorPrimitives.Multiply(masses, Likelihood(family), masses);
            TensorPrimitives.Divide(masses, masses.Sum(), masses);
        }

        double sum = 0;
        cumulative = Array.ConvertAll(masses, mass => (sum += mass) - mass / 2);
    }

    public double Step { get; }

    public double HalfWidth => (Quantile(Normal.CDF(0, 1, 1)) - Quantile(Normal.CDF(0, 1, -1))) / 2;

    public double Quantile(double probability)
    {
        int above = Array.FindIndex(cumulative, value => value > probability);
        return grid[above] - Step * (cumulative[above] - probability) / (cumulative[above] - cumulative[above - 1]);
    }

    /// <summary>The grid point nearest a modulus, and the density there.</summary>
    public (double Modulus, double Density) Near(double modulus)
    {
        int index = (int)Math.Round((modulus - grid[0]) / Step);
        return (grid[index], masses[index] / Step);
    }

    /// <summary>The mean of a function of the modulus.</summary>
    public double Mean(Func<double, double> function) => grid.Zip(masses, (x, mass) => mass * function(x)).Sum();

    public static Family FamilyOf(Measurement[] rows)
    {
        string method = rows[0].Method!;
        FamilyCalibration? f = ConsensusModel.Default.Families.FirstOrDefault(one =>
            one.Name == MethodFamilies.Standard.FamilyOf(method)
        );

        // An unknown method has the root mean square of each lognormal prior.
        double[] squares = f is not null
            ? Array.ConvertAll([f.Tau, f.Rho, f.Tau0, f.K, f.S, f.S0], s => s.Mean * s.Mean + s.StdDev * s.StdDev)
            : [.. Medians.Zip(Widths, (median, width) => median * median * Math.Exp(2 * width * width))];
        double?[] errors = Array.ConvertAll(rows, row => row.Error < f?.ErrorFloor ? f.ErrorFloor : row.Error);
        List<double> strong = [];
        foreach (double error in errors.OfType<double>().Order())
        {
            strong.AddRange(strong.Count == 0 || error <= 4 * Typical() ? [error] : []);
        }

        double quoted = strong.Count > 0 ? squares[0] + squares[1] * Typical() * Typical() : squares[2],
            shared =
                (errors.Contains(null) ? Math.Min(quoted, squares[2]) : quoted)
                + (Anchors.Contains(method) ? 0.0009 : 0.01);
        return new Family(Array.ConvertAll(rows, row => row.Modulus), Array.ConvertAll(errors, Own), shared);

        double Typical() => strong.Sum(e => 1 / e) / strong.Sum(e => 1 / (e * e));

        // With no fit, a row alone is as wide as it quotes: 1.1416 scales are half of the t's 16–84 range.
        double Own(double? error) =>
            Math.Max(
                0.0004
                    + (f?.OtherSources.Variance ?? 0)
                    + (error is double e ? squares[3] * e * e + squares[4] : squares[5]),
                Math.Pow((error ?? 0) / 1.1416, 2) - shared
            );
    }

    private static double LogT(double residual, double variance) =>
        -2.5 * Math.Log(1 + residual * residual / (4 * variance));

    private double[] Likelihood(Family family)
    {
        // The product of thousands of rows vanishes beyond their range.
        (double first, double last) = (family.Moduli.Min(), family.Moduli.Max());
        double[] logs = Array.ConvertAll(grid, x =>
            family.Moduli.Length > 1000 && (x < first || x > last)
                ? double.NegativeInfinity
                : family.Moduli.Select((y, i) => LogT(y - x, family.Own[i])).Sum()
        );
        double peak = logs.Max();
        int count = grid.Length;
        double[] own = Array.ConvertAll(logs, log => log < peak - 300 ? 0 : Math.Exp(log - peak)),
            kernel = [.. Enumerable.Range(-count, 2 * count).Select(i => Math.Exp(LogT(i * Step, family.Shared)))];
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(i => TensorPrimitives.Dot<double>(own, kernel.AsSpan(count - i, count))),
        ];
    }

    /// <summary>A family's moduli, and the squared scales of their own errors and of the one they share.</summary>
    internal sealed record Family(double[] Moduli, double[] Own, double Shared);
}
