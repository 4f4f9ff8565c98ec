using System.CommandLine;
using Galdist.Cli.Options;
using Galdist.Cli.Shell;
using Galdist.Estimation;
using Galdist.IO;

namespace Galdist.Cli.Commands;

internal sealed class EstimateCommand : GaldistCommand
{
    private readonly InputOptions input;
    private readonly BootstrapOptions bootstrap;
    private readonly OutputOption output;
    private readonly Option<int?> minMeasurements;
    private readonly Option<bool> sigmas;

    public EstimateCommand()
        : base("estimate", "Give each galaxy a distance and the H, M, P and Q errors.",
            "galdist estimate samples/example-catalog.csv --method TF --out errors.csv")
    {
        output = new OutputOption(this, OutputOption.ForTables);
        minMeasurements = Flags.Whole("--min-measurements", "Least measurements with an error. [default: 2]", 1).In(this);
        sigmas = Flags.Switch("--sigmas", "Add sigmaH and sigmaM, the spread of the errors.").In(this);
        bootstrap = new BootstrapOptions(this);
        input = new InputOptions(this);
    }

    protected override void Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        string? path = output.TablePathIn(arguments, input.PathIn(arguments));
        BootstrapEstimator estimator = bootstrap.Estimator(arguments) with
        {
            MinMeasurements = arguments.GetValue(minMeasurements) ?? 2,
            IncludeSigmas = arguments.GetValue(sigmas),
        };
        Catalog catalog = input.ReadCatalog(arguments, _ => bootstrap.Methods(arguments));
        ErrorTable table = Terminal.WithProgress("Estimating", progress => estimator.Estimate(catalog, progress, cancellationToken));
        int fewer = catalog.Galaxies.Count - table.Rows.Count;
        Terminal.Note(Invariant($"Estimated {table.Rows.Count:N0} galaxies; {fewer:N0} have N < {estimator.MinMeasurements}."));
        OutputOption.Write(path, file => ErrorTableFile.Write(table, file), stream => ErrorTableFile.Write(table, stream));
    }
}
