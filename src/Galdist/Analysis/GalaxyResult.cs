using Galdist.Consensus;
using Galdist.Flow;
using Galdist.Support;

namespace Galdist.Analysis;

/// <summary>What an analysis found for one galaxy.</summary>
/// <param name="Galaxy">The galaxy.</param>
/// <param name="Consensus">Its consensus; null if it is unmeasured.</param>
/// <param name="Best">Its best distance; null without a flow.</param>
internal sealed record GalaxyResult(Galaxy Galaxy, ConsensusRow? Consensus, FlowRow? Best)
{
    private const int MostDetailed = 8_000,
        MostMeasurements = 60_000;

    /// <summary>Whether its <see cref="Posterior"/> was wanted. A table's percentiles cost less.</summary>
    public bool IsDetailed { get; private set; }

    /// <summary>The distribution behind its best distance, or else its consensus; null if it has neither.</summary>
    public ModulusDistribution? Posterior { get; private set; }

    public ConsensusEstimate? Direct => Posterior is FlowEstimate best ? best.Direct : Posterior as ConsensusEstimate;

    /// <summary>Every galaxy in the tables' order, with the posteriors of those that a reader most needs.</summary>
    public static GalaxyResult[] Of(AnalysisResult result, int threads, CancellationToken cancellationToken)
    {
        if (result is not { Catalog: { } catalog, ConsensusModel: { } model, Consensus: { } table })
        {
            return [];
        }

        // The flow's table has the same rows, and then those of the unmeasured galaxies.
        GalaxyResult[] all =
        [
            .. catalog
                .Galaxies.Concat(result.Distances is null ? [] : catalog.Unmeasured)
                .Select((one, i) => new GalaxyResult(one, table.Rows.ElementAtOrDefault(i), result.Distances?.Rows[i])),
        ];
        int measurements = 0;
        int[] detailed =
        [
            .. ByInterest(all)
                .Take(MostDetailed)
                .TakeWhile(i => (measurements += all[i].Galaxy.Measurements.Count) <= MostMeasurements),
        ];
        Func<int, ModulusDistribution?> posteriorOf = result.FlowModel?.EstimatesOf(catalog) ?? Alone();
        ParallelWork.For(
            detailed.Length,
            threads,
            i =>
            {
                GalaxyResult one = all[detailed[i]];
                (one.IsDetailed, one.Posterior) = (true, posteriorOf(detailed[i]));

                // Shares are found on first use, which is best made on all threads.
                _ = one.Posterior?.Shares;
            },
            cancellationToken
        );
        return all;

        Func<int, ModulusDistribution?> Alone()
        {
            GalaxyEstimator estimator = model.For(catalog).NewEstimator();
            return i => estimator.Estimate(all[i].Galaxy.Measurements, all[i].Galaxy.Name);
        }
    }

    /// <summary>The places of the galaxies in tension, and then of the most measured.</summary>
    public static IEnumerable<int> ByInterest(IReadOnlyList<GalaxyResult> all) =>
        Enumerable
            .Range(0, all.Count)
            .OrderByDescending(i => all[i].Consensus is { } row ? (row.IsInTension, row.MeasurementCount) : default);
}
