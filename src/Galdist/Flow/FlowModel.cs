using Galdist.Consensus;
using Galdist.Flow.Steps;
using Galdist.Support;

namespace Galdist.Flow;

/// <summary>
/// H0, the groups and the local flow, as a <see cref="FlowFitter"/> learnt them from a catalog. It gives any galaxy its
/// best distance, from its measurements, its redshift and its neighbours.
/// </summary>
/// <remarks>
/// Immutable and thread-safe. Its distances assume the Hubble law, so they must never be used for H0.
/// </remarks>
public sealed class FlowModel
{
    internal FlowModel(Catalog catalog, ConsensusModel consensus, FlowField field, double shift) =>
        (Catalog, Consensus, Field, Shift, Known) = (catalog, consensus, field, shift, new(catalog, field.Members));

    /// <summary>
    /// The Hubble law with H0 = 73, and the Local Group's motion. It knows no galaxy, and so no group.
    /// </summary>
    public static FlowModel Default => field ??= new FlowFitter().Fit(new Catalog([]), ConsensusModel.Default);

    /// <summary>H0 and Ωm.</summary>
    public Cosmology Cosmology => Field.Cosmology;

    /// <summary>The catalog that it was fitted to.</summary>
    public Catalog Catalog { get; }

    /// <summary>The model of the measurements.</summary>
    public ConsensusModel Consensus { get; }

    /// <summary>The groups of two or more measured galaxies, the largest first.</summary>
    public IReadOnlyList<GalaxyGroup> Groups => field ??= [.. GroupsByIndex.Values.OrderBy(group => group.Number)];

    /// <summary>What the model lacks or assumes, beside the warnings of <see cref="Consensus"/>.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    internal FlowField Field { get; }

    /// <summary>What is added to every measured modulus, to bring it to the H0 that was asked for.</summary>
    internal double Shift { get; }

    internal KnownGalaxies Known { get; }

    internal PriorBuilder Priors => LazyInitializer.EnsureInitialized(ref field, () => new(Field));

    private Dictionary<int, GalaxyGroup> GroupsByIndex => LazyInitializer.EnsureInitialized(ref field, NumberGroups);

    /// <summary>Loads a model from the text of <see cref="ToJson"/>. It estimates exactly as the original.</summary>
    /// <exception cref="FormatException">The text is damaged, or is from a newer Galdist.</exception>
    public static FlowModel FromJson(string json) => FlowJson.Read(ModelJson.Utf8(json));

    /// <summary>
    /// Estimates the galaxy at a position and a velocity, with its measurements if the catalog has it.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The redshift is beyond 1.</exception>
    public FlowEstimate Estimate(SkyPosition position, Velocity velocity) =>
        Estimate(Targets.Of(this, new() { Position = position, Velocity = velocity }), nameof(velocity));

    /// <summary>Estimates a galaxy of the catalog, which is found as by <see cref="Catalog.Find"/>.</summary>
    /// <exception cref="KeyNotFoundException">There is none of that name, or there are several.</exception>
    /// <exception cref="UnsuitableDataException">It has neither a redshift nor a measurement that counts.</exception>
    public FlowEstimate Estimate(string name)
    {
        int known = Known.Index.Single(name);
        return Estimate(new(Known.All[known], known), nameof(name));
    }

    /// <summary>
    /// Estimates any galaxy. If the catalog has it too, that supplies the position, the velocity or the measurements
    /// where it has none.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">Its redshift is beyond 1, and it has no measurement.</exception>
    /// <exception cref="UnsuitableDataException">It has neither a redshift nor a measurement that counts.</exception>
    public FlowEstimate Estimate(Galaxy galaxy) =>
        Estimate(Targets.Of(this, galaxy ?? throw new ArgumentNullException(nameof(galaxy))), nameof(galaxy));

    /// <summary>
    /// Gives every galaxy of a catalog a row: the measured ones in its order, and then the unmeasured.
    /// </summary>
    /// <param name="catalog">The galaxies. They need not be those that were fitted.</param>
    /// <param name="threads">The most threads to use; by default one for each core. It changes no result.</param>
    /// <param name="progress">Receives the share of the work done, rising to 1, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public FlowTable Estimate(
        Catalog catalog,
        int? threads = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        Subject[] subjects = SubjectsOf(catalog);
        ConsensusModel consensus = Consensus.For(catalog);
        return new(RowsOf(subjects, consensus, threads, progress, cancellationToken), catalog.KeyColumns)
        {
            Source = catalog.Source,
            Cosmology = Cosmology,
            Warnings = [.. consensus.MatchTo(catalog).Warnings.Except(Consensus.Warnings), .. Targets.TooFar(subjects)],
            EstimateAt = EstimatesOf(subjects, consensus),
        };
    }

    /// <summary>
    /// Gives each target a row, in their order and under their names, with what the catalog has of it.
    /// </summary>
    /// <param name="targets">Names, or positions and velocities, or both.</param>
    /// <param name="threads">The most threads to use; by default one for each core. It changes no result.</param>
    /// <param name="progress">Receives the share of the work done, rising to 1, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentOutOfRangeException">A target's redshift is beyond 1. The message names it.</exception>
    public FlowTable Estimate(
        GalaxyTable targets,
        int? threads = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(targets);
        Subject[] subjects = [.. targets.Rows.Select(facts => Targets.Of(this, facts))];
        Array.ForEach(subjects, subject => Targets.RequireInRange(subject, nameof(targets)));
        return new(RowsOf(subjects, Consensus, threads, progress, cancellationToken))
        {
            Source = Catalog.Source,
            Cosmology = Cosmology,
            Warnings = [.. Targets.Doubts(this, subjects)],
            EstimateAt = EstimatesOf(subjects, Consensus),
            OtherColumns = targets.OtherColumns,
        };
    }

    /// <summary>The group that a galaxy of the catalog is a member of; null if it is alone.</summary>
    /// <exception cref="KeyNotFoundException">There is no galaxy of that name, or there are several.</exception>
    public GalaxyGroup? GroupOf(string name) =>
        Known.MemberOf(Known.Index.Single(name)) is >= 0 and int member ? GroupAt(Field.GroupOf[member]) : null;

    /// <summary>The model with its catalog as JSON, with a format version.</summary>
    public string ToJson() => FlowJson.Write(this);

    /// <summary>H0, and what the flow rests on.</summary>
    public override string ToString() =>
        Field.Members.Length == 0
            ? Bare(Cosmology)
            : $"Flow model: {Cosmology}; {Text.Galaxies(Field.Members.Length)} with a distance and a velocity, "
                + Invariant($"{Groups.Sum(group => group.Members.Count):N0} of them in {Groups.Count:N0} ")
                + (Groups.Count == 1 ? "group." : "groups.");

    internal static string Bare(Cosmology cosmology) =>
        $"The flow model has only the Hubble law ({cosmology}) and the Local Group's motion, and no groups.";

    internal GalaxyGroup? GroupAt(int index) =>
        index >= 0 && Field.Groups[index].Count > 1 ? GroupsByIndex[index] : null;

    internal FlowEstimator NewEstimator() => new(this, Consensus.NewEstimator(Shift));

    /// <summary>The estimate behind each row of a catalog's table; null without a distance. Thread-safe.</summary>
    internal Func<int, FlowEstimate?> EstimatesOf(Catalog catalog)
    {
        Subject[] subjects = SubjectsOf(catalog);
        GalaxyEstimator direct = Consensus.For(catalog).NewEstimator(Shift);
        return row => new FlowEstimator(this, direct).Estimate(subjects[row]);
    }

    private Subject[] SubjectsOf(Catalog catalog) =>
        catalog == Catalog
            ? [.. Known.All.Select((galaxy, i) => new Subject(galaxy, i))]
            : [.. catalog.Galaxies.Concat(catalog.Unmeasured).Select(galaxy => Targets.Of(this, galaxy))];

    private FlowEstimate Estimate(Subject subject, string argument)
    {
        FlowEstimate? estimate = NewEstimator().Estimate(subject);
        if (estimate is null)
        {
            Targets.RequireInRange(subject, argument);
        }

        return estimate
            ?? throw new UnsuitableDataException(
                $"{subject.Galaxy.Name} needs a measurement that counts, or a position and a velocity.",
                argument
            );
    }

    private Func<int, ModulusDistribution?> EstimatesOf(Subject[] subjects, ConsensusModel consensus)
    {
        var direct = new Lazy<GalaxyEstimator>(() => consensus.NewEstimator(Shift));
        return row => new FlowEstimator(this, direct.Value).Estimate(subjects[row]);
    }

    private FlowRow[] RowsOf(
        Subject[] subjects,
        ConsensusModel consensus,
        int? threads,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        (var rows, var meter) = (new FlowRow[subjects.Length], new ProgressMeter(progress, subjects.Length));
        (GalaxyEstimator direct, _) = (consensus.NewEstimator(Shift), Priors);
        ParallelWork.For(
            rows.Length,
            Argument.InRange(threads ?? Environment.ProcessorCount, 1, ParallelWork.MaxThreads, nameof(threads)),
            () => new FlowEstimator(this, direct),
            (i, estimator) =>
            {
                rows[i] = estimator.RowOf(subjects[i]);
                meter.Advance();
            },
            cancellationToken
        );
        return rows;
    }

    private Dictionary<int, GalaxyGroup> NumberGroups() =>
        Field
            .Members.Zip(Field.GroupOf)
            .Where(one => Field.Groups[one.Second].Count > 1)
            .GroupBy(one => one.Second, one => one.First)
            .OrderByDescending(members => members.Count())
            .Select((members, i) => (members.Key, new GalaxyGroup(i + 1, Field, members.Key, [.. members], Known.All)))
            .ToDictionary();
}
