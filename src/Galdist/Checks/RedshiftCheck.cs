using System.Text.Json.Serialization;
using Galdist.Consensus;
using Galdist.Consensus.Quadrature;
using Galdist.Flow;
using Galdist.Flow.Steps;
using Galdist.Support;
using MathNet.Numerics.Statistics;

namespace Galdist.Checks;

/// <summary>
/// Tests the flow model on galaxies that it has not seen. Each whose modulus is good to 0.25 mag is hidden from the
/// fit, and predicted from its position and redshift.
/// </summary>
/// <remarks>It cannot see an error in the scale that all distances share. Immutable and thread-safe.</remarks>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record RedshiftCheck
{
    private const double MostError = 0.25;

    private static readonly (double? Min, double? Max)[] Ranges = [(null, 600), (600, 3000), (3000, null)];

    /// <summary>
    /// The options of the five fits. They are always on the catalog's own scale, whatever H0 it sets.
    /// </summary>
    public FlowFitter Fitter { get; init; } = new();

    /// <summary>Deals the galaxies into the folds; 0 by default.</summary>
    public long Seed { get; init; }

    /// <summary>Runs every test that the catalog allows.</summary>
    /// <param name="catalog">The galaxies.</param>
    /// <param name="consensus">The model of their measurements.</param>
    /// <param name="progress">Receives the share of the work done, rising to 1, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="UnsuitableDataException">
    /// No galaxy has a position, a velocity and a precise modulus.
    /// </exception>
    public RedshiftCheckResult Run(
        Catalog catalog,
        ConsensusModel consensus,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        consensus = (consensus ?? throw new ArgumentNullException(nameof(consensus))).For(catalog);
        FlowFitter fitter = Fitter with { HubbleConstant = null };
        ILookup<int, Member> folds = fitter
            .MembersOf(catalog, consensus, cancellationToken)
            .ToLookup(one => one.Error < MostError ? Folds.Of(catalog.Galaxies[one.Galaxy], Seed) : -1);
        List<Score> scores = [];
        foreach (int fold in Enumerable.Range(0, Folds.Count).Where(folds.Contains))
        {
            Member[] training = [.. folds.Where(other => other.Key != fold).SelectMany(other => other)];
            IProgress<double>? part = PartOfProgress.Of(progress, 1.0 * fold / Folds.Count, (fold + 1.0) / Folds.Count);
            FlowField field = fitter.Fit(FlowFitter.Sorted(training), part, cancellationToken).Field;
            (PriorBuilder priors, PriorBuilder.Workspace room) = (new(field), new());
            foreach (Member hidden in folds[fold])
            {
                RedshiftPrior prior = priors.Of(hidden.Direction, hidden.Velocity, member: -1, room);
                scores.AddRange(ScoresOf(hidden, catalog.Galaxies[hidden.Galaxy], prior, field.Cosmology, consensus));
            }
        }

        progress?.Report(1);
        return scores.Count > 0
            ? Tally(scores)
            : throw new UnsuitableDataException(
                Invariant(
                    $"The test needs galaxies with a position, a velocity and a consensus good to {MostError} mag, "
                ) + "and the catalog has none. Add positions and velocities with --galaxy-table.",
                nameof(catalog)
            );
    }

    private static IEnumerable<Score> ScoresOf(
        Member hidden,
        Galaxy galaxy,
        RedshiftPrior prior,
        Cosmology cosmology,
        ConsensusModel consensus
    )
    {
        GalaxyEstimator estimator = consensus.NewEstimator();
        DirectDistance whole = estimator.DirectOf(galaxy.Measurements)!;
        double velocity = hidden.LocalVelocity,
            expected = cosmology.Hubble(velocity < 3000 ? velocity : hidden.Velocity);
        var hubbleLaw = new RedshiftPrior([new(1, expected, 250 * 250, -1)], cosmology.HubbleConstant);
        yield return Score.Of(RedshiftPredictor.Flow, velocity, prior.Alone(), whole);
        yield return Score.Of(RedshiftPredictor.HubbleLaw, velocity, hubbleLaw.Alone(), whole);

        ILookup<bool, Measurement> isRough = galaxy.Measurements.ToLookup(row =>
            MethodFamilies.Standard.FamilyOf(row.Method) is "Tully-Fisher" or "fundamental plane"
        );
        if (
            estimator.DirectOf([.. isRough[true]]) is DirectDistance own
            && estimator.DirectOf([.. isRough[false].Where(row => row.Method is not null)])
                is { Distance.Error: < MostError } precise
        )
        {
            yield return Score.Of(RedshiftPredictor.FlowAndOwn, velocity, prior.With(own), precise);
            yield return Score.Of(RedshiftPredictor.OwnAlone, velocity, own.Curve, precise);
        }
    }

    private static RedshiftCheckResult Tally(List<Score> scores)
    {
        RedshiftCheckRow[] overall = [.. Rows(scores)];
        return new(overall)
        {
            ByVelocity =
            [
                .. from range in Ranges
                from row in Rows(scores.Where(one => !(one.Velocity <= range.Min || one.Velocity > range.Max)))
                select row with
                {
                    MinVelocity = range.Min,
                    MaxVelocity = range.Max,
                },
            ],
            Warnings =
            [
                .. Folds.Doubts(
                    overall[0].TestCount,
                    overall[0].WithinOneSigma,
                    "flow model's",
                    "Check the velocities and their frame."
                ),
            ],
        };
    }

    private static IEnumerable<RedshiftCheckRow> Rows(IEnumerable<Score> scores) =>
        from score in scores
        group score by score.Predictor into tests
        orderby tests.Key
        select new RedshiftCheckRow
        {
            Predictor = tests.Key,
            TestCount = tests.Count(),
            WithinOneSigma = tests.Average(one => one.Tail >= ConsensusDistance.OneSigma ? 1 : 0),
            WithinTwoSigma = tests.Average(one => one.Tail >= ConsensusDistance.TwoSigma ? 1 : 0),
            BeyondThreeSigma = tests.Average(one => one.Tail < ConsensusDistance.ThreeSigma ? 1 : 0),
            LogDensity = tests.Average(one => one.LogDensity),
            MedianMiss = tests.Select(one => one.Miss).Median(),
            MedianError = tests.Select(one => one.Error).Median(),
        };

    private sealed record Score(
        RedshiftPredictor Predictor,
        double Velocity,
        double Tail,
        double LogDensity,
        double Miss,
        double Error
    )
    {
        /// <summary>The density of the hidden modulus is the overlap of the belief with its own distribution.</summary>
        public static Score Of(RedshiftPredictor predictor, double velocity, ShiftedCurve belief, DirectDistance hidden)
        {
            var distance = ConsensusDistance.Of(belief.Quantile);
            return new(
                predictor,
                velocity,
                belief.LesserChanceAgainst(hidden.Curve),
                belief.LogOverlap(hidden.Curve),
                Math.Abs(distance.Modulus - hidden.Distance.Modulus),
                distance.Error
            );
        }
    }
}
