using Galdist.Consensus;
using Galdist.Flow;
using Galdist.Flow.Steps;
using static Galdist.Flow.Steps.Units;

namespace Galdist.Hubble;

/// <summary>A galaxy's motion apart from the expansion. All in km/s.</summary>
internal static class PeculiarVelocities
{
    /// <summary>Beyond this cz, a peculiar velocity is small enough beside it to be linear in the modulus.</summary>
    private const double LinearFrom = 3000;

    /// <summary>c (z − z̄) / (1 + z̄), where z̄ is the expansion's redshift at a distance in Mpc.</summary>
    public static double Exact(double velocity, double distance, Cosmology cosmology)
    {
        double z = cosmology.RedshiftAt(distance);
        return (velocity - Velocity.SpeedOfLight * z) / (1 + z);
    }

    /// <summary>The change in the Hubble law's modulus at some cz, for a peculiar velocity of 1 km/s.</summary>
    public static double Slope(double velocity, Cosmology cosmology)
    {
        double step = 1e-4 * velocity,
            rise = Math.Log(cosmology.Hubble(velocity + step) / cosmology.Hubble(velocity - step));
        return Mag * rise / (2 * step) * (1 + velocity / Velocity.SpeedOfLight);
    }

    /// <summary>H0·D of a group, from its redshift and the flow that the other groups trace.</summary>
    public static Guess Predicted(Tracer one, FlowField field) =>
        new(
            Math.Max(one.Group.Place.Expected + field.Flows[one.GroupIndex].Mean, 1),
            field.Flows[one.GroupIndex].Variance + Group.NormalPerT * one.Group.RandomVariance
        );

    public static HubbleRow RowOf(Tracer one, FlowField field, Cosmology cosmology, bool isInRange)
    {
        (double v, double modulus, double error) = (one.Member.Velocity, one.Member.Modulus, one.Member.Error);
        double? residual =
            v > 0 ? modulus - DistanceModulus.FromMpc(cosmology.Hubble(v) / cosmology.HubbleConstant) : null;
        Guess flow = Predicted(one, field);
        return new()
        {
            Keys = one.Galaxy.Keys,

            // Being linear in the modulus, the first is unbiased for lognormal distances (Watkins and Feldman 2015).
            PeculiarVelocity =
                v >= LinearFrom
                    ? new Uncertain(-residual!.Value / Slope(v, cosmology), error / Slope(v, cosmology))
                    : new Uncertain(At(modulus), (At(modulus - error) - At(modulus + error)) / 2),
            FlowVelocity = new(
                Exact(one.Group.Velocity, flow.Mean / cosmology.HubbleConstant, cosmology),
                Math.Sqrt(flow.Variance)
            ),
            Direct = new(modulus, error),
            Residual = residual,
            Family = one.Whole.Parts.GroupBy(part => part.Family).MaxBy(same => same.Sum(part => part.Share))!.Key,
            Group = one.Group.Count > 1 ? one.GroupIndex + 1 : null,
            IsInRange = isInRange,
            Facts = one.Galaxy.Facts,
        };

        double At(double mu) => Exact(v, DistanceModulus.ToMpc(mu), cosmology);
    }
}
