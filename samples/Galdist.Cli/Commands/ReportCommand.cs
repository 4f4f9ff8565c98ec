using System.CommandLine;
using System.Text;
using Galdist.Cli.Options;
using Galdist.Cli.Shell;
using Galdist.Estimation;
using Galdist.Plots.Reports;

namespace Galdist.Cli.Commands;

internal sealed class ReportCommand : GaldistCommand
{
    private readonly TableOptions table;
    private readonly ModelOptions model;
    private readonly FitterOptions fitter;
    private readonly FlowOptions flow;
    private readonly OutputOption output;

    public ReportCommand()
        : base(
            "report",
            "Run the whole analysis into one HTML file.",
            "galdist report samples/example-catalog.csv --out report.html"
        )
    {
        output = new OutputOption(this, "The HTML file; needed unless standard output is redirected.");
        model = new ModelOptions(this);
        fitter = new FitterOptions(this);
        flow = new FlowOptions(this);
        table = new TableOptions(this, usesRedshifts: true);
    }

    protected override void Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        string[] inputs = table.Input.PathsIn(arguments);
        string? path = output.PathIn(arguments, inputs);
        if (path is null && !Console.IsOutputRedirected)
        {
            throw new UsageException("Give a file for the report, as in --out report.html.");
        }

        // A report gets passed around, so it names files without their folders.
        IEnumerable<string> words = arguments.Tokens.Select(token =>
            inputs.Contains(token.Value) || token.Value == path ? Path.GetFileName(token.Value) : token.Value
        );
        BootstrapEstimator estimator = table.Bootstrap.Estimator(arguments);
        var options = new ReportOptions
        {
            Title = $"Galdist report: {string.Join(", ", table.Input.Catalogs(arguments).Select(Path.GetFileName))}",
            Methods = table.Bootstrap.Methods(arguments),
            Fitter = fitter.Fitter(arguments, estimator),
            FlowFitter = flow.Fitter(arguments, estimator.Threads),
            Estimator = estimator,
            Model = model.Model(arguments),
            Scan = model.Scan(arguments, estimator),
            Remarks = [$"Command: galdist {string.Join(' ', words)}"],
        };
        (Catalog? catalog, _, ErrorTable? errors) = table.Input.ReadEither(arguments, []);
        if (errors is null)
        {
            options = options with { Galaxies = table.Input.ListIn(arguments) ?? [] };
        }
        else
        {
            Flags.Refuse(arguments, "needs a catalog: an error table gives no consensus", [.. fitter.All, .. flow.All]);
            errors = TableOptions.Announced(errors, [.. options.Methods]);
        }

        Report report = Terminal.WithProgress("Analysing", progress =>
            catalog is not null
                ? Report.Create(catalog, options, progress, cancellationToken)
                : Report.Create(errors!, options, progress, cancellationToken)
        );
        OutputOption.Write(path, report.Save, stream => stream.Write(Encoding.UTF8.GetBytes(report.Html)));
        Terminal.Note($"Wrote {path ?? "the report"}.");
    }
}
