using Galdist.Consensus;
using Galdist.Consensus.Quadrature;
using Galdist.Flow.Steps;
using Galdist.Numerics;

namespace Galdist.Flow;

/// <summary>A galaxy to estimate, and which of the model's own it is, or −1.</summary>
internal readonly record struct Subject(Galaxy Galaxy, int Known);

/// <summary>Combines one galaxy's redshift with its measurements. Each thread needs its own.</summary>
internal sealed class FlowEstimator(FlowModel model, GalaxyEstimator consensus)
{
    /// <summary>The share of galaxies whose redshift would be said to conflict by chance alone.</summary>
    private const double FalseAlarms = 0.01;

    private readonly PriorBuilder.Workspace room = new();

    /// <summary>The direction and the CMB velocity, if there are both and the model holds there.</summary>
    public static (SkyVector Direction, double Velocity)? RedshiftOf(GalaxyFacts facts) =>
        facts is { Position: SkyPosition position, CmbVelocity: double velocity } && !IsTooFar(velocity)
            ? (position.ToVector(), velocity)
            : null;

    public static bool IsTooFar(double? velocity) => velocity > Cosmology.MostRedshift * Velocity.SpeedOfLight;

    public FlowRow RowOf(Subject subject)
    {
        Parts parts = PartsOf(subject);
        GalaxyGroup? group = GroupOf(subject, parts.Prior);
        return new()
        {
            Keys = subject.Galaxy.Keys,
            Distance = parts.Best?.Distance,
            Direct = Brief(parts.Direct?.Distance),
            Redshift = Brief(parts.Redshift?.Distance),
            KpcPerArcsecond = parts.Best is null ? null : model.Cosmology.KpcPerArcsecond(parts.Best.Distance.D),
            Group = group?.Number,
            MemberCount = group?.Members.Count,
            Flags = parts.Flags,
            Facts = subject.Galaxy.Facts,
        };
    }

    /// <summary>Null if it has no distance.</summary>
    public FlowEstimate? Estimate(Subject subject)
    {
        (Galaxy galaxy, Parts parts) = (subject.Galaxy, PartsOf(subject));
        ulong stream = Seeds.Of(Invariant($"{galaxy.Name} {galaxy.Position} {galaxy.Facts.Velocity}"));
        return parts.Best is null
            ? null
            : new(parts.Best.Curve)
            {
                Distance = parts.Best.Distance,
                Direct = consensus.Estimate(galaxy.Measurements, galaxy.Name),
                Redshift = parts.Redshift is { } alone
                    ? new(alone.Curve) { Distance = alone.Distance, Stream = Seeds.Derive(stream, 1) }
                    : null,
                Flags = parts.Flags,
                Group = GroupOf(subject, parts.Prior),
                KpcPerArcsecond = model.Cosmology.KpcPerArcsecond(parts.Best.Distance.D),
                Facts = galaxy.Facts,
                Cosmology = model.Cosmology,
                Prior = parts.Prior,
                Stream = stream,
            };
    }

    private static ModulusAndError? Brief(ConsensusDistance? distance) =>
        distance is { } all ? new(all.Modulus, all.Error) : null;

    private static FlowFlags If(bool applies, FlowFlags flag) => applies ? flag : FlowFlags.None;

    private static ModulusDistribution Summed(ShiftedCurve curve) =>
        new(curve) { Distance = ConsensusDistance.Of(curve.Quantile) };

    /// <summary>Medians within 2σ are far from the limit, and need no integral.</summary>
    private static bool Conflict(ModulusDistribution redshift, DirectDistance direct) =>
        Math.Abs(redshift.Distance.Modulus - direct.Distance.Modulus)
            > 2 * double.Hypot(redshift.Distance.Error, direct.Distance.Error)
        && 2 * redshift.Curve.LesserChanceAgainst(direct.Curve) < FalseAlarms;

    /// <summary>
    /// Of a velocity far below zero the cut leaves only a broad tail, which no distance would conflict with.
    /// </summary>
    private static bool IsTooSlow(RedshiftPrior prior, DirectDistance direct) =>
        prior.IsCut && 2 * direct.Curve.Mean(prior.ChanceBeyond) < FalseAlarms;

    private static FlowFlags FlagsOf(DirectDistance? direct) =>
        direct is null
            ? FlowFlags.RedshiftOnly
            : If(ConsensusRow.ShowsTension(direct.Flags), FlowFlags.MeasurementsDisagree)
                | If(direct.Flags.HasFlag(ConsensusFlags.NotConverged), FlowFlags.NotConverged);

    private Parts PartsOf(Subject subject)
    {
        DirectDistance? direct = consensus.DirectOf(subject.Galaxy.Measurements);
        if (RedshiftOf(subject.Galaxy.Facts) is not (SkyVector direction, double velocity))
        {
            return direct is null
                ? new(null, null, null, null, FlowFlags.NoDistance)
                : new(
                    new(direct.Curve) { Distance = direct.Distance },
                    direct,
                    null,
                    null,
                    FlowFlags.NoRedshift
                        | FlagsOf(direct)
                        | If(direct.Flags.HasFlag(ConsensusFlags.TwoPeaks), FlowFlags.TwoPeaks)
                );
        }

        RedshiftPrior prior = model.Priors.Of(direction, velocity, model.Known.MemberOf(subject.Known), room);
        ModulusDistribution alone = Summed(prior.Alone()),
            best = direct is null ? alone : Summed(prior.With(direct));
        FlowFlags flags =
            FlagsOf(direct)
            | If(best.Curve.DipsBetween(best.Distance.Modulus02, best.Distance.Modulus98), FlowFlags.TwoPeaks)
            | If(direct is not null && (Conflict(alone, direct) || IsTooSlow(prior, direct)), FlowFlags.Conflict)
            | If(prior.HasFewNeighbours, FlowFlags.FewNeighbours);
        return new(best, direct, alone, prior, flags);
    }

    private GalaxyGroup? GroupOf(Subject subject, RedshiftPrior? prior) =>
        model.GroupAt(
            model.Known.MemberOf(subject.Known) is >= 0 and int member
                ? model.Field.GroupOf[member]
                : prior?.LikelyGroup ?? -1
        );

    private sealed record Parts(
        ModulusDistribution? Best,
        DirectDistance? Direct,
        ModulusDistribution? Redshift,
        RedshiftPrior? Prior,
        FlowFlags Flags
    );
}
