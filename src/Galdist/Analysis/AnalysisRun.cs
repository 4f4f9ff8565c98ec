using Galdist.Checks;
using Galdist.Consensus;
using Galdist.Estimation;
using Galdist.Flow;
using Galdist.Hubble;
using Galdist.Models;
using Galdist.Support;

namespace Galdist.Analysis;

/// <summary>Takes the steps of one analysis in order, and gathers their caveats.</summary>
internal sealed class AnalysisRun(
    FullAnalysis settings,
    IProgress<double>? progress,
    CancellationToken cancellationToken
)
{
    private const int FewestToCompare = 20,
        UsefulThreshold = 6;

    private static readonly ErrorKind[] Kinds = [ErrorKind.H, ErrorKind.M];

    private readonly List<Caveat> caveats = [];

    public AnalysisResult Of(Catalog whole)
    {
        Catalog fitted = settings.Methods.Count > 0 ? whole.WithMethod(settings.Methods) : whole,
            catalog = Listed(fitted);
        if (catalog.Galaxies.Count == 0 && !HasRedshifts(catalog) && settings.Galaxies.Count > 0)
        {
            throw new ArgumentException(
                $"None of the chosen galaxies is left. {string.Join(' ', catalog.Source.Warnings.TakeLast(1))}"
            );
        }

        Catalog modelled =
            catalog.SelectedMethods.Count == 0 && ModelScope.Default(catalog) is [_, ..] usual
                ? catalog.WithMethod(usual)
                : catalog;
        BootstrapEstimator estimator = settings.Estimator with { IncludeSigmas = true, IncludeWeightedMean = true };
        var result = new AnalysisResult(settings, estimator.Estimate(catalog, Stage(0, 0.05), cancellationToken))
        {
            Catalog = catalog,
            NewestYear = fitted.Galaxies.SelectMany(galaxy => galaxy.Measurements).Max(one => one.Year),
        };
        Note(AnalysisStep.Input, catalog.Source.Warnings);
        Note(AnalysisStep.Errors, result.Errors.Warnings);
        FindConsensus(result, fitted, catalog);
        FindDistances(result, fitted, catalog);
        result.HasOnlyRedshifts = fitted.Galaxies.Count == 0 && result.Distances is not null;
        result.Galaxies = GalaxyResult.Of(result, settings.Fitter.Threads, cancellationToken);
        var coverage = new CoverageCheck
        {
            TestedMethods = [.. settings.Methods.Where(catalog.HasMethod)],
            Estimator = settings.Estimator,
        };
        result.Coverage = Try(AnalysisStep.Coverage, "Coverage", () =>
            coverage.Run(Listed(whole), null, cancellationToken)
        );
        if (modelled != catalog)
        {
            result.ModelledErrors = estimator.Estimate(modelled, Stage(0.35, 0.4), cancellationToken);
        }

        FitModels(result);
        Predict(result, modelled);
        return Finish(result);
    }

    public AnalysisResult Of(ErrorTable table)
    {
        const string Lack = "An error table has no measurements";
        table = settings.Galaxies.Count > 0 ? table.WithGalaxies(settings.Galaxies) : table;
        var result = new AnalysisResult(settings, table);
        Note(AnalysisStep.Input, table.Source.Warnings);
        Note(AnalysisStep.Errors, table.Warnings);
        Note(AnalysisStep.Consensus, $"{Lack}, so there is no consensus. Analyse the catalog itself.");
        Note(AnalysisStep.Holdout, $"{Lack} to hold out.");
        Note(AnalysisStep.Coverage, $"{Lack} to take a reference from, so coverage cannot be measured.");
        FitModels(result);
        Note(
            AnalysisStep.Predictions,
            $"{Lack}, so there are no missing errors to predict. Analyse the catalog itself."
        );
        return Finish(result);
    }

    private static bool HasRedshifts(Catalog catalog) =>
        catalog.Galaxies.Concat(catalog.Unmeasured).Any(one => FlowEstimator.RedshiftOf(one.Facts) is not null);

    private Catalog Listed(Catalog catalog) =>
        settings.Galaxies.Count > 0 ? catalog.WithGalaxies(settings.Galaxies) : catalog;

    private void FindConsensus(AnalysisResult result, Catalog fitted, Catalog catalog)
    {
        result.ConsensusModel = Try(AnalysisStep.Consensus, "The consensus", () =>
            fitted.Galaxies.Count == 0 && HasRedshifts(fitted)
                ? ConsensusModel.Default
                : settings.Fitter.Fit(fitted, Stage(0.05, 0.1), cancellationToken).For(fitted)
        );
        result.Consensus =
            catalog.Galaxies.Count == 0 && HasRedshifts(catalog)
                ? new([], catalog.KeyColumns) { Source = catalog.Source }
                : result.ConsensusModel?.Estimate(
                    catalog,
                    settings.Fitter.Threads,
                    Stage(0.1, 0.12),
                    cancellationToken
                );
        Note(AnalysisStep.Consensus, result.ConsensusModel?.Warnings ?? []);
        Note(AnalysisStep.Consensus, result.Consensus?.Warnings ?? []);
        var check = new HoldoutCheck { Fitter = settings.Fitter, Estimator = settings.Estimator };
        result.Holdout = Try(AnalysisStep.Holdout, "The held-out test", () =>
            check.Run(fitted, Stage(0.12, 0.35), cancellationToken)
        );
        Note(AnalysisStep.Holdout, result.Holdout?.Warnings ?? []);
    }

    private void FindDistances(AnalysisResult result, Catalog fitted, Catalog catalog)
    {
        if (result.ConsensusModel is not { } consensus || !HasRedshifts(catalog))
        {
            return;
        }

        int threads = Math.Min(settings.Fitter.Threads, settings.FlowFitter.Threads);
        result.FlowModel = Try(AnalysisStep.Flow, "The flow model", () =>
            (settings.FlowFitter with { Threads = threads }).Fit(fitted, consensus, null, cancellationToken)
        );
        result.Distances = result.FlowModel?.Estimate(catalog, threads, null, cancellationToken);
        Note(AnalysisStep.Flow, result.FlowModel?.Warnings ?? []);
        Note(AnalysisStep.Flow, result.Distances?.Warnings ?? []);
        var hubble = new HubbleFitter { MatterDensity = settings.FlowFitter.MatterDensity, Threads = threads };
        result.Hubble = Try(AnalysisStep.Hubble, "The Hubble diagram", () =>
            hubble.Fit(catalog, consensus, null, cancellationToken)
        );
        Note(AnalysisStep.Hubble, result.Hubble?.Warnings ?? []);
    }

    private void FitModels(AnalysisResult result)
    {
        foreach ((ErrorKind kind, double from) in Kinds.Zip([0.4, 0.65]))
        {
            ScanResult? scan = Try(AnalysisStep.Scan, $"The scan of {kind}", () =>
                settings.Scan.Run(
                    settings.Model,
                    result.ModelledErrors,
                    kind,
                    Stage(from, from + 0.25),
                    cancellationToken
                )
            );
            if (scan is not null)
            {
                result.Scans = [.. result.Scans, scan];
                Note(AnalysisStep.Scan, scan.Warnings.Select(warning => $"{kind}: {warning}"));
            }
        }

        result.Comparisons = [.. Kinds.SelectMany(kind => Compare(result, kind))];
        if (result.Comparisons.Count == 0)
        {
            Note(
                AnalysisStep.Comparison,
                Invariant($"The likelihoods were not compared: that needs {FewestToCompare} galaxies with N > 1.")
            );
        }
    }

    private IEnumerable<LikelihoodComparison> Compare(AnalysisResult result, ErrorKind kind)
    {
        var validation = new CrossValidation { Threads = settings.Scan.Threads };
        validation = validation with
        {
            FitOptions = validation.FitOptions with { Seed = settings.Scan.FitOptions.Seed },
        };
        ErrorModel[] models = [.. Likelihood.All.Select(settings.Model.WithLikelihood)];
        int chosen = result.Fits.FirstOrDefault(fit => fit.Kind == kind)?.MinMeasurements ?? 2;
        foreach (int least in new[] { chosen, UsefulThreshold }.Distinct().Order())
        {
            string name = $"{kind}, {Text.Range(least)}";
            if (
                result.ModelledErrors.Rows.Count(row => row.MeasurementCount >= least) >= FewestToCompare
                && Try(AnalysisStep.Comparison, name, () =>
                    validation.Run(models, result.ModelledErrors.WithAtLeast(least), kind, null, cancellationToken)
                )
                    is { } scores
            )
            {
                Note(
                    AnalysisStep.Comparison,
                    scores.SelectMany(score => score.Warnings, (score, text) => $"{name} ({score.Model}): {text}")
                );
                yield return new LikelihoodComparison(kind, least, validation.Folds, scores);
            }
        }
    }

    private void Predict(AnalysisResult result, Catalog catalog)
    {
        IReadOnlyList<ErrorModelFit> own = result.Fits;
        ErrorModelFit[] standIns =
        [
            .. new ErrorPredictor().Fits.Where(paper =>
                own.All(fit => fit.Kind != paper.Kind) && ModelScope.CoversAllOf(paper, catalog)
            ),
        ];
        if (own.Count + standIns.Length == 0)
        {
            Note(
                AnalysisStep.Predictions,
                "Nothing is predicted: no model was accepted, and the paper's models are for Tully-Fisher "
                    + "measurements alone."
            );
            return;
        }

        PredictionTable table = new ErrorPredictor { Fits = [.. own, .. standIns] }.Predict(
            catalog,
            null,
            cancellationToken
        );
        if (table.Rows.Count == 0)
        {
            Note(AnalysisStep.Predictions, ModelScope.NothingToPredict(catalog));
            return;
        }

        (result.Predictions, result.UsesPaperModels) = (table, standIns.Length > 0);
        Note(
            AnalysisStep.Predictions,
            [
                .. own.Select(fit =>
                    $"{fit.Kind} is predicted by the model that was fitted here. galdist predict and "
                    + $"ErrorPredictor use "
                    + "the paper's unless they are given another, and so give other errors."
                ),
                .. standIns.Select(fit =>
                    $"No model of {fit.Kind} was accepted here, so the paper's Tully-Fisher model stands in."
                ),
                .. table.Warnings,
            ]
        );
    }

    private AnalysisResult Finish(AnalysisResult result)
    {
        cancellationToken.ThrowIfCancellationRequested();
        result.Caveats = [.. caveats.OrderBy(caveat => caveat.Step)];
        progress?.Report(1);
        return result;
    }

    private void Note(AnalysisStep step, params IEnumerable<string> texts) =>
        caveats.AddRange(texts.Select(text => new Caveat(step, text)));

    /// <summary>Runs a step. If the data do not allow it, notes why and returns null.</summary>
    private T? Try<T>(AnalysisStep step, string name, Func<T> work)
        where T : class => Refusal.Try(name, work, reason => Note(step, reason));

    private IProgress<double>? Stage(double from, double to) => PartOfProgress.Of(progress, from, to);
}
