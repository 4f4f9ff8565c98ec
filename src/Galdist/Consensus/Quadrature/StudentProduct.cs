using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Galdist.Numerics;
using MathNet.Numerics.Statistics;

namespace Galdist.Consensus.Quadrature;

/// <summary>A product of Student's t densities: the likelihood of a common centre.</summary>
/// <param name="centres">Each one's centre.</param>
/// <param name="variances">The square of each one's scale.</param>
internal sealed class StudentProduct(double[] centres, double[] variances)
{
    /// <summary>So many factors share a logarithm, and cannot overflow.</summary>
    private const int Run = 16;

    public Curve Tabulate(Panel range) =>
        new(LogAt, range, centres.Median(), 1 / Math.Sqrt(variances.Sum(variance => 1 / variance)));

    /// <inheritdoc cref="LogDensity"/>
    [MethodImpl(Simd.Kernel)]
    public Vector512<double> LogAt(Vector512<double> x)
    {
        Vector512<double> sum = default;
        for (int start = 0; start < centres.Length; start += Run)
        {
            Vector512<double> product = Vector512<double>.One;
            for (int i = start; i < Math.Min(start + Run, centres.Length); i++)
            {
                Vector512<double> r = x - Vector512.Create(centres[i]);
                product *= r * r + Vector512.Create(Student.Nu * variances[i]);
            }

            sum += Vector512.Log(product);
        }

        return -Student.Power * sum;
    }
}
