using System.CommandLine;
using Galdist.Analysis;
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

    public ShowCommand()
        : base(
            "show",
            "Print one galaxy's distance, measurements and estimates, and draw them.",
            "galdist show samples/example-catalog.csv \"sim 1362\" --out galaxy.png"
        )
    {
        output = new OutputOption(this, "Draw the figure into this .png or .svg file.");
        cosmology = new FlowOptions(this);
        consensus = new ConsensusOptions(this);
        bootstrap = new BootstrapOptions(this);
        input = new InputOptions(this, endsWithGalaxy: true, usesRedshifts: true);
    }

    protected override void Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        string? path = output.FigurePathIn(arguments, [.. input.PathsIn(arguments), .. consensus.Paths(arguments)]);
        var modelFor = consensus.Prepare(arguments, bootstrap.Estimator(arguments), cancellationToken);
        FlowModel? saved = consensus.FlowIn(arguments);
        cosmology.RefuseWith(saved, arguments);
        if (saved is null && input.Catalogs(arguments) is [])
        {
            throw new UsageException("Give a catalog and then a galaxy, or a galaxy and a flow model with --model.");
        }

        Catalog catalog = input.ReadAll(arguments, bootstrap) ?? saved!.Catalog;
        Galaxy galaxy = Find(arguments, catalog);
        ConsensusModel model = catalog.Galaxies.Count > 0 ? modelFor(catalog) : ConsensusModel.Default;
        FlowFitter fitter = cosmology.Fitter(arguments, bootstrap.Estimator(arguments).Threads);
        GalaxyFacts facts = saved is null ? galaxy.Facts : Targets.Of(saved, galaxy).Galaxy.Facts;
        FlowModel? flow = FlowEstimator.RedshiftOf(facts) is null
            ? null
            : saved
                ?? Refusal.Try(
                    "The flow model",
                    () => fitter.Fit(catalog, model, null, cancellationToken),
                    reason => Terminal.Warn([reason])
                );
        Terminal.Warn([.. flow?.Warnings ?? [], .. Targets.TooFar([new(galaxy, -1)]), .. InputDoubts.Of([galaxy])]);
        Console.WriteLine(GalaxyText.Of(galaxy, model, flow));
        if (galaxy.Measurements.Count > 0)
        {
            Console.WriteLine(
                galaxy.MeasurementCount == 0
                    ? "\nNo measurement has an error, so the paper's method gives no estimate."
                    : PapersEstimates(galaxy, bootstrap.Estimator(arguments), cancellationToken)
            );
        }

        if (path is null)
        {
            Terminal.Note("For the figure, add --out figure.png.");
        }
        else
        {
            Draw(galaxy, model, flow, path);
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

    private static void Draw(Galaxy galaxy, ConsensusModel model, FlowModel? flow, string path)
    {
        using Figure figure = flow is null ? galaxy.PlotConsensus(model) : galaxy.PlotDistance(flow);
        figure.Save(path);
    }

    /// <summary>Among the measured galaxies, or else the unmeasured, or else those of the galaxy tables.</summary>
    private Galaxy Find(ParseResult arguments, Catalog whole)
    {
        string name = input.GalaxyIn(arguments);
        Catalog catalog = whole;
        if (input.ListIn(arguments) is { } list)
        {
            catalog = whole.WithGalaxies(list);
            Terminal.Warn(new KnownGalaxies(whole, []).Index.Select(list).Warnings);
        }

        if (catalog.Find(name).Count > 0)
        {
            return catalog[name];
        }

        foreach (Catalog other in input.GalaxyTables(arguments).Select(table => table.ToCatalog()).Prepend(catalog))
        {
            if (other.IndexOf(other.Unmeasured) is var index && index.Find(name) is not [])
            {
                // A saved model's catalog may have a table's galaxy under another name.
                (Galaxy found, var own) = (index.Single(name), new KnownGalaxies(catalog, []));
                return other != catalog && own.Find(found.Facts) is >= 0 and int known
                    ? own.All[known].With(own.All[known].Facts.Or(found.Facts))
                    : found;
            }
        }

        // This fails, and names the nearest.
        return catalog[name];
    }
}
