using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Galdist.Consensus;

/// <summary>Student's t, which every error of the model follows: density ∝ (ν·scale² + error²)^−Power.</summary>
internal static class Student
{
    /// <summary>ν, the degrees of freedom. The kernels need it even: they take a whole power and one root.</summary>
    public const int Nu = 4;

    public const double Power = (Nu + 1) / 2.0;

    /// <summary>The whole part of <see cref="Power"/>.</summary>
    public const int WholePower = Nu / 2;

    /// <summary>Half the 16–84 range, in scales. A sum of two t's is a little wider.</summary>
    public static readonly double HalfWidth = StudentT.InvCDF(0, 1, Nu, 1 - ConsensusDistance.OneSigma);

    private static readonly double Beta = SpecialFunctions.Beta(0.5, Nu / 2.0);

    /// <summary>The integral of (ν·scale² + error²)^−Power over all errors.</summary>
    public static double Integral(double scale2) => Beta / Math.Pow(Nu * scale2, WholePower);

    /// <summary>The density relative to its peak, at the square of a distance in scales.</summary>
    public static double Falloff(double square) => Math.Pow(1 + square / Nu, -Power);

    /// <summary>The derivative of the log density with respect to its centre, at some distances from that.</summary>
    public static Vector512<double> Pull(Vector512<double> r, double scale2) =>
        (Nu + 1) * r / (r * r + Vector512.Create(Nu * scale2));

    /// <summary>x^Power.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Raised(Vector512<double> x)
    {
        Vector512<double> result = Vector512.Sqrt(x);
        for (int i = 0; i < WholePower; i++)
        {
            result *= x;
        }

        return result;
    }

    /// <summary>The mass below so many scales. For an even ν it is a short series.</summary>
    public static double Cdf(double t)
    {
        (double rest, double term, double sum) = (Nu / (Nu + t * t), 1, 1);
        for (int i = 1; i < WholePower; i++)
        {
            sum += term *= rest * (2 * i - 1) / (2 * i);
        }

        return 0.5 + 0.5 * t / Math.Sqrt(Nu + t * t) * sum;
    }
}
