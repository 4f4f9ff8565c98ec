using Galdist.Checks;
using Galdist.IO.Tables;

namespace Galdist.IO.Results;

/// <summary>The columns of the tables that checks give.</summary>
internal static class CheckColumns
{
    public static OutputTable ToOutput(ScanResult scan)
    {
        ArgumentNullException.ThrowIfNull(scan);
        IReadOnlyList<ScanRow> rows = scan.Rows;
        return new OutputTable(
            "scan",
            rows.Count,
            [
                new("min_measurements", CellType.Whole, null, "Least N of the galaxies fitted", row =>
                    rows[row].Fit.MinMeasurements
                ),
                new("galaxies", CellType.Whole, null, "Galaxies fitted", row => rows[row].Fit.GalaxyCount),
                .. rows[0]
                    .Fit.Model.Priors.SelectMany(prior =>
                        new OutputColumn[]
                        {
                            new(prior.Name, CellType.Real, null, "Posterior mean", row =>
                                rows[row].Fit.Summary[prior.Name].Mean
                            )
                            {
                                Uncertainty = row => rows[row].Fit.Summary[prior.Name].StdDev,
                            },
                            OutputColumn.OfErrors($"{prior.Name}_sd", null, "Posterior standard deviation", row =>
                                rows[row].Fit.Summary[prior.Name].StdDev
                            ),
                        }
                    ),
                new("p", CellType.Real, null, "Posterior predictive p; null where undefined", row =>
                    rows[row].Check.PValue
                )
                {
                    Uncertainty = row => rows[row].Check.PValueError,
                },
                OutputColumn.OfErrors("p_error", null, "Monte Carlo error of p", row => rows[row].Check.PValueError),
                new("discarded", CellType.Real, null, "Share of simulated sets discarded", row =>
                    rows[row].Check.DiscardedShare
                ),
                new("verdict", CellType.Text, null, "accepted, rejected or undefined", row =>
                    rows[row].Check.Verdict.ToString().ToLowerInvariant()
                ),
                new("chosen", CellType.Flag, null, "Whether this is the lowest accepted", row =>
                    rows[row] == scan.Chosen
                ),
                new("warnings", CellType.Text, null, "Reasons to doubt the fit", row =>
                    string.Join(' ', rows[row].Fit.Warnings)
                ),
            ]
        );
    }

    public static OutputTable ToOutput(CoverageResult coverage)
    {
        ArgumentNullException.ThrowIfNull(coverage);
        CoverageRow[] rows = [.. coverage.Overall, .. coverage.ByMeasurements];
        return new OutputTable(
            "coverage",
            rows.Length,
            [
                new("error", CellType.Text, null, "Kind of error bar", row => rows[row].Kind.ToString()),
                new("min_measurements", CellType.Whole, null, "Least N", row => rows[row].MinMeasurements),
                new("max_measurements", CellType.Whole, null, "Greatest N; null for no limit", row =>
                    rows[row].MaxMeasurements
                ),
                new("galaxies", CellType.Whole, null, "Galaxies with a reference", row => rows[row].OneSigma.Total),
                .. ShareColumns("within_1sigma", "1 sigma of the reference", row => rows[row].OneSigma),
                .. ShareColumns("within_2sigma", "2 sigma of the reference", row => rows[row].TwoSigma),
            ]
        );
    }

    public static OutputTable ToOutput(HoldoutResult holdout)
    {
        ArgumentNullException.ThrowIfNull(holdout);
        HoldoutRow[] rows = [.. holdout.Overall, .. holdout.ByMeasurements, .. holdout.ByFamily];
        return new OutputTable(
            "holdout",
            rows.Length,
            [
                new("error", CellType.Text, null, "Kind of error bar", row => rows[row].Name),
                new("family", CellType.Text, null, "Family held out; null for all", row => rows[row].Family),
                new("min_measurements", CellType.Whole, null, "Least N", row => rows[row].MinMeasurements),
                new("max_measurements", CellType.Whole, null, "Greatest N; null for no limit", row =>
                    rows[row].MaxMeasurements
                ),
                new("tests", CellType.Whole, null, "Pairs of a galaxy and a family", row => rows[row].TestCount),
                Real("within_1sigma_share", "Share within 1 sigma", row => row.WithinOneSigma),
                Real("within_2sigma_share", "Share within 2 sigma", row => row.WithinTwoSigma),
                Real("beyond_3sigma_share", "Share beyond 3 sigma", row => row.BeyondThreeSigma),
                Real("log_density", "Mean held-out log density per mag", row => row.LogDensity),
            ]
        );

        OutputColumn Real(string name, string description, Func<HoldoutRow, double> value) =>
            new(name, CellType.Real, null, description, row => value(rows[row]));
    }

    public static OutputTable ToOutput(RedshiftCheckResult redshifts)
    {
        ArgumentNullException.ThrowIfNull(redshifts);
        RedshiftCheckRow[] rows = [.. redshifts.Overall, .. redshifts.ByVelocity];
        return new OutputTable(
            "redshifts",
            rows.Length,
            [
                new(
                    "predictor",
                    CellType.Text,
                    null,
                    "What predicts the modulus",
                    row => rows[row].Predictor.ToString()
                ),
                Real("min_velocity", "km/s", "Least Local Group velocity; null for no limit", row => row.MinVelocity),
                Real("max_velocity", "km/s", "Greatest; null for no limit", row => row.MaxVelocity),
                new("tests", CellType.Whole, null, "Hidden galaxies", row => rows[row].TestCount),
                Real("within_1sigma_share", null, "Share within 1 sigma", row => row.WithinOneSigma),
                Real("within_2sigma_share", null, "Share within 2 sigma", row => row.WithinTwoSigma),
                Real("beyond_3sigma_share", null, "Share beyond 3 sigma", row => row.BeyondThreeSigma),
                Real("log_density", null, "Mean held-out log density per mag", row => row.LogDensity),
                Real("median_miss", "mag", "Median miss of the predictions", row => row.MedianMiss),
                Real("median_error", "mag", "Median error of the predictions", row => row.MedianError),
            ]
        );

        OutputColumn Real(string name, string? unit, string description, Func<RedshiftCheckRow, double?> value) =>
            new(name, CellType.Real, unit, description, row => value(rows[row]));
    }

    public static OutputTable ToOutput(IReadOnlyList<ModelScore> scores)
    {
        ArgumentNullException.ThrowIfNull(scores);
        return new OutputTable(
            "models",
            scores.Count,
            [
                new("form", CellType.Text, null, "Form of the expected error", row => scores[row].Model.Form.Name),
                new("likelihood", CellType.Text, null, "Scatter around it", row => scores[row].Model.Likelihood.Name),
                new("galaxies", CellType.Whole, null, "Galaxies, each held out once", row =>
                    scores[row].Coverage.Total
                ),
                new("log_density", CellType.Real, null, "Sum of held-out log densities per Mpc", row =>
                    scores[row].LogDensity
                )
                {
                    // Only differences count, and those to about a nat, however large the sum.
                    Uncertainty = _ => 1,
                },
                new("gain", CellType.Real, null, "Gain over the first model, in nats", row => scores[row].Gain)
                {
                    Uncertainty = row => scores[row].GainError,
                },
                OutputColumn.OfErrors("gain_error", null, "Standard error of the gain", row => scores[row].GainError),
                .. ShareColumns("within_interval", "the predicted 16-84 interval", row => scores[row].Coverage),
            ]
        );
    }

    private static OutputColumn[] ShareColumns(string name, string within, Func<int, Share> share)
    {
        return
        [
            new(name, CellType.Whole, null, $"Galaxies within {within}", row => share(row).Count),
            Real("share", "Their share", row => share(row).Value),
            Real("low", "Lower end of its 95% interval", row => share(row).Low),
            Real("high", "Upper end of its 95% interval", row => share(row).High),
        ];

        // A 95% interval is about four standard errors wide.
        OutputColumn Real(string suffix, string description, Func<int, object?> value) =>
            new($"{name}_{suffix}", CellType.Real, null, description, value)
            {
                Uncertainty = row => (share(row).High - share(row).Low) / 4,
            };
    }
}
