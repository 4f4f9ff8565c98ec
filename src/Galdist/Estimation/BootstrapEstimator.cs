using System.Text.Json.Serialization;
using Galdist.Support;

namespace Galdist.Estimation;

/// <summary>
/// Estimates distances and their H, M, P and Q errors as in Chaparro-Molano et al. (2019). One replicate is one draw
/// from each of a galaxy's measurements.
/// </summary>
/// <remarks>
/// A galaxy's result depends only on the seed, the options and its own measurements: not on the threads, the order of
/// rows, its name or other galaxies. Machines of different vector widths agree to 1e-4. Immutable and thread-safe.
/// </remarks>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record BootstrapEstimator
{
    /// <summary>The seed of the random draws; 0 by default.</summary>
    public long Seed { get; init; }

    /// <summary>The number of replicates, from 1 to 10,000,000; 10,000 by default, as in the paper.</summary>
    public int Draws
    {
        get;
        init => field = Argument.InRange(value, 1, 10_000_000, nameof(Draws));
    } = 10_000;

    /// <summary>
    /// The least N for which a catalog's galaxy gets a row: 1 or more; 2 by default, as in the paper.
    /// </summary>
    public int MinMeasurements
    {
        get;
        init => field = Argument.InRange(value, 1, int.MaxValue, nameof(MinMeasurements));
    } = 2;

    /// <summary>The most threads to use; by default one for each core.</summary>
    public int Threads
    {
        get;
        init => field = Argument.InRange(value, 1, ParallelWork.MaxThreads, nameof(Threads));
    } = Environment.ProcessorCount;

    /// <summary>
    /// Whether to add sigmaH and sigmaM, the spread of the errors over replicates. The other values do not change.
    /// </summary>
    public bool IncludeSigmas { get; init; }

    /// <summary>Whether a table gets Dw, the distance of the weighted mean. A single estimate always has it.</summary>
    public bool IncludeWeightedMean { get; init; }

    /// <summary>Whether to add the exact 16th, 50th and 84th percentiles of the mixture.</summary>
    public bool IncludePercentiles { get; init; }

    /// <summary>Whether to add the random-effects (REML) mean, its error and the excess scatter.</summary>
    public bool IncludeRandomEffects { get; init; }

    /// <summary>Estimates one galaxy. See <see cref="DistanceEstimate"/> for what a single measurement gives.</summary>
    public DistanceEstimate Estimate(MeasurementMixture mixture, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(mixture);
        cancellationToken.ThrowIfCancellationRequested();
        return mixture.Count <= BootstrapKernel.MostSorted
            ? EstimateIn(Workspace.OfThread(Draws, IncludeSigmas), mixture.Measurements, cancellationToken)
            : EstimateShared(mixture.Measurements, mixture.Count, new ProgressMeter(null, 0), cancellationToken);
    }

    /// <summary>
    /// Estimates each galaxy that has at least <see cref="MinMeasurements"/>, in the catalog's order.
    /// </summary>
    /// <param name="catalog">The galaxies.</param>
    /// <param name="progress">Receives the share of the work done, rising to 1, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public ErrorTable Estimate(
        Catalog catalog,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        Galaxy[] galaxies = [.. catalog.Galaxies.Where(galaxy => galaxy.MeasurementCount >= MinMeasurements)];
        var rows = new ErrorRow[galaxies.Length];
        ForEach(
            galaxies,
            (index, estimate) => rows[index] = ErrorRow.Of(galaxies[index], estimate, IncludeWeightedMean),
            progress,
            cancellationToken
        );
        return new ErrorTable(rows, catalog.KeyColumns)
        {
            Source = catalog.Source,
            SelectedMethods = catalog.SelectedMethods,
            MeasuredMethods =
            [
                .. galaxies
                    .SelectMany(galaxy => galaxy.Measurements)
                    .Where(one => one.HasError)
                    .Select(one => one.Method)
                    .OfType<string>()
                    .Distinct(),
            ],
            Caveats = [.. InputDoubts.Of(galaxies)],
            Seed = Seed,
            Draws = Draws,
        };
    }

    /// <summary>Hands each galaxy's index and estimate to <paramref name="take"/>, from any thread.</summary>
    internal void ForEach(
        Galaxy[] galaxies,
        Action<int, DistanceEstimate> take,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        var meter = new ProgressMeter(progress, galaxies.Sum(galaxy => Work(galaxy.MeasurementCount)));

        // All threads share each giant, which would otherwise keep one of them busy long after the rest are done.
        for (int index = 0; index < galaxies.Length; index++)
        {
            if (galaxies[index] is { MeasurementCount: > BootstrapKernel.MostSorted } giant)
            {
                take(index, EstimateShared(giant.Measurements, giant.MeasurementCount, meter, cancellationToken));
            }
        }

        ParallelWork.For(
            galaxies.Length,
            Threads,
            () => Workspace.OfThread(Draws, IncludeSigmas),
            (index, workspace) =>
            {
                if (galaxies[index] is { MeasurementCount: <= BootstrapKernel.MostSorted } galaxy)
                {
                    take(index, EstimateIn(workspace, galaxy.Measurements, cancellationToken));
                    meter.Advance(Work(galaxy.MeasurementCount));
                }
            },
            cancellationToken
        );
    }

    private long Work(int measurements) => (long)measurements * BootstrapKernel.SharedBlockCount(Draws);

    private DistanceEstimate EstimateIn(
        Workspace workspace,
        IReadOnlyList<Measurement> measurements,
        CancellationToken cancellationToken
    )
    {
        workspace.Kernel.Load(measurements, Seed);
        if (workspace.Kernel.Components.Count > 1)
        {
            workspace.Kernel.Draw(workspace.Replicates, 0, cancellationToken);
        }

        return Summarise(workspace.Kernel, workspace.Replicates);
    }

    /// <summary>Estimates one galaxy, with its blocks of replicates spread over the threads.</summary>
    private DistanceEstimate EstimateShared(
        IReadOnlyList<Measurement> measurements,
        int count,
        ProgressMeter meter,
        CancellationToken cancellationToken
    )
    {
        var replicates = new Replicates(Draws, IncludeSigmas);
        BootstrapKernel? any = null;
        ParallelWork.For(
            BootstrapKernel.BlockCount(count, Draws),
            Threads,
            () =>
            {
                BootstrapKernel kernel = BootstrapKernel.Create(count, Draws);
                kernel.Load(measurements, Seed);
                return any = kernel;
            },
            (block, kernel) =>
            {
                kernel.Draw(replicates, block, cancellationToken);
                meter.Advance(count);
            },
            cancellationToken
        );
        return Summarise(any!, replicates);
    }

    private DistanceEstimate Summarise(BootstrapKernel kernel, Replicates replicates)
    {
        MixtureComponents components = kernel.Components;
        double unit = DistanceModulus.ToMpc(components.Centre);
        bool single = components.Count == 1;
        (double low, double middle, double high) = single
            ? kernel.Solver.PercentilesOf(components)
            : new Percentiles(Distance(replicates.Lows), Distance(replicates.Medians), Distance(replicates.Highs));
        var mean = new WeightedMean(components);
        return new DistanceEstimate
        {
            MeasurementCount = components.Count,
            D = middle,
            Dmin = low,
            Dmax = high,
            H = (single ? high - low : unit * Quantile(replicates.Ranges, Percentiles.Middle)) / 2,
            M = kernel.Solver.MedianAbsoluteDeviation(components),
            P = mean.P,
            Q = mean.Q,
            Dw = mean.Dw,
            SigmaH = IncludeSigmas && !single ? Spread(replicates.Ranges) / 2 : null,
            SigmaM = IncludeSigmas && !single ? Spread(replicates.Deviations) : null,
            Percentiles = IncludePercentiles ? kernel.Solver.PercentilesOf(components) : null,
            RandomEffects = IncludeRandomEffects ? RandomEffects.Of(components) : null,
        };

        double Quantile(Span<float> series, double probability) => kernel.Quantile(series[..Draws], probability);
        double Distance(Span<float> series) => unit * (Quantile(series, Percentiles.Middle) + kernel.Offset);
        double Spread(Span<float> series) =>
            unit * (Quantile(series, Percentiles.High) - Quantile(series, Percentiles.Low)) / 2;
    }
}
