using System.Text.Json.Serialization;
using Galdist.Estimation;
using Galdist.Models;
using Galdist.Numerics;
using Galdist.Support;
using MathNet.Numerics.Statistics;

namespace Galdist.Checks;

/// <summary>
/// Compares error models by how well they predict galaxies that they were not fitted to. Immutable and thread-safe.
/// </summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record CrossValidation
{
    /// <summary>The number of parts that the galaxies are split into, from 2 to 1,000; 5 by default.</summary>
    public int Folds
    {
        get;
        init => field = Argument.InRange(value, 2, 1000, nameof(Folds));
    } = 5;

    /// <summary>
    /// How each fold is fitted: until it has converged, unless the steps are given. Its seed also makes the split. By
    /// default there are 32 walkers, enough for a prediction.
    /// </summary>
    public FitOptions FitOptions { get; init; } = new() { Walkers = 32 };

    /// <summary>The most fits to run at once; by default one for each core. The result is the same.</summary>
    public int Threads
    {
        get;
        init => field = Argument.InRange(value, 1, ParallelWork.MaxThreads, nameof(Threads));
    } = Environment.ProcessorCount;

    /// <summary>Scores each model on the same split.</summary>
    /// <param name="models">The models. Gains are counted from the first.</param>
    /// <param name="table">The galaxies.</param>
    /// <param name="kind">H or M.</param>
    /// <param name="progress">Receives the share of the fits done, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">There is no model, or there are too few galaxies for the folds.</exception>
    public IReadOnlyList<ModelScore> Run(
        IReadOnlyList<ErrorModel> models,
        ErrorTable table,
        ErrorKind kind,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(models);
        var data = TrainingSet.Of(table, kind);
        if (models.Count == 0 || data.Count < 2 * Folds)
        {
            throw new UnsuitableDataException(
                Invariant($"{Folds} folds need a model and {2 * Folds} galaxies, ")
                    + Invariant($"but there are {models.Count} and {data.Count}."),
                nameof(table)
            );
        }

        int[] folds = [.. Enumerable.Range(0, data.Count).Select(i => i % Folds)];
        MathNet.Numerics.Combinatorics.SelectPermutationInplace(folds, new RandomStream(FitOptions.Seed, -2));
        (double LogDensity, bool Covered)[][] heldOut = [.. models.Select(_ => new (double, bool)[data.Count])];
        string[][] warnings = new string[models.Count * Folds][];
        var meter = new ProgressMeter(progress, warnings.Length);

        // The later models are usually the slower, and threads finish together if short jobs come last.
        ParallelWork.For(warnings.Length, Threads, i => FitAndScore(warnings.Length - 1 - i), cancellationToken);
        return [.. models.Select(Score)];

        void FitAndScore(int job)
        {
            (int model, int fold) = Math.DivRem(job, Folds);
            ErrorModelFit fit = models[model]
                .FitBriefly(
                    table.WithRows(table.Rows.Where((_, i) => folds[i] != fold)),
                    kind,
                    FitOptions,
                    cancellationToken
                );
            int[] held = [.. Enumerable.Range(0, data.Count).Where(i => folds[i] == fold)];
            (double[] logDensities, double[] ranks) = fit.Score(
                new([.. held.Select(i => data.Distances[i])], [.. held.Select(i => data.Errors[i])])
            );
            foreach ((int place, int galaxy) in held.Index())
            {
                heldOut[model][galaxy] = (
                    logDensities[place],
                    ranks[place] is >= Percentiles.Low and <= Percentiles.High
                );
            }

            warnings[job] = fit.IsConverged ? [] : ["A fold's chain has not converged. Take more steps."];
            meter.Advance();
        }

        ModelScore Score(ErrorModel model, int index)
        {
            double[] gains = [.. heldOut[index].Zip(heldOut[0], (own, first) => own.LogDensity - first.LogDensity)];
            var coverage = new Share(heldOut[index].Count(galaxy => galaxy.Covered), data.Count);
            return new ModelScore(
                model,
                heldOut[index].Sum(galaxy => galaxy.LogDensity),
                gains.Sum(),
                gains.StandardDeviation() * Math.Sqrt(gains.Length),
                coverage
            )
            {
                Warnings = [.. warnings.Skip(index * Folds).Take(Folds).SelectMany(texts => texts).Distinct()],
            };
        }
    }
}
