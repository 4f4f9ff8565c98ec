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
}
