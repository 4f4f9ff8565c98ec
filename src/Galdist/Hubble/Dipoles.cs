using Galdist.Consensus;
using Galdist.Flow.Steps;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using static Galdist.Flow.Steps.Units;

namespace Galdist.Hubble;

/// <summary>The two dipoles of a catalog: its bulk flow, and any that a wrong frame leaves.</summary>
internal static class Dipoles
{
    /// <summary>In km/s. A bulk flow with a larger error says nothing.</summary>
    private const double MostError = 2000;

    private static readonly SkyVector[] Axes =
    [
        SkyVector.Galactic(1, 0, 0),
        SkyVector.Galactic(0, 1, 0),
        SkyVector.Galactic(0, 0, 1),
    ];

    private static readonly double[] Depths = [300, 600, 1200, 2400, 4800, double.PositiveInfinity];

    /// <summary>Least squares with the mean's weights. H0 is free, since on part of the sky it mimics a flow.</summary>
    public static BulkFlow? BulkFlowOf(HubbleMean mean)
    {
        Term[] terms = mean.Terms;
        Matrix<double> design = CreateMatrix.Dense(terms.Length, 4, (i, j) => Response(terms[i].Reading.Tracer, j)),
            unit = design.NormalizeColumns(2);
        if (unit.TransposeThisAndMultiply(unit).Determinant() is not > 1e-10)
        {
            return null;
        }

        Matrix<double> plain = Solver(i => terms[i].Weight);
        Vector<double> fit =
            Solver(i => terms[i].Weight * mean.Trust[i])
            * CreateVector.Dense(terms.Length, i => terms[i].Reading.Value - mean.Value);
        Uncertain[] flow = [.. Enumerable.Range(0, 3).Select(axis => new Uncertain(fit[axis], Error(axis)))];
        return Array.TrueForAll(flow, one => one.StdDev is > 0 and < MostError) ? new(flow[0], flow[1], flow[2]) : null;

        Matrix<double> Solver(Func<int, double> weight)
        {
            Matrix<double> weighted = design.MapIndexed((i, _, value) => value * weight(i)).Transpose();
            return (weighted * design).Inverse() * weighted;
        }

        double Error(int axis) =>
            Math.Sqrt(HubbleMean.NoiseOf([.. terms.Select((term, i) => term with { Weight = plain[axis, i] })]));
    }

    /// <summary>
    /// A warning, if the velocities carry the Sun's motion. A real flow fades into the Local Group's known motion
    /// nearby and a wrong frame does not, so the depth that can best tell them apart decides.
    /// </summary>
    public static string? WrongFrame(FlowField field)
    {
        (Uncertain suns, double limit) = Depths.Select(depth => SunsIn(field, depth)).MinBy(one => one.Limit);
        return Math.Abs(suns.Mean) <= Math.Max(0.5, limit)
            ? null
            : Invariant($"The velocities have a dipole of {suns.Mean * Velocity.SunMotion.Length:+0;-0} ± ")
                + Invariant($"{suns.StdDev * Velocity.SunMotion.Length:F0} km/s along the Sun's motion of 370 km/s. ")
                + (
                    suns.Mean < 0
                        ? "They may be heliocentric, but were read as in the CMB's frame. "
                        : "They may be in the CMB's frame, but were read as heliocentric. "
                )
                + "Check the column, and --velocity-frame.";
    }

    private static double Response(Tracer one, int parameter) =>
        parameter < Axes.Length ? one.Slope * one.Group.Place.Direction.Dot(Axes[parameter]) : 1;

    /// <summary>The dipole within a depth, in units of the Sun's motion, and the most that chance gives.</summary>
    private static (Uncertain Suns, double Limit) SunsIn(FlowField field, double depth)
    {
        int[] near = [.. Enumerable.Range(0, field.Groups.Length).Where(i => field.Groups[i].Place.Radius < depth)];
        double total = near.Sum(i => Weight(i) * Sun(i));
        if (near.Length < 5 || total <= 0)
        {
            return (default, double.PositiveInfinity);
        }

        double noise = near.Sum(i => Square(Weight(i)) * field.Evidence[i].Variance),
            flow = FlowCovariance.GivenOurMotion([.. near.Select(i => new Load(field.Groups[i], Weight(i)))]);
        double suns = -near.Sum(i => Weight(i) * field.Evidence[i].Mean) / total;

        // Groups that scatter about the dipole by more than the model allows widen its error, which is then a t's.
        double excess = near.Sum(i => Square(field.Evidence[i].Mean + suns * Sun(i)) / Variance(i)) / (near.Length - 1),
            error = Math.Sqrt((noise + flow) * Math.Max(excess, 1)) / total;
        return (new(suns, error), -error * StudentT.InvCDF(0, 1, near.Length - 1, ConsensusDistance.ThreeSigma));

        double Sun(int i) => field.Groups[i].Place.Direction.Dot(Velocity.SunMotion);

        double Weight(int i) => Sun(i) / Variance(i);

        double Variance(int i) => field.Evidence[i].Variance + field.Groups[i].Place.FlowVariance;
    }
}
