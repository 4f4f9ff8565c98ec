using System.CommandLine;
using Galdist.Cli.Options;
using Galdist.Cli.Shell;
using Galdist.Consensus;
using Galdist.Estimation;
using Galdist.Flow;
using Galdist.Plots;

namespace Galdist.Cli.Commands;

internal sealed class ShowCommand : GaldistCommand
{
    private readonly InputOptions input;
    private readonly BootstrapOptions bootstrap;
    private readonly ConsensusOptions consensus;
    private readonly FlowOptions cosmology;
    private readonly OutputOption output;
    private readonly Option<bool> json;

    public ShowCommand()
        : base(
            "show",
            "Print one galaxy's distance and what it rests on, and draw them.",
            "galdist show samples/example-catalog.csv \"sim 1362\" --out galaxy.png"
        )
    {
        output = new OutputOption(this, "Draw the figure into this .png or .svg file.");
        json = Flags.Switch("--json", "Print the result as JSON.").In(this);
        cosmology = new FlowOptions(this);
        consensus = new ConsensusOptions(this);
        bootstrap = new BootstrapOptions(this);
        input = new InputOptions(this, endsWithGalaxy: true, usesRedshifts: true);
    }

    protected override void Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        string? path = output.FigurePathIn(arguments, [.. input.PathsIn(arguments), .. consensus.Paths(arguments)]);
        var query = new GalaxyQuery(arguments, input, bootstrap, consensus, cosmology, cancellationToken);
        Galaxy galaxy = query.Find(input.GalaxyIn(arguments), Listed(arguments, query.Catalog));
        (ConsensusModel model, FlowModel? flow) = query.ModelsFor([galaxy], cancellationToken);
        Terminal.Warn(InputDoubts.Of([galaxy]));
        if (path is null)
        {
            Terminal.Note("For the figure, add --out figure.png.");
        }

        var shown = new ShownGalaxy(galaxy, query.Catalog, model, flow);
        Console.WriteLine(
            arguments.GetValue(json) ? GalaxyJson.Of(shown)
            : Console.IsOutputRedirected ? GalaxyText.ForPipe(shown, Papers())
            : Terminal.Wrapped(GalaxyText.ForTerminal(shown, Terminal.IsVerbose ? Papers() : []))
        );
        if (path is not null)
        {
            Draw(galaxy, model, flow, path);
        }

        string[] Papers() => PapersEstimates(galaxy, bootstrap.Estimator(arguments), cancellationToken);
    }

    private static string[] PapersEstimates(
        Galaxy galaxy,
        BootstrapEstimator basis,
        CancellationToken cancellationToken
    )
    {
        if (galaxy.MeasurementCount == 0)
        {
            return galaxy.Measurements is []
                ? []
                : ["\nNo measurement has an error, so the paper's method gives no estimate."];
        }

        BootstrapEstimator estimator = basis with { IncludePercentiles = true, IncludeRandomEffects = true };
        DistanceEstimate estimate = estimator.Estimate(galaxy.ToMixture(), cancellationToken);
        return
        [
            $"\nbootstrap:      {estimate}",
            Invariant($"weighted mean:  Dw = {estimate.Dw:G4} Mpc, the centre of P and Q"),
            $"mixture (Mpc):  {estimate.Percentiles}",
            $"random effects: {estimate.RandomEffects}",
            "\nThese four are for comparison only: they count copies, and correct no offsets.",
            "The first is the method of Chaparro-Molano et al. (2019). The second weights by",
            "the quoted errors, the third pools them, and the fourth adds a fitted scatter.",
        ];
    }

    private static void Draw(Galaxy galaxy, ConsensusModel model, FlowModel? flow, string path)
    {
        using Figure figure = flow is null ? galaxy.PlotConsensus(model) : galaxy.PlotDistance(flow);
        figure.Save(path);
    }

    private Catalog Listed(ParseResult arguments, Catalog whole)
    {
        if (input.ListIn(arguments) is not { } list)
        {
            return whole;
        }

        Catalog listed = whole.WithGalaxies(list);
        Terminal.Warn(new KnownGalaxies(whole, []).Index.Select(list).Warnings);
        return listed;
    }
}
