using System.CommandLine;
using Galdist.Checks;
using Galdist.Cli.Options;
using Galdist.Cli.Shell;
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
        bootstrap = new BootstrapOptions(
            this,
            "A method to test; by default the secondary ones, such as TF, SNIa, SBF and FP."
        );
        input = new InputOptions(this);
    }

    protected override void Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        string? path = output.TablePathIn(arguments, input.PathIn(arguments)),
            figurePath = figure.FigurePathIn(arguments, input.PathIn(arguments));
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
        OutputOption.Write(path, file => CheckFile.Write(result, file), stream => CheckFile.Write(result, stream));
        Terminal.Note(result.ToString());
        if (figurePath is not null)
        {
            using Figure drawn = result.PlotCoverage();
            drawn.Save(figurePath);
        }
    }
}
