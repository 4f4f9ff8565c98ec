using System.Text.Json.Serialization;
using Galdist.Consensus;
using Galdist.Flow;
using Galdist.Flow.Steps;
using Galdist.Support;

namespace Galdist.Hubble;

/// <summary>Measures H0 and peculiar velocities, and tests each family and source against the redshifts.</summary>
/// <remarks>Only the consensus of a galaxy's own measurements enters. Immutable and thread-safe.</remarks>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record HubbleFitter
{
    /// <summary>Nearer than this, a peculiar velocity is too large a part of cz to be linear in the modulus.</summary>
    private const double LeastVelocity = 1000;

    /// <summary>The least cz in the fit, in km/s in the CMB's frame: from 1,000, and 4,000 by default.</summary>
    /// <remarks>A member of a group goes by the group's mean.</remarks>
    public double MinVelocity
    {
        get;
        init => field = Argument.InRange(value, LeastVelocity, 300_000, nameof(MinVelocity));
    } = HubbleScale.Nearest;

    /// <summary>The greatest such cz: up to 300,000, and 45,000 by default.</summary>
    public double MaxVelocity
    {
        get;
        init => field = Argument.InRange(value, LeastVelocity, 300_000, nameof(MaxVelocity));
    } = 45_000;

    /// <summary>The H0 that the rows' peculiar velocities and residuals assume; by default the fitted one.</summary>
    public double? HubbleConstant
    {
        get;
        init => field = new FlowFitter { HubbleConstant = value }.HubbleConstant;
    }

    /// <inheritdoc cref="Cosmology.MatterDensity"/>
    public double MatterDensity
    {
        get;
        init => field = new Cosmology { MatterDensity = value }.MatterDensity;
    } = new Cosmology().MatterDensity;

    /// <inheritdoc cref="FlowFitter.Threads"/>
    public int Threads
    {
        get;
        init => field = Argument.InRange(value, 1, ParallelWork.MaxThreads, nameof(Threads));
    } = Environment.ProcessorCount;

    /// <summary>Fits the galaxies that have a position, a velocity and a consensus.</summary>
    /// <param name="catalog">The galaxies.</param>
    /// <param name="consensus">The model of their measurements.</param>
    /// <param name="progress">Receives the share of the work done, rising to 1, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="UnsuitableDataException">Under 30 galaxies are in the range, or H0 is impossible.</exception>
    public HubbleResult Fit(
        Catalog catalog,
        ConsensusModel consensus,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(consensus);
        consensus = consensus.For(catalog);
        var flow = new FlowFitter { MatterDensity = MatterDensity, Threads = Threads };
        Member[] members = flow.MembersOf(catalog, consensus, cancellationToken);
        (FlowField field, double? own) = flow.Fit(members, PartOfProgress.Of(progress, 0.1, 0.7), cancellationToken);
        Tracer[] all = Tracer.AllOf(field, catalog, consensus),
            inRange = Array.FindAll(all, one => one.Group.Velocity >= MinVelocity && one.Group.Velocity <= MaxVelocity);
        if (inRange.Length < HubbleScale.FewestGalaxies)
        {
            throw new UnsuitableDataException(Lack(all.Length, inRange.Length), nameof(catalog));
        }

        var mean = new HubbleMean([.. inRange.Select(one => one.Whole)]);
        if (mean.HubbleConstant.Mean is < 10 or > 1000)
        {
            throw FlowFitter.ImpossibleScale(mean.HubbleConstant.Mean, nameof(catalog));
        }

        Cosmology fitted = field.Cosmology with { HubbleConstant = mean.HubbleConstant.Mean },
            assumed = fitted with { HubbleConstant = HubbleConstant ?? fitted.HubbleConstant };

        // Without far galaxies the field had to assume an H0.
        field = own is null ? FlowField.Fit(members, fitted, Threads, null, cancellationToken) : field;
        var subsets = new SubsetTest(inRange, field, consensus, Threads, cancellationToken);
        HashSet<Tracer> used = [.. inRange];
        var result = new HubbleResult
        {
            HubbleConstant = mean.HubbleConstant,
            ZeroPointError = fitted.HubbleConstant * ZeroPoints.ErrorOf(mean) / Units.Mag,
            BulkFlow = Dipoles.BulkFlowOf(mean),
            Families = subsets.Families,
            Sources = subsets.Sources,
            Rows =
            [
                .. all.OrderBy(one => one.Member.Galaxy)
                    .Select(one => PeculiarVelocities.RowOf(one, field, assumed, used.Contains(one))),
            ],
            Cosmology = assumed,
            Settings = this,
            Catalog = catalog,
            Warnings = [.. Doubts(catalog.Galaxies.Count - all.Length, mean, field, subsets)],
        };
        progress?.Report(1);
        return result;
    }

    internal string Range => Invariant($"{MinVelocity:N0} to {MaxVelocity:N0} km/s");

    private string Lack(int placed, int inRange) =>
        placed == 0
            ? "No measured galaxy has a position and a velocity. Add them with --galaxy-table, "
                + "or name the column with --velocity-column."
            : Invariant($"H0 needs {HubbleScale.FewestGalaxies} measured galaxies from {Range}, and there are ")
                + Invariant($"{inRange}. Add farther galaxies or their velocities, or widen the range with ")
                + "--min-velocity and --max-velocity.";

    private static IEnumerable<string> Doubts(int leftOut, HubbleMean mean, FlowField field, SubsetTest subsets)
    {
        yield return "H0 is on the catalog's own scale, and has no correction for selection (Malmquist bias).";
        if (leftOut > 0)
        {
            yield return "Left out of the Hubble diagram, for want of a position, a velocity below z = 1 or a "
                + $"measurement that counts: {Text.Galaxies(leftOut)}.";
        }

        if (mean.HubbleConstant.Mean is < 55 or > 90)
        {
            yield return "H0 is far from any accepted value. Check the catalog's velocities and its zero point.";
        }

        if (Dipoles.WrongFrame(field) is string frame)
        {
            yield return frame;
        }

        foreach (HubbleSubset failed in subsets.Families.Concat(subsets.Sources).Where(one => one.Fails))
        {
            yield return $"{failed.Name} fails against the redshifts: {failed.Faults}.";
        }
    }
}
