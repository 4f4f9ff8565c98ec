using Galdist.Consensus;
using MathNet.Numerics.Statistics;
using static Galdist.Flow.Steps.Units;

namespace Galdist.Flow.Steps;

/// <summary>Step 1: H0 on the catalog's own scale.</summary>
internal static class HubbleScale
{
    public const int FewestGalaxies = 30;

    /// <summary>The velocities at which neither the flow nor the cosmology matters much.</summary>
    public const double Nearest = 4000,
        Farthest = 0.15 * Velocity.SpeedOfLight;

    /// <summary>The t-weighted mean of 5 log h(v) + 25 − μ; null if too few galaxies are far enough.</summary>
    public static double? Of(Member[] members, Cosmology cosmology)
    {
        Member[] far = Array.FindAll(members, one => one.Velocity is > Nearest and < Farthest);
        if (far.Length < FewestGalaxies)
        {
            return null;
        }

        double[] values = new double[far.Length],
            scales2 = new double[far.Length];
        foreach ((int i, Member one) in far.Index())
        {
            double expected = Place.Of(one.Direction, one.Velocity, cosmology).Expected;
            values[i] = DistanceModulus.FromMpc(expected) - one.Modulus;
            scales2[i] = (Square(one.Error) + Square(Mag * Place.FlowSpeed / expected)) / Square(Student.HalfWidth);
        }

        double centre = values.Median();
        for (int round = 0; round < 20; round++)
        {
            (double sum, double total) = (0, 0);
            for (int i = 0; i < values.Length; i++)
            {
                double weight = 1 / (Student.Nu * scales2[i] + Square(values[i] - centre));
                (sum, total) = (sum + weight * values[i], total + weight);
            }

            centre = sum / total;
        }

        return Math.Pow(10, centre / 5);
    }
}
