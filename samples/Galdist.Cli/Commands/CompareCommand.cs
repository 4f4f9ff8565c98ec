using System.CommandLine;
using Galdist.Checks;
using Galdist.Cli.Options;
using Galdist.Cli.Shell;
using Galdist.Estimation;
using Galdist.IO;
using Galdist.Models;

namespace Galdist.Cli.Commands;

internal sealed class CompareCommand : GaldistCommand
{
    private readonly TableOptions table;
    private readonly OutputOption output;
    private readonly ErrorKindOption error;
    private readonly Option<int?> minMeasurements,
        folds,
        steps;

    public CompareCommand()
        : base(
            "compare",
            "Compare both forms and both likelihoods by cross-validation.",
            "galdist compare samples/example-catalog.csv --method TF --min-measurements 4"
        )
    {
        output = new OutputOption(this, OutputOption.ForTables);
        error = new ErrorKindOption(this);
        minMeasurements = ModelOptions.ThresholdOption(this);
        folds = Flags
            .Whole(
                "--folds",
                "Parts to split the galaxies into.",
                value => new CrossValidation { Folds = value },
                standard: () => new CrossValidation().Folds
            )
            .In(this);
        FitOptions sampling = new CrossValidation().FitOptions;
        steps = Flags
            .Whole(
                "--steps",
                Invariant($"Steps of each fold's {sampling.Walkers} walkers."),
                value => new FitOptions { Steps = value },
                standard: () => sampling.Steps
            )
            .In(this);
        table = new TableOptions(this);
    }

    protected override void Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        string? path = output.TablePathIn(arguments, table.Input.PathsIn(arguments));
        ErrorKind kind = error.KindIn(arguments);
        BootstrapEstimator shared = table.Bootstrap.Estimator(arguments);
        var standard = new CrossValidation();
        CrossValidation validation = standard with
        {
            Folds = arguments.GetValue(folds) ?? standard.Folds,
            FitOptions = standard.FitOptions with
            {
                Seed = shared.Seed,
                Steps = arguments.GetValue(steps) ?? standard.FitOptions.Steps,
                StopWhenConverged = arguments.GetValue(steps) is null,
            },
            Threads = shared.Threads,
        };
        ErrorModel[] models =
        [
            ErrorModel.Linear,
            ErrorModel.Linear.WithLikelihood(Likelihood.LogT),
            ErrorModel.Quadrature,
            ErrorModel.Quadrature.WithLikelihood(Likelihood.LogT),
        ];
        ErrorTable galaxies = table
            .Read(arguments, cancellationToken)
            .WithAtLeast(arguments.GetValue(minMeasurements) ?? 2);
        IReadOnlyList<ModelScore> scores = Terminal.WithProgress("Comparing", progress =>
            validation.Run(models, galaxies, kind, progress, cancellationToken)
        );
        OutputOption.Write(
            path,
            file => CheckFile.Write(scores, file),
            stream => CheckFile.Write(scores, stream),
            () => ScreenTables.Of(scores)
        );
        Terminal.Warn(scores.SelectMany(score => score.Warnings.Select(warning => $"{score.Model}: {warning}")));
        Terminal.Note($"Best on held-out galaxies is {scores.MaxBy(score => score.LogDensity)}.");
    }
}
