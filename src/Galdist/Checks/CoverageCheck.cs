using System.Text.Json.Serialization;
using Galdist.Estimation;
using Galdist.Support;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Galdist.Checks;

/// <summary>
/// Measures how often each kind of error bar holds a galaxy's true distance. In a real catalog, the median modulus by
/// precise methods stands in for that. Immutable and thread-safe.
/// </summary>
/// <remarks>
/// Only measurements with an error take part. A reference has an error of its own, which lowers every coverage a
/// little.
/// </remarks>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record CoverageCheck
{
    private static readonly string[] Precise = ["Cepheids", "TRGB", "RRLyrae", "Maser"];

    /// <summary>Not averages, or methods that use the same resolved stars as the reference.</summary>
    private static readonly string[] Secondary =
    [
        "TF",
        "SNIa",
        "SBF",
        "FP",
        "Sosie",
        "PNLF",
        "GCLF",
        "BS",
        "BS3B",
        "BS3R",
    ];

    internal static readonly (int Min, int? Max)[] Ranges = [(2, 2), (3, 3), (4, 5), (6, 10), (11, null)];

    /// <summary>
    /// The methods of the reference. By default a simulated catalog's true distances, or else Cepheids, TRGB, RR Lyrae
    /// and masers.
    /// </summary>
    public IReadOnlyList<string> ReferenceMethods
    {
        get;
        init => field = ValueList.Of(value);
    } = [];

    /// <summary>
    /// The methods that the estimates use. By default all of them against true distances; otherwise TF, SNIa, SBF, FP,
    /// Sosie, PNLF, GCLF and brightest stars, or every other method if the catalog has none of those.
    /// </summary>
    public IReadOnlyList<string> TestedMethods
    {
        get;
        init => field = ValueList.Of(value);
    } = [];

    /// <summary>The bootstrap's seed, draws and threads.</summary>
    public BootstrapEstimator Estimator { get; init; } = new();

    /// <summary>Judges every galaxy that has a reference, and N &gt; 1 by the tested methods.</summary>
    /// <exception cref="ArgumentException">
    /// A method is not in the catalog or is in both sets, or no galaxy qualifies.
    /// </exception>
    public CoverageResult Run(
        Catalog catalog,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        (string[] references, string[] tested) = ChooseMethods(catalog);
        Predicate<Measurement> isReference = catalog.MethodFilter(references),
            isTested = tested.Length > 0 ? catalog.MethodFilter(tested) : _ => true;
        (Galaxy Galaxy, double Truth)[] cases =
        [
            .. from galaxy in catalog.Galaxies
            where galaxy.MeasurementCount > 1
            let truth = references.Length == 0 ? galaxy.TrueDistanceMpc : MedianDistance(galaxy, isReference)
            let part = galaxy.Where(isTested)
            where truth is not null && part.MeasurementCount > 1
            select (part, truth.Value),
        ];
        string description = Describe(catalog, references, tested, cases.Length);
        if (cases.Length == 0)
        {
            throw new UnsuitableDataException(
                $"{description} Coverage needs some that have both the reference and N > 1.",
                nameof(catalog)
            );
        }

        var outcomes = new Outcome[cases.Length][];
        BootstrapEstimator estimator = Estimator with { IncludeRandomEffects = true, IncludeSigmas = false };
        estimator.ForEach(Array.ConvertAll(cases, item => item.Galaxy), Judge, progress, cancellationToken);
        Outcome[] all = [.. outcomes.SelectMany(galaxy => galaxy)];
        return new CoverageResult(
            [.. Rows(all, 2, null)],
            [.. Ranges.SelectMany(range => Rows(all, range.Min, range.Max))],
            description
        );

        void Judge(int i, DistanceEstimate estimate) =>
            outcomes[i] = [
                .. Enum.GetValues<IntervalKind>()
                    .Select(kind => Holds(kind, cases[i].Galaxy, estimate, cases[i].Truth)),
            ];
    }

    /// <summary>The settings.</summary>
    public override string ToString() =>
        $"CoverageCheck {{ ReferenceMethods = [{string.Join(", ", ReferenceMethods)}], "
        + $"TestedMethods = [{string.Join(", ", TestedMethods)}], Estimator = {Estimator} }}";

    private static IEnumerable<CoverageRow> Rows(Outcome[] outcomes, int min, int? max) =>
        from outcome in outcomes
        where outcome.MeasurementCount >= min && outcome.MeasurementCount <= (max ?? int.MaxValue)
        group outcome by outcome.Kind into kind
        let one = new Share(kind.Count(outcome => outcome.WithinOne), kind.Count())
        let two = new Share(kind.Count(outcome => outcome.WithinTwo), kind.Count())
        select new CoverageRow(kind.Key, min, max, one, two);

    private static Outcome Holds(IntervalKind kind, Galaxy galaxy, DistanceEstimate estimate, double truth)
    {
        if (kind == IntervalKind.Mixture)
        {
            double below = galaxy.ToMixture().CumulativeDistribution(truth),
                tail = Math.Min(below, 1 - below);
            return new(kind, galaxy.MeasurementCount, tail >= Percentiles.Low, tail >= Normal.CDF(0, 1, -2));
        }

        double sigmas = Math.Abs(
            kind switch
            {
                IntervalKind.H => (truth - estimate.D) / estimate.H,
                IntervalKind.M => (truth - estimate.D) / estimate.M,
                IntervalKind.P => (truth - estimate.Dw) / estimate.P,
                IntervalKind.Q => (truth - estimate.Dw) / estimate.Q,
                _ => (DistanceModulus.FromMpc(truth) - estimate.RandomEffects!.Value.Modulus)
                    / estimate.RandomEffects.Value.Error,
            }
        );
        return new(kind, galaxy.MeasurementCount, sigmas <= 1, sigmas <= 2);
    }

    private static double? MedianDistance(Galaxy galaxy, Predicate<Measurement> isReference) =>
        galaxy.Measurements.Where(m => m.HasError && isReference(m)).Select(m => m.Modulus).ToArray() is [_, ..] moduli
            ? DistanceModulus.ToMpc(moduli.Median())
            : null;

    private static string Describe(Catalog catalog, string[] references, string[] tested, int galaxies)
    {
        string[] unused =
            tested.Length == 0
                ? []
                : [.. catalog.Methods.Where(one => !MethodTable.Standard.Includes([.. references, .. tested], one))];
        return Invariant($"{Text.Galaxies(galaxies)}, ")
            + Invariant($"estimated from {(tested.Length == 0 ? "all methods" : string.Join(", ", tested))} ")
            + $"against {(references.Length == 0 ? "their true distances" : string.Join(", ", references))}."
            + (unused.Length == 0 ? "" : $" Not used: {string.Join(", ", unused)}.");
    }

    /// <summary>No reference methods stands for the true distances, and no tested methods for all of them.</summary>
    private (string[] References, string[] Tested) ChooseMethods(Catalog catalog)
    {
        catalog.RequireMethods([.. ReferenceMethods, .. TestedMethods]);
        if (ReferenceMethods.Count == 0 && catalog.Galaxies.Any(galaxy => galaxy.TrueDistanceMpc is not null))
        {
            return ([], [.. TestedMethods]);
        }

        string[] references =
        [
            .. ReferenceMethods.Count > 0
                ? ReferenceMethods
                : catalog.Methods.Where(method =>
                    MethodTable.Standard.Includes(Precise, method)
                    && !MethodTable.Standard.Includes(TestedMethods, method)
                ),
        ];
        string[] others = [.. catalog.Methods.Where(method => !MethodTable.Standard.Includes(references, method))];
        string[] tested =
            TestedMethods.Count > 0 ? [.. TestedMethods]
            : Array.FindAll(others, method => MethodTable.Standard.Includes(Secondary, method)) is [_, ..] usual ? usual
            : others;
        string? problem =
            references.Length == 0
                ? $"The catalog has no true distances, and none of the reference methods {string.Join(", ", Precise)}."
            : tested.Length == 0 ? "The catalog has no method to test besides those of the reference."
            : null;
        return problem is not null ? throw new UnsuitableDataException(problem, nameof(catalog))
            : Array.Find(tested, method => MethodTable.Standard.Includes(references, method)) is string both
                ? throw new ArgumentException($"{both} cannot be both tested and the reference.", nameof(catalog))
            : (references, tested);
    }

    /// <summary>Whether one kind of error bar holds one galaxy's reference, at 1σ and at 2σ.</summary>
    private readonly record struct Outcome(IntervalKind Kind, int MeasurementCount, bool WithinOne, bool WithinTwo);
}
