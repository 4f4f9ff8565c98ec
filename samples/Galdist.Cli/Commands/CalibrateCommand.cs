using System.CommandLine;
using Galdist.Checks;
using Galdist.Cli.Options;
using Galdist.Cli.Shell;
using Galdist.Consensus;
using Galdist.Estimation;
using Galdist.IO;
using Galdist.Plots;

namespace Galdist.Cli.Commands;

internal sealed class CalibrateCommand : GaldistCommand
{
    private readonly InputOptions input;
    private readonly BootstrapOptions bootstrap;
    private readonly OutputOption output,
        figure;
    private readonly Option<string[]> references;
    private readonly Option<bool> holdout,
        redshifts;
    private readonly FitterOptions fitter;

    public CalibrateCommand()
        : base(
            "calibrate",
            "Measure how often each kind of error bar holds the true distance.",
            "galdist calibrate samples/example-catalog.csv --reference Cepheids --reference TRGB --figure coverage.png"
        )
    {
        output = new OutputOption(this, OutputOption.ForTables);
        figure = new OutputOption(this, "Draw the coverage into this .png or .svg file.", "--figure");
        references = Flags
            .Repeatable(
                "--reference",
                "M",
                "A precise method; by default the simulated truth, or Cepheids, TRGB, RRLyrae, Maser."
            )
            .In(this);
        holdout = Flags
            .Switch("--holdout", "Instead, predict each family of methods from the others, by the consensus too.")
            .In(this);
        redshifts = Flags
            .Switch("--redshifts", "Instead, hide precise distances and predict them from their redshifts.")
            .In(this);
        fitter = new FitterOptions(this);
        bootstrap = new BootstrapOptions(
            this,
            "A method to test; by default the secondary ones, such as TF, SNIa, SBF and FP."
        );
        input = new InputOptions(this);
    }

    protected override void Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        string? path = output.TablePathIn(arguments, input.PathsIn(arguments)),
            figurePath = figure.FigurePathIn(arguments, input.PathsIn(arguments));
        if (arguments.GetValue(redshifts))
        {
            Flags.Refuse(arguments, "cannot go with --redshifts", holdout, references, figure.Option);
            RunRedshifts(arguments, path, cancellationToken);
            return;
        }

        if (arguments.GetValue(holdout))
        {
            Flags.Refuse(arguments, "cannot go with --holdout", references, figure.Option);
            RunHoldout(arguments, path, cancellationToken);
            return;
        }

        Flags.Refuse(arguments, "needs --holdout or --redshifts", fitter.All);
        var check = new CoverageCheck
        {
            ReferenceMethods = arguments.GetValue(references) ?? [],
            TestedMethods = bootstrap.Methods(arguments),
            Estimator = bootstrap.Estimator(arguments),
        };
        Catalog catalog = input.ReadCatalog(arguments, _ => []);
        CoverageResult result = Terminal.WithProgress("Estimating", progress =>
            check.Run(catalog, progress, cancellationToken)
        );
        OutputOption.Write(
            path,
            file => CheckFile.Write(result, file),
            stream => CheckFile.Write(result, stream),
            () => ScreenTables.Of(result)
        );
        Terminal.Note(result.ToString());
        if (figurePath is not null)
        {
            using Figure drawn = result.PlotCoverage();
            drawn.Save(figurePath);
        }
    }

    private void RunRedshifts(ParseResult arguments, string? path, CancellationToken cancellationToken)
    {
        BootstrapEstimator run = bootstrap.Estimator(arguments);
        ConsensusFitter chosen = fitter.Fitter(arguments, run);
        var check = new RedshiftCheck { Fitter = new() { Threads = run.Threads }, Seed = run.Seed };
        Catalog catalog = input.ReadCatalog(arguments, _ => bootstrap.Methods(arguments));
        ConsensusModel model =
            Terminal.WithProgress("Fitting", progress => chosen.Fit(catalog, progress, cancellationToken));
        RedshiftCheckResult result = Terminal.WithProgress("Testing", progress =>
            check.Run(catalog, model, progress, cancellationToken)
        );
        OutputOption.Write(
            path,
            file => CheckFile.Write(result, file),
            stream => CheckFile.Write(result, stream),
            () => ScreenTables.Of(result)
        );
        Terminal.Warn(model.Warnings.Union(result.Warnings));
        Terminal.Note(result.ToString());
    }

    private void RunHoldout(ParseResult arguments, string? path, CancellationToken cancellationToken)
    {
        BootstrapEstimator estimator = bootstrap.Estimator(arguments);
        var check = new HoldoutCheck { Fitter = fitter.Fitter(arguments, estimator), Estimator = estimator };
        Catalog catalog = input.ReadCatalog(arguments, _ => bootstrap.Methods(arguments));
        HoldoutResult result = Terminal.WithProgress("Testing", progress =>
            check.Run(catalog, progress, cancellationToken)
        );
        OutputOption.Write(
            path,
            file => CheckFile.Write(result, file),
            stream => CheckFile.Write(result, stream),
            () => ScreenTables.Of(result)
        );
        Terminal.Warn(result.Warnings);
        Terminal.Note(result.ToString());
    }
}
