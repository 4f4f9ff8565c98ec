using System.CommandLine;
using Galdist.Cli.Options;
using Galdist.Cli.Shell;
using Galdist.Consensus;
using Galdist.Estimation;
using Galdist.Plots;

namespace Galdist.Cli.Commands;

internal sealed class ShowCommand : GaldistCommand
{
    private readonly InputOptions input;
    private readonly BootstrapOptions bootstrap;
    private readonly ConsensusOptions consensus;
    private readonly OutputOption output;

    public ShowCommand()
        : base(
            "show",
            "Print one galaxy's distance, measurements and estimates, and draw them.",
            "galdist show samples/example-catalog.csv \"sim 1362\" --out galaxy.png"
        )
    {
        output = new OutputOption(this, "Draw the figure into this .png or .svg file.");
        consensus = new ConsensusOptions(this);
        bootstrap = new BootstrapOptions(this);
        input = new InputOptions(this, endsWithGalaxy: true);
    }

    protected override void Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        string? path = output.FigurePathIn(arguments, [.. input.PathsIn(arguments), .. consensus.Paths(arguments)]);
        var modelFor = consensus.Prepare(arguments, bootstrap.Estimator(arguments), cancellationToken);
        (Catalog catalog, Catalog listed) = input.ReadWhole(arguments, _ => bootstrap.Methods(arguments));
        Galaxy galaxy = listed[input.GalaxyIn(arguments)];
        ConsensusModel model = modelFor(catalog);
        Terminal.Warn(InputDoubts.Of([galaxy]));
        Console.WriteLine(GalaxyText.Of(galaxy, model));
        Console.WriteLine(
            galaxy.MeasurementCount == 0
                ? "\nNo measurement has an error, so the paper's method gives no estimate."
                : PapersEstimates(galaxy, bootstrap.Estimator(arguments), cancellationToken)
        );
        if (path is null)
        {
            Terminal.Note("For the figure, add --out figure.png.");
        }
        else
        {
            Draw(galaxy, model, path);
        }
    }

    private static string PapersEstimates(Galaxy galaxy, BootstrapEstimator basis, CancellationToken cancellationToken)
    {
        BootstrapEstimator estimator = basis with { IncludePercentiles = true, IncludeRandomEffects = true };
        DistanceEstimate estimate = estimator.Estimate(galaxy.ToMixture(), cancellationToken);
        return $"\nbootstrap:      {estimate}\n"
            + Invariant($"weighted mean:  Dw = {estimate.Dw:G4} Mpc, the centre of P and Q\n")
            + $"mixture (Mpc):  {estimate.Percentiles}\nrandom effects: {estimate.RandomEffects}";
    }

    private static void Draw(Galaxy galaxy, ConsensusModel model, string path)
    {
        using Figure figure = galaxy.PlotConsensus(model);
        figure.Save(path);
    }
}
