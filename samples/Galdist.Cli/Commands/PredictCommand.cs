using System.CommandLine;
using Galdist.Cli.Options;
using Galdist.Cli.Shell;
using Galdist.IO.Results;
using Galdist.Models;

namespace Galdist.Cli.Commands;

internal sealed class PredictCommand : GaldistCommand
{
    private readonly InputOptions input;
    private readonly PredictorOptions models;
    private readonly ColumnOptions columns;
    private readonly OutputOption output;
    private readonly Option<string[]> methods;
    private readonly Option<bool> anyMissing;

    public PredictCommand()
        : base(
            "predict",
            "Predict errors for the galaxies that report none.",
            "galdist predict samples/example-catalog.csv --out predicted.csv"
        )
    {
        output = new OutputOption(this, OutputOption.ForTables);
        columns = new ColumnOptions(this);
        methods = Flags
            .Repeatable("--method", "M", "The method whose errors are missing; by default the model's, or else TF.")
            .In(this);
        models = new PredictorOptions(this);
        anyMissing = Flags.Switch("--any-missing", "Also galaxies that lack only some of their errors.").In(this);
        Flags.Seed("Accepted for scripts; a prediction is not random.").In(this);
        input = new InputOptions(this);
    }

    protected override void Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        string? path = output.TablePathIn(arguments, [.. input.PathsIn(arguments), .. models.Paths(arguments)]);
        ErrorPredictor predictor = models.Predictor(arguments) with { AnyMissing = arguments.GetValue(anyMissing) };
        Catalog catalog = input.ReadCatalog(arguments, all =>
            arguments.GetValue(methods) is [_, ..] given ? given : [.. predictor.MethodsFor(all)]
        );
        PredictionTable table = Terminal.WithProgress("Predicting", progress =>
            predictor.Predict(catalog, progress, cancellationToken)
        );
        Terminal.Warn(table.Warnings);
        Terminal.Note($"Predicted {table}.");
        columns.Write(arguments, path, PredictionLayout.ToOutput(table));
    }
}
