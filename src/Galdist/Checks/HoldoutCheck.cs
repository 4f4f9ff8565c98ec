using System.Text.Json.Serialization;
using Galdist.Consensus;
using Galdist.Consensus.Repeats;
using Galdist.Estimation;
using Galdist.Support;

namespace Galdist.Checks;

/// <summary>
/// Tests error bars on data that they have not seen. Each family of each galaxy is predicted from the galaxy's other
/// families, by a consensus model fitted without that galaxy, and by each of the paper's errors.
/// </summary>
/// <remarks>
/// It checks the sum of two methods' errors, and cannot see one that all methods share. Immutable and thread-safe.
/// </remarks>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record HoldoutCheck
{
    private static readonly (int Min, int? Max)[] Ranges = [(1, 1), .. CoverageCheck.Ranges];

    /// <summary>The options of the five fits. Its seed also deals the galaxies into the folds.</summary>
    public ConsensusFitter Fitter { get; init; } = new();

    /// <summary>The bootstrap's seed, draws and threads, for the paper's errors.</summary>
    public BootstrapEstimator Estimator { get; init; } = new();

    /// <summary>Runs every test that the catalog allows.</summary>
    /// <param name="catalog">The galaxies.</param>
    /// <param name="progress">Receives the share of the work done, rising to 1, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">No galaxy has two families that quote an error.</exception>
    public HoldoutResult Run(
        Catalog catalog,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        (Galaxy Galaxy, int Fold)[] dealt =
        [
            .. ConsensusModel.GalaxiesOf(catalog).Select(one => (one, Folds.Of(one, Fitter.Seed))),
        ];
        List<string> warnings = Fitter.MethodFamilies.CheckAgainst(catalog);
        var repeats = new RepeatedData(catalog.Galaxies, Fitter.MethodFamilies, Fitter.Threads);
        ILookup<int, HoldoutTest> byFold = dealt
            .SelectMany(one => HoldoutTest.AllOf(one.Galaxy, repeats.Rules), (one, test) => (one.Fold, test))
            .ToLookup(pair => pair.Fold, pair => pair.test);
        HoldoutTest[] tests = [.. byFold.SelectMany(fold => fold)];
        if (tests.Length == 0)
        {
            throw new UnsuitableDataException(
                "The held-out test needs galaxies with errors from two families of methods, and the catalog has none. "
                    + catalog.MethodsPresent,
                nameof(catalog)
            );
        }

        for (int fold = 0; fold < Folds.Count; fold++)
        {
            Galaxy[] training = [.. dealt.Where(item => item.Fold != fold).Select(item => item.Galaxy)];
            IProgress<double>? part =
                PartOfProgress.Of(progress, 0.9 * fold / Folds.Count, 0.9 * (fold + 1) / Folds.Count);
            ConsensusModel model = Fitter.Fit(training, repeats, [], part, cancellationToken);
            HoldoutTest[] held = [.. byFold[fold]];
            ParallelWork.For(held.Length, Fitter.Threads, i => held[i].Predict(model.Calibration), cancellationToken);
            warnings.AddRange(
                model.Warnings.Select(warning => Invariant($"Held-out fit {fold + 1} of {Folds.Count}: {warning}"))
            );
        }

        (Estimator with { IncludePercentiles = true, IncludeRandomEffects = true, IncludeSigmas = false }).ForEach(
            Array.ConvertAll(tests, test => test.Rest),
            (index, estimate) => tests[index].Predict(estimate),
            PartOfProgress.Of(progress, 0.9, 1),
            cancellationToken
        );
        const string Advice = "Look for methods that disagree with the rest.";
        warnings.AddRange(Folds.Doubts(tests.Length, Rows(tests).First().WithinOneSigma, "consensus", Advice));
        return Tally(tests, warnings);
    }

    private static HoldoutResult Tally(HoldoutTest[] tests, List<string> warnings) =>
        new([.. Rows(tests)])
        {
            ByMeasurements =
            [
                .. from range in Ranges
                from row in Rows(Array.FindAll(tests, test => IsIn(test.Rest.Measurements.Count, range)))
                select row with
                {
                    MinMeasurements = range.Min,
                    MaxMeasurements = range.Max,
                },
            ],
            ByFamily =
            [
                .. from test in tests
                group test by test.Label.FamilyKey into family
                orderby family.Count() descending
                from row in Rows([.. family])
                select row with
                {
                    Family = family.First().Label.Family,
                },
            ],
            Warnings = warnings,
        };

    private static bool IsIn(int count, (int Min, int? Max) range) => count >= range.Min && !(count > range.Max);

    private static IEnumerable<HoldoutRow> Rows(HoldoutTest[] tests) =>
        tests.Length == 0
            ? []
            :
            [
                Row(null, Array.ConvertAll(tests, test => test.ByConsensus)),
                .. Enum.GetValues<IntervalKind>()
                    .Select(kind => Row(kind, Array.ConvertAll(tests, test => test.ByPaper[kind]))),
            ];

    private static HoldoutRow Row(IntervalKind? kind, Prediction[][] tests)
    {
        double Mean(Func<Prediction, double> score) => tests.Average(rows => rows.Average(score));
        double Within(double tail) => Mean(row => row.Tail >= tail ? 1 : 0);
        return new HoldoutRow
        {
            Kind = kind,
            TestCount = tests.Length,
            WithinOneSigma = Within(ConsensusDistance.OneSigma),
            WithinTwoSigma = Within(ConsensusDistance.TwoSigma),
            BeyondThreeSigma = 1 - Within(ConsensusDistance.ThreeSigma),
            LogDensity = Mean(row => row.LogDensity),
        };
    }
}
