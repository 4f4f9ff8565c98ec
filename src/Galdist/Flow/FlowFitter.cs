using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Galdist.Consensus;
using Galdist.Flow.Steps;
using Galdist.Support;

namespace Galdist.Flow;

/// <summary>Learns H0, the groups and the local flow from a catalog's distances, positions and velocities.</summary>
/// <remarks>
/// Nothing is sampled, and the model depends on neither the threads nor the order of rows. Immutable and thread-safe.
/// </remarks>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record FlowFitter
{
    /// <summary>
    /// H0 in km/s/Mpc; by default the catalog's own, or 73 if it has too few far galaxies to give one. If it gives
    /// another, all of its moduli are shifted to this scale, the nearest too, with a warning.
    /// </summary>
    public double? HubbleConstant
    {
        get;
        init => field = value is double given ? new Cosmology { HubbleConstant = given }.HubbleConstant : null;
    }

    /// <inheritdoc cref="Cosmology.MatterDensity"/>
    public double MatterDensity
    {
        get;
        init => field = new Cosmology { MatterDensity = value }.MatterDensity;
    } = new Cosmology().MatterDensity;

    /// <summary>The most threads to use; by default one for each core.</summary>
    public int Threads
    {
        get;
        init => field = Argument.InRange(value, 1, ParallelWork.MaxThreads, nameof(Threads));
    } = Environment.ProcessorCount;

    /// <summary>Fits a model to the galaxies that have a position, a velocity and a consensus.</summary>
    /// <param name="catalog">The galaxies.</param>
    /// <param name="consensus">The model of their measurements.</param>
    /// <param name="progress">Receives the share of the work done, rising to 1, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="UnsuitableDataException">The distances and the velocities give an impossible H0.</exception>
    public FlowModel Fit(
        Catalog catalog,
        ConsensusModel consensus,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(consensus);
        consensus = consensus.For(catalog);
        Member[] members = MembersOf(catalog, consensus, cancellationToken);
        progress?.Report(0.2);
        (FlowField field, double? own) = Fit(members, PartOfProgress.Of(progress, 0.2, 1), cancellationToken);
        double shift = ShiftTo(field.Cosmology, own);
        progress?.Report(1);
        return new(catalog, consensus, field, shift) { Warnings = [.. Doubts(catalog, field, own, shift)] };
    }

    /// <summary>Puts members in an order that does not depend on the catalog's.</summary>
    internal static Member[] Sorted(Member[] members)
    {
        Array.Sort(members, ByPlace);
        return members;
    }

    internal Member[] MembersOf(Catalog catalog, ConsensusModel consensus, CancellationToken cancellationToken)
    {
        (GalaxyEstimator estimator, var all) = (consensus.NewEstimator(), new Member?[catalog.Galaxies.Count]);
        ParallelWork.For(all.Length, Threads, i => all[i] = MemberOf(i), cancellationToken);
        return Sorted([.. all.Where(one => one is not null).Select(one => one!.Value)]);

        Member? MemberOf(int i) =>
            FlowEstimator.RedshiftOf(catalog.Galaxies[i].Facts) is (SkyVector direction, double velocity)
            && estimator.DirectOf(catalog.Galaxies[i].Measurements) is DirectDistance direct
                ? new(i, direction, velocity, direct.Distance.Modulus, direct.Distance.Error, direct.ZeroPointError)
                : null;
    }

    /// <summary>The field, and the members' own H0 if they give one.</summary>
    [SuppressMessage("Usage", "CA2208", Justification = "It names the argument of the public methods.")]
    internal (FlowField Field, double? HubbleConstant) Fit(
        Member[] members,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        var cosmology = new Cosmology { MatterDensity = MatterDensity };
        double? own = HubbleScale.Of(members, cosmology);
        if (own is < 10 or > 1000)
        {
            throw ImpossibleScale(own.Value, "catalog");
        }

        cosmology = cosmology with { HubbleConstant = HubbleConstant ?? own ?? cosmology.HubbleConstant };
        double shift = ShiftTo(cosmology, own);
        members = Array.ConvertAll(members, one => one with { Modulus = one.Modulus + shift });
        return (FlowField.Fit(members, cosmology, Threads, progress, cancellationToken), own);
    }

    internal static UnsuitableDataException ImpossibleScale(double h0, string argument) =>
        new(
            Invariant($"The distances and velocities give H0 = {h0:G3} km/s/Mpc. Check their columns and units."),
            argument
        );

    private static double ShiftTo(Cosmology cosmology, double? own) =>
        5 * Math.Log10((own ?? cosmology.HubbleConstant) / cosmology.HubbleConstant);

    private static int ByPlace(Member a, Member b) =>
        a.Direction.Z != b.Direction.Z
            ? a.Direction.Z.CompareTo(b.Direction.Z)
            : (a.Direction.X, a.Direction.Y, a.Velocity, a.Modulus, a.Error).CompareTo(
                (b.Direction.X, b.Direction.Y, b.Velocity, b.Modulus, b.Error)
            );

    private IEnumerable<string> Doubts(Catalog catalog, FlowField field, double? own, double shift)
    {
        if (field.Members.Length == 0)
        {
            yield return (
                catalog.Galaxies.Count > 0
                    ? "No measured galaxy has a position and a velocity: add them with --galaxy-table. "
                    : ""
            ) + FlowModel.Bare(field.Cosmology);
        }
        else if (own is null && HubbleConstant is null)
        {
            yield return Invariant($"H0 needs {HubbleScale.FewestGalaxies} measured galaxies beyond ")
                + Invariant($"{HubbleScale.Nearest:N0} km/s, so it is taken as {field.Cosmology.HubbleConstant}. ")
                + "Set it with --h0 if the catalog is on another scale.";
        }

        if (own is < 55 or > 90)
        {
            yield return Invariant(
                $"The catalog gives H0 = {own:F1} km/s/Mpc. Check its velocities and its zero point."
            );
        }

        if (Math.Abs(shift) >= 0.005)
        {
            yield return Invariant(
                $"The catalog is on the scale H0 = {own:F1}. To bring it to {HubbleConstant}, every "
            )
                + Invariant(
                    $"measured modulus is shifted by {shift:+0.00;-0.00} mag, even those of the nearest galaxies."
                );
        }
    }
}
