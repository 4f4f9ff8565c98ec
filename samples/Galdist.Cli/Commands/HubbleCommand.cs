using System.CommandLine;
using Galdist.Cli.Options;
using Galdist.Cli.Shell;
using Galdist.Consensus;
using Galdist.Estimation;
using Galdist.Hubble;
using Galdist.IO.Results;
using Galdist.Plots;
using Galdist.Support;

namespace Galdist.Cli.Commands;

internal sealed class HubbleCommand : GaldistCommand
{
    private readonly InputOptions input;
    private readonly BootstrapOptions run;
    private readonly ConsensusOptions consensus;
    private readonly HubbleOptions hubble;
    private readonly Option<bool> json;
    private readonly ColumnOptions columns;
    private readonly OutputOption output;
    private readonly (OutputOption File, Func<HubbleResult, Figure> Draw)[] figures;

    public HubbleCommand()
        : base(
            "hubble",
            "Measure H0 and peculiar velocities, and test each method against the redshifts.",
            "galdist hubble samples/example-sky.csv --out velocities.csv"
        )
    {
        output = new OutputOption(this, "Write the peculiar velocities: .csv, .ecsv, .vot, .fits, .tex or .md.");
        columns = new ColumnOptions(this);
        json = Flags.Switch("--json", "Print the result as JSON.").In(this);
        figures =
        [
            (new(this, "Draw the Hubble diagram: .png or .svg.", "--figure"), HubbleFigures.PlotHubbleDiagram),
            (new(this, "Draw the residuals against velocity.", "--residual-figure"), HubbleFigures.PlotResiduals),
            (new(this, "Map the peculiar velocities.", "--sky-figure"), HubbleFigures.PlotPeculiarVelocities),
        ];
        hubble = new HubbleOptions(this);
        consensus = new ConsensusOptions(this);
        run = new BootstrapOptions(this, withDraws: false);
        input = new InputOptions(this, usesRedshifts: true);
    }

    protected override void Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        string[] inputs = [.. input.PathsIn(arguments), .. consensus.Paths(arguments)];
        string? path = output.TablePathIn(arguments, inputs);
        string?[] figurePaths = Array.ConvertAll(figures, figure => figure.File.FigurePathIn(arguments, inputs));
        output.RequireOwnFile(arguments);
        Flags.Refuse(arguments, "needs --out", path is null ? [columns.Select] : []);
        for (int i = 0; i < figures.Length; i++)
        {
            figures[i].File.RequireOwnFile(arguments, figurePaths[..i]);
        }

        if (input.Catalogs(arguments) is [])
        {
            throw new UsageException("Give a catalog with distances, positions and velocities.");
        }

        BootstrapEstimator options = run.Estimator(arguments);
        HubbleFitter fitter = hubble.Fitter(arguments, options.Threads);
        Func<Catalog, ConsensusModel> consensusFor = consensus.Prepare(arguments, options, cancellationToken);
        Terminal.PostponeWarnings(input.HasList(arguments));
        Catalog whole = input.ReadAll(arguments, run)!,
            listed = input.ListIn(arguments) is { } names ? whole.WithGalaxies(names) : whole;
        Terminal.Warn(listed.Source.Warnings.Except(whole.Source.Warnings));
        Terminal.WarnAbout(listed.Galaxies, input.ListIn(arguments));
        ConsensusModel model = whole.Galaxies.Count > 0 ? consensusFor(whole) : ConsensusModel.Default;
        HubbleResult result = Terminal.WithProgress("Fitting H0", progress =>
            fitter.Fit(listed, model, progress, cancellationToken)
        );
        Terminal.Warn(result.Warnings);
        if (path is not null)
        {
            columns.Write(arguments, path, HubbleLayout.ToOutput(result));
        }

        for (int i = 0; i < figures.Length; i++)
        {
            if (figurePaths[i] is string file)
            {
                using Figure figure = figures[i].Draw(result);
                figure.Save(file);
            }
        }

        Console.WriteLine(arguments.GetValue(json) ? HubbleJson.Of(result) : TextOf(result));
    }

    private static string TextOf(HubbleResult result) =>
        $"{result}\n{result.BulkFlow?.ToString() ?? "The galaxies cover too little of the sky to give a bulk flow."}"
        + Table("family", result.Families)
        + Table("source", result.Sources);

    private static string Table(string kind, IReadOnlyList<HubbleSubset> subsets) =>
        subsets.Count == 0
            ? ""
            : "\n\n" + Text.Table([HubbleSubset.Header(kind), .. subsets.Select(one => one.Cells())]);
}
