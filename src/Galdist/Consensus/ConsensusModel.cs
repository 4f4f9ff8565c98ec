using System.Runtime.CompilerServices;
using Galdist.Consensus.Repeats;
using Galdist.Support;

namespace Galdist.Consensus;

/// <summary>
/// Each method's real error and zero point, as a <see cref="ConsensusFitter"/> learnt them from a catalog. It gives any
/// galaxy one distance, with an error that allows for what measurements by one method share.
/// </summary>
/// <remarks>Immutable and thread-safe. An estimate uses no random draws.</remarks>
public sealed class ConsensusModel
{
    internal ConsensusModel(Calibration calibration) => Calibration = calibration;

    /// <summary>
    /// The scales of HyperLEDA (Makarov et al. 2014) and Cosmicflows-4 (Tully et al. 2023) and no zero points, for
    /// measurements that are too few to fit.
    /// </summary>
    public static ConsensusModel Default =>
        field ??= BuiltInModel.For(MethodFamilies.Standard, SourceCopies.None, onOneScale: false, []);

    /// <summary>The families and the anchors that it was fitted with.</summary>
    public MethodFamilies MethodFamilies => Calibration.Methods;

    /// <summary>Each family in the catalog, the most measured first. Any other rests on the priors.</summary>
    public IReadOnlyList<FamilyCalibration> Families => Calibration.Families;

    /// <summary>The publications that have a zero point of their own, the most clearly offset first.</summary>
    public IReadOnlyList<SourceCalibration> Sources => Calibration.Sources;

    /// <summary>Whether the scales are those of <see cref="Default"/>.</summary>
    public bool IsBuiltIn { get; internal init; }

    /// <summary>The seed of the fit.</summary>
    public long Seed { get; internal init; }

    /// <summary>How many groups of galaxies the fit learnt from. See <see cref="ConsensusFitter.Groups"/>.</summary>
    public int GroupCount { get; internal init; }

    /// <summary>How well the fit's chains agree.</summary>
    public ConsensusConvergence Convergence { get; internal init; }

    /// <summary>Reasons to doubt the model, and whether the built-in one stands in for a fit.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    internal Calibration Calibration { get; }

    /// <summary>The large sources of the catalog that was fitted; none in a file of version 1.</summary>
    internal IReadOnlyList<SourcePrint> Prints { get; init; } = [];

    /// <summary>Whether its file cannot hold all that it has learnt of the catalog that it was matched to.</summary>
    internal bool NeedsItsCatalog => Calibration.HasRenamedSources || MethodFamilies.Table == StoredMethods.OfVersion1;

    /// <summary>How it last suited a catalog. The fit and the estimates need the same search for repeats.</summary>
    private ConditionalWeakTable<Catalog, CatalogMatch> Matches { get; } = [];

    /// <summary>Loads a model from the text of <see cref="ToJson"/>. It estimates exactly as the original.</summary>
    /// <exception cref="FormatException">The text is damaged, or is from a newer Galdist.</exception>
    public static ConsensusModel FromJson(string json) => ConsensusJson.Read(json);

    /// <summary>
    /// This model, with its sources recognised in a catalog by their rows, whatever their files are now called, and
    /// with what that catalog shows to be the same data twice. Use it to estimate single galaxies, or a part, of that
    /// catalog. Estimating a whole catalog does this by itself.
    /// </summary>
    public ConsensusModel For(Catalog catalog)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        CatalogMatch match = MatchTo(catalog);
        ConsensusModel matched = With(match.Calibration, Prints);
        matched.Matches.Add(catalog, match);
        return matched;
    }

    /// <summary>Estimates a galaxy, which need not be in the catalog that was fitted.</summary>
    /// <exception cref="ArgumentException">It has no measurement that counts.</exception>
    public ConsensusEstimate Estimate(Galaxy galaxy)
    {
        ArgumentNullException.ThrowIfNull(galaxy);
        return NewEstimator().Estimate(galaxy.Measurements, galaxy.Name)
            ?? throw NothingCounts(galaxy.Name, nameof(galaxy));
    }

    /// <summary>Estimates a galaxy from its measurements, with or without errors, in any order.</summary>
    /// <exception cref="ArgumentException">There is no measurement that counts.</exception>
    public ConsensusEstimate Estimate(IEnumerable<Measurement> measurements)
    {
        ArgumentNullException.ThrowIfNull(measurements);
        return NewEstimator().Estimate([.. measurements], "")
            ?? throw NothingCounts("The galaxy", nameof(measurements));
    }

    /// <summary>Gives every galaxy a row, in the catalog's order.</summary>
    /// <param name="catalog">The galaxies.</param>
    /// <param name="threads">The most threads to use; by default one for each core. It changes no result.</param>
    /// <param name="progress">Receives the share of the work done, rising to 1, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">The catalog has no galaxies.</exception>
    public ConsensusTable Estimate(
        Catalog catalog,
        int? threads = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        IReadOnlyList<Galaxy> galaxies = GalaxiesOf(catalog);
        CatalogMatch match = MatchTo(catalog);
        GalaxyEstimator estimator = With(match.Calibration, Prints).NewEstimator();
        var meter = new ProgressMeter(progress, galaxies.Count);
        ConsensusRow[] rows = ParallelWork.Map(
            galaxies.Count,
            Argument.InRange(threads ?? Environment.ProcessorCount, 1, ParallelWork.MaxThreads, nameof(threads)),
            index =>
            {
                ConsensusRow row = estimator.RowOf(galaxies[index]);
                meter.Advance();
                return row;
            },
            cancellationToken
        );
        return new ConsensusTable(rows, catalog.KeyColumns)
        {
            Source = catalog.Source,
            Seed = IsBuiltIn ? null : Seed,
            Warnings = [.. match.Warnings.Except(Warnings)],
            EstimateAt = row => estimator.Estimate(galaxies[row].Measurements, galaxies[row].Name),
        };
    }

    /// <summary>The model as JSON, with a format version.</summary>
    public string ToJson() => ConsensusJson.Write(this);

    /// <summary>A table of the families' zero points and real errors, and the sources that are offset.</summary>
    public override string ToString() => ModelText.Of(this);

    internal static IReadOnlyList<Galaxy> GalaxiesOf(Catalog catalog)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        return catalog.Galaxies.Count > 0
            ? catalog.Galaxies
            : throw new UnsuitableDataException("The catalog has no galaxies, and so no consensus.", nameof(catalog));
    }

    internal GalaxyEstimator NewEstimator(double shift = 0) =>
        new(Calibration, Convergence.IsConverged ? ConsensusFlags.None : ConsensusFlags.NotConverged, shift);

    internal CatalogMatch MatchTo(Catalog catalog) =>
        Matches.GetValue(catalog, _ => new(this, catalog, new(catalog.Galaxies, MethodFamilies), prints: null));

    /// <summary>Spares the estimates what the fit has found out about its catalog already.</summary>
    internal void WasFittedTo(Catalog catalog, RepeatedData repeats) =>
        Matches.Add(catalog, new(this, catalog, repeats, Prints));

    internal ConsensusModel With(Calibration calibration, IReadOnlyList<SourcePrint> prints) =>
        new(calibration)
        {
            IsBuiltIn = IsBuiltIn,
            Seed = Seed,
            GroupCount = GroupCount,
            Convergence = Convergence,
            Warnings = Warnings,
            Prints = prints,
        };

    private static UnsuitableDataException NothingCounts(string galaxy, string argument) =>
        new($"{galaxy} has no measurement other than limits or indirect distances, so it has no consensus.", argument);
}
