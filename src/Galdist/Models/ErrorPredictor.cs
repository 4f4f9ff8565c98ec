using System.Text.Json.Serialization;
using Galdist.Estimation;
using Galdist.Support;

namespace Galdist.Models;

/// <summary>Gives errors to the galaxies of a catalog that report none. Immutable and thread-safe.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record ErrorPredictor
{
    /// <summary>A fit of H, of M, or one of each; by default the paper's two Tully-Fisher models.</summary>
    /// <exception cref="ArgumentException">There is no fit, or there are two of one kind.</exception>
    public IReadOnlyList<ErrorModelFit> Fits
    {
        get => field ?? [PaperModels.TullyFisherH, PaperModels.TullyFisherM];
        init =>
            field =
                value.Count > 0 && value.DistinctBy(fit => fit.Kind).Count() == value.Count
                    ? [.. value]
                    : throw new ArgumentException(
                        "Give one model of H, one of M, or one of each, "
                            + $"not [{string.Join(", ", value.Select(fit => fit.Kind))}].",
                        nameof(Fits)
                    );
    }

    /// <summary>
    /// Whether to predict for every galaxy with some error missing, and not only for those with no error at all.
    /// </summary>
    public bool AnyMissing { get; init; }

    /// <summary>
    /// The methods of a catalog to predict for: the models' own; for a model that has none, Tully-Fisher if the catalog
    /// has it. Empty means all.
    /// </summary>
    public IReadOnlyList<string> MethodsFor(Catalog catalog) =>
        ModelScope.ToPredict(Fits, catalog ?? throw new ArgumentNullException(nameof(catalog)));

    /// <summary>Predicts at the median distance of each galaxy's measurements that have no error.</summary>
    /// <param name="catalog">
    /// The measurements, usually by <see cref="MethodsFor"/>. Each galaxy gets the models for its methods; one that
    /// has none gets every model, with a warning.
    /// </param>
    /// <param name="progress">Receives the share of the galaxies done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public PredictionTable Predict(
        Catalog catalog,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        Galaxy[] galaxies =
        [
            .. catalog
                .Galaxies.Where(galaxy => AnyMissing || galaxy.MeasurementCount == 0)
                .Select(galaxy => galaxy.Where(measurement => !measurement.HasError))
                .Where(galaxy => galaxy.Measurements.Count > 0),
        ];
        var meter = new ProgressMeter(progress, galaxies.Length);
        var run = new PredictionRun(Fits, catalog);
        var rows = new List<PredictionRow>();
        foreach (Galaxy galaxy in galaxies)
        {
            cancellationToken.ThrowIfCancellationRequested();
            rows.Add(run.ByItsModels(galaxy) ?? run.ByEveryModel(galaxy));
            meter.Advance();
        }

        return new PredictionTable(rows, catalog.KeyColumns)
        {
            Source = catalog.Source,
            Warnings = [.. rows.Count > 0 ? run.Warnings : run.Warnings.Prepend(ModelScope.NothingToPredict(catalog))],
        };
    }

    /// <summary>
    /// Gives every galaxy a row, whose <see cref="ErrorRow.Source"/> says where its errors come from: the bootstrap,
    /// its one measurement with an error, or a model, if it has measurements by that model's method. Failing those it
    /// has a distance alone.
    /// </summary>
    /// <param name="catalog">The galaxies, by any methods.</param>
    /// <param name="estimator">The bootstrap; by default a new one. Its least N is ignored.</param>
    /// <param name="progress">Receives the share of the bootstrap done, from any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public ErrorTable Complete(
        Catalog catalog,
        BootstrapEstimator? estimator = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ErrorTable estimated = ((estimator ?? new()) with { MinMeasurements = 1 }).Estimate(
            catalog,
            progress,
            cancellationToken
        );
        var run = new PredictionRun(Fits, catalog);
        var rows = new List<ErrorRow>(catalog.Galaxies.Count);
        int next = 0;
        foreach (Galaxy galaxy in catalog.Galaxies)
        {
            cancellationToken.ThrowIfCancellationRequested();
            rows.Add(
                galaxy.MeasurementCount > 0
                    ? estimated.Rows[next++] with
                    {
                        Source = galaxy.MeasurementCount > 1 ? ErrorSource.Bootstrap : ErrorSource.SingleMeasurement,
                    }
                    : Unestimated(galaxy, run.ByItsModels(galaxy))
            );
        }

        return estimated.WithRows(rows, caveats: [.. run.Warnings]);
    }

    /// <summary>Whether both have the very same fits, and the same settings.</summary>
    public bool Equals(ErrorPredictor? other) =>
        other is not null && AnyMissing == other.AnyMissing && Fits.ToHashSet().SetEquals(other.Fits);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(AnyMissing, Fits.MinBy(fit => fit.Kind));

    /// <summary>The settings.</summary>
    public override string ToString() =>
        $"ErrorPredictor {{ Fits = [{string.Join("; ", Fits.Select(fit => $"{fit.Kind}: {fit.Model}"))}], "
        + $"AnyMissing = {AnyMissing} }}";

    private static ErrorRow Unestimated(Galaxy galaxy, PredictionRow? predicted) =>
        new()
        {
            Keys = galaxy.Keys,
            Facts = galaxy.Facts,
            MeasurementCount = 0,
            D = predicted?.D ?? PredictionRun.MedianDistance(galaxy),
            H = predicted?.H?.Median,
            M = predicted?.M?.Median,
            Source = predicted switch
            {
                null => ErrorSource.None,
                { H.InRange: false } or { M.InRange: false } => ErrorSource.PredictedOutOfRange,
                _ => ErrorSource.Predicted,
            },
        };
}
