using System.CommandLine;
using Galdist.Cli.Options;
using Galdist.Cli.Shell;
using Galdist.Estimation;
using Galdist.IO.Results;
using Galdist.Models;
using Galdist.Support;

namespace Galdist.Cli.Commands;

internal sealed class EstimateCommand : GaldistCommand
{
    private readonly InputOptions input;
    private readonly BootstrapOptions bootstrap;
    private readonly ColumnOptions columns;
    private readonly OutputOption output;
    private readonly Option<int?> minMeasurements;
    private readonly Option<bool> weightedMean,
        sigmas,
        percentiles,
        randomEffects,
        complete;
    private readonly PredictorOptions models;

    public EstimateCommand()
        : base(
            "estimate",
            "Give each galaxy a distance and the H, M, P and Q errors.",
            "galdist estimate samples/example-catalog.csv --method TF --out errors.csv"
        )
    {
        output = new OutputOption(this, OutputOption.ForTables);
        columns = new ColumnOptions(this);
        minMeasurements = Flags
            .Whole(
                "--min-measurements",
                "Least measurements with an error.",
                value => new BootstrapEstimator { MinMeasurements = value },
                standard: () => new BootstrapEstimator().MinMeasurements
            )
            .In(this);
        weightedMean = Flags.Switch("--weighted-mean", "Add Dw, the distance on which P and Q are centred.").In(this);
        sigmas = Flags.Switch("--sigmas", "Add sigmaH and sigmaM, the spread of the errors.").In(this);
        percentiles = Flags
            .Switch("--percentiles", "Add the mixture's exact 16th, 50th and 84th percentiles.")
            .In(this);
        randomEffects = Flags
            .Switch("--random-effects", "Add the REML mean modulus, its error and the excess scatter.")
            .In(this);
        complete = Flags
            .Switch("--complete", "Give every galaxy a row, predicting missing errors, and say where each is from.")
            .In(this);
        models = new PredictorOptions(this);
        bootstrap = new BootstrapOptions(this);
        input = new InputOptions(this);
    }

    protected override void Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        bool everyGalaxy = arguments.GetValue(complete);
        if (everyGalaxy ? arguments.GetValue(minMeasurements) is not null : models.Paths(arguments).Length > 0)
        {
            throw new UsageException(
                everyGalaxy
                    ? "--complete gives every galaxy a row, so it takes no --min-measurements."
                    : "--model needs --complete."
            );
        }

        string? path = output.TablePathIn(arguments, [.. input.PathsIn(arguments), .. models.Paths(arguments)]);
        BootstrapEstimator estimator = bootstrap.Estimator(arguments) with
        {
            MinMeasurements = arguments.GetValue(minMeasurements) ?? 2,
            IncludeWeightedMean = arguments.GetValue(weightedMean),
            IncludeSigmas = arguments.GetValue(sigmas),
            IncludePercentiles = arguments.GetValue(percentiles),
            IncludeRandomEffects = arguments.GetValue(randomEffects),
        };
        Catalog catalog = input.ReadCatalog(arguments, _ => bootstrap.Methods(arguments));
        ErrorTable table = everyGalaxy
            ? Complete(catalog, estimator, models.Predictor(arguments), cancellationToken)
            : Estimate(catalog, estimator, cancellationToken);
        Terminal.Warn(table.Warnings);
        if (input.HasList(arguments))
        {
            Terminal.Warn(
                catalog
                    .Galaxies.Where(galaxy => table.Find(galaxy.Name).Count == 0)
                    .Select(galaxy =>
                        Invariant($"\"{galaxy.Name}\" has no row, since its N is {galaxy.MeasurementCount}.")
                    )
            );
        }

        columns.Write(arguments, path, ErrorColumns.ToOutput(table));
    }

    private static ErrorTable Estimate(
        Catalog catalog,
        BootstrapEstimator estimator,
        CancellationToken cancellationToken
    )
    {
        ErrorTable table = Terminal.WithProgress("Estimating", progress =>
            estimator.Estimate(catalog, progress, cancellationToken)
        );
        int fewer = catalog.Galaxies.Count - table.Rows.Count;
        Terminal.Note(
            $"Estimated {Text.Galaxies(table.Rows.Count)} with {Text.Range(estimator.MinMeasurements)}, "
                + Invariant($"and left out {fewer:N0}.")
        );
        return table;
    }

    private static ErrorTable Complete(
        Catalog catalog,
        BootstrapEstimator estimator,
        ErrorPredictor predictor,
        CancellationToken cancellationToken
    )
    {
        ErrorTable table = Terminal.WithProgress("Estimating", progress =>
            predictor.Complete(catalog, estimator, progress, cancellationToken)
        );
        int Count(ErrorSource source) => table.Rows.Count(row => row.Source == source);
        Terminal.Note(
            Invariant($"{Text.Galaxies(table.Rows.Count)}: {Count(ErrorSource.Bootstrap):N0} bootstrapped, ")
                + Invariant($"{Count(ErrorSource.SingleMeasurement):N0} from a single measurement, ")
                + Invariant($"{Count(ErrorSource.Predicted):N0} predicted, ")
                + Invariant($"{Count(ErrorSource.PredictedOutOfRange):N0} predicted out of range, ")
                + Invariant($"{Count(ErrorSource.None):N0} with no error available.")
        );
        return table;
    }
}
