using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Galdist.Numerics;
using MathNet.Numerics.Distributions;

namespace Galdist.Models;

/// <summary>ln σ = ln ŝ + f·t, where t is Student's with ν degrees of freedom.</summary>
internal sealed class LogTLikelihood() : Likelihood("log-t", new FlatPrior("f", 0, 1), new FlatPrior("nu", 1, 50))
{
    /// <summary>
    /// Terms multiplied before one log is taken. A product of these overflows only if they lie some 1e5 f out.
    /// </summary>
    public const int FactorsPerLane = 32;

    /// <summary>Below this, σ/ŝ may leave the range of doubles.</summary>
    public const double LeastExpected = 1e-150;

    /// <summary>A tail this heavy can overflow a double; the bound is far beyond any quantile in use.</summary>
    private const double MostExponent = 200;

    /// <summary>The log density from Σ ln(1 + ln²(σ/ŝ) / (f²ν)).</summary>
    public static double FromSum(double sum, double f, double nu, int count) =>
        count * Peak(f, nu) - (nu + 1) / 2 * sum;

    internal override double LogDensity(
        ReadOnlySpan<double> own,
        ReadOnlySpan<double> errors,
        ReadOnlySpan<double> expected,
        int count
    )
    {
        double f = own[0],
            nu = own[1],
            weight = 1 / (f * f * nu);
        double sum = Simd.Run<LogSum, double, double>(new(errors, expected, weight));
        if (!double.IsFinite(sum))
        {
            sum = PlainSum(errors, expected, weight);
        }

        return FromSum(sum, f, nu, count);
    }

    internal override void LogDensities(
        ReadOnlySpan<double> own,
        ReadOnlySpan<double> errors,
        ReadOnlySpan<double> expected,
        Span<double> terms
    )
    {
        (double f, double nu) = (own[0], own[1]);
        TensorPrimitives.Divide(errors, expected, terms);
        TensorPrimitives.Log(terms, terms);
        foreach (ref double term in terms)
        {
            term = 1 + term * term / (f * f * nu);
        }

        TensorPrimitives.Log(terms, terms);
        TensorPrimitives.Multiply(terms, -(nu + 1) / 2, terms);
        TensorPrimitives.Add(terms, Peak(f, nu), terms);
    }

    internal override double LogJacobian(double error) => -Math.Log(error);

    internal override double FactorAt(ReadOnlySpan<double> own, double probability)
    {
        // |t| from the incomplete beta function, whose root is bracketed; StudentT.InvCDF fails in the far tails.
        double nu = own[1],
            x = Beta.InvCDF(nu / 2, 0.5, 2 * Math.Min(probability, 1 - probability));
        return Factor(Math.CopySign(own[0] * Math.Sqrt(nu * (1 - x) / x), probability - 0.5));
    }

    internal override bool TryDrawFactors(ReadOnlySpan<double> own, Random random, Span<double> factors)
    {
        LogStudentDraws.Fill(factors, own[0], own[1], MostExponent, (ulong)random.NextInt64());
        return true;
    }

    /// <summary>
    /// ln(Γ(x + ½) / (Γ(x)·f·√(πν))) at x = ν/2, by the asymptotic series of that ratio, to 1e-14. Two calls of
    /// GammaLn would cost as much as 500 galaxies do.
    /// </summary>
    private static double Peak(double f, double nu)
    {
        double x = nu / 2,
            above = 1,
            below = f;
        for (; x < 12; x++)
        {
            (above, below) = (above * x, below * (x + 0.5));
        }

        double q = 1 / (x * x),
            series = -1 / 8.0 + q * (1 / 192.0 + q * (-1 / 640.0 + q * (17 / 14336.0 - q * (31 / 18432.0))));
        return Math.Log(above / below * Math.Sqrt(x / (Math.PI * nu))) + series / x;
    }

    private static double Factor(double exponent) => Math.Exp(Math.Clamp(exponent, -MostExponent, MostExponent));

    private static double PlainSum(ReadOnlySpan<double> errors, ReadOnlySpan<double> expected, double weight)
    {
        double sum = 0;
        for (int i = 0; i < errors.Length; i++)
        {
            double residual = Math.Log(errors[i] / expected[i]);
            sum += expected[i] <= 0 ? double.PositiveInfinity : Math.Log(1 + weight * residual * residual);
        }

        return sum;
    }

    /// <summary>
    /// Σ ln(1 + weight·ln²(σ/ŝ)). Not finite where <see cref="PlainSum"/> must decide: the values are not whole
    /// registers, an ŝ is not positive, or a product overflowed.
    /// </summary>
    private readonly ref struct LogSum(
        ReadOnlySpan<double> errorValues,
        ReadOnlySpan<double> expectedValues,
        double weight
    ) : IKernel<double, double>
    {
        private readonly ReadOnlySpan<double> errorValues = errorValues,
            expectedValues = expectedValues;

        [MethodImpl(Simd.Kernel)]
        public double Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, double>
        {
            var log = new LaneLog<TLanes>();
            ReadOnlySpan<TLanes> errors = Simd.As<TLanes>(errorValues),
                expected = Simd.As<TLanes>(expectedValues);
            TLanes weights = TLanes.All(weight),
                least = TLanes.All(1),
                sums = default;
            for (int start = 0; start < errors.Length; start += FactorsPerLane)
            {
                TLanes product = TLanes.All(1);
                for (int i = start, end = Math.Min(start + FactorsPerLane, errors.Length); i < end; i++)
                {
                    TLanes residual = log.OfRatio(errors[i], expected[i]);
                    least = TLanes.Min(least, expected[i]);
                    product *= TLanes.MultiplyAdd(residual * residual, weights, TLanes.All(1));
                }

                sums += log.OfProduct(product);
            }

            bool isValid =
                errorValues.Length % TLanes.Count == 0 && TLanes.LessMask(least, TLanes.All(LeastExpected)) == 0;
            return isValid ? TLanes.Sum(sums) : double.NaN;
        }
    }
}
