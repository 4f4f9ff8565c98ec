using System.Text.Json.Serialization;
using Galdist.Estimation;
using Galdist.Models;
using Galdist.Support;

namespace Galdist.Checks;

/// <summary>
/// Fits and checks a model above each threshold of N, to find the most galaxies that it describes. Immutable
/// and thread-safe.
/// </summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record ThresholdScan
{
    /// <summary>
    /// How each threshold is fitted: until it has converged, unless the steps are given. A row equals a single fit with
    /// that row's <see cref="ErrorModelFit.Options"/>.
    /// </summary>
    public FitOptions FitOptions { get; init; } = new();

    /// <summary>How each fit is checked.</summary>
    public PosteriorPredictiveCheck Check { get; init; } = new();

    /// <summary>
    /// The scan ends where fewer galaxies are left; 20 by default, since so few accept almost any model.
    /// </summary>
    public int MinGalaxies
    {
        get;
        init => field = Argument.InRange(value, 2, int.MaxValue, nameof(MinGalaxies));
    } = 20;

    /// <summary>The most thresholds to work on at once; by default one for each core. The result is the same.</summary>
    public int Threads
    {
        get;
        init => field = Argument.InRange(value, 1, ParallelWork.MaxThreads, nameof(Threads));
    } = Environment.ProcessorCount;

    /// <summary>Scans each N of 2 or more that a galaxy in the table has.</summary>
    /// <param name="model">The model to fit.</param>
    /// <param name="table">All the galaxies.</param>
    /// <param name="kind">H or M.</param>
    /// <param name="progress">Receives the share of the work done, from any thread.</param>
    /// <param name="cancellationToken">Stops the scan.</param>
    /// <exception cref="ArgumentException">Even the lowest threshold leaves too few galaxies.</exception>
    public ScanResult Run(
        ErrorModel model,
        ErrorTable table,
        ErrorKind kind,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(table);
        int least = Math.Max(MinGalaxies, model.Priors.Count + 1);
        int[] counts = [.. table.Rows.Select(row => row.MeasurementCount).Where(count => count > 1).Order()];
        if (counts.Length < least)
        {
            throw new UnsuitableDataException(
                Invariant($"A scan needs {least} galaxies with N > 1, and the table has {counts.Length}."),
                nameof(table)
            );
        }

        ErrorTable[] subsets = [.. counts[..^(least - 1)].Distinct().Select(table.WithAtLeast)];
        var rows = new ScanRow[subsets.Length];
        var meter = new ProgressMeter(progress, subsets.Sum(Work));
        ParallelWork.For(subsets.Length, Threads, FitAndCheck, cancellationToken);
        return new ScanResult(rows);

        // The sampler itself costs as much as some 300 galaxies do.
        static long Work(ErrorTable subset) => subset.Rows.Count + 300;

        void FitAndCheck(int index)
        {
            ErrorModelFit fit = model.FitBriefly(subsets[index], kind, FitOptions, cancellationToken);
            rows[index] = new ScanRow(fit, Check.Run(fit, null, null, cancellationToken));
            meter.Advance(Work(subsets[index]));
        }
    }
}
