using System.CommandLine;
using Galdist.Analysis;
using Galdist.Cli.Options;
using Galdist.Cli.Shell;
using Galdist.Consensus;
using Galdist.Flow;

namespace Galdist.Cli.Commands;

/// <summary>The steps of a command that answers for named galaxies: finding them, and getting their models.</summary>
internal sealed class GalaxyQuery
{
    private readonly ParseResult arguments;
    private readonly InputOptions input;
    private readonly Func<Catalog, ConsensusModel> consensusFor;
    private readonly FlowFitter fitter;
    private readonly FlowModel? saved;

    /// <summary>Checks the options, and reads the catalog.</summary>
    public GalaxyQuery(
        ParseResult arguments,
        InputOptions input,
        BootstrapOptions run,
        ConsensusOptions consensus,
        FlowOptions flow,
        CancellationToken cancellationToken
    )
    {
        (this.arguments, this.input) = (arguments, input);
        consensusFor = consensus.Prepare(arguments, run.Estimator(arguments), cancellationToken);
        saved = consensus.FlowIn(arguments);
        flow.RefuseWith(saved, arguments);
        if (saved is null && input.Catalogs(arguments) is [])
        {
            throw new UsageException("Give a catalog and then a galaxy, or a galaxy and a flow model with --model.");
        }

        fitter = flow.Fitter(arguments, run.Estimator(arguments).Threads);
        Terminal.PostponeWarnings(hasChoice: true);
        Catalog = input.ReadAll(arguments, run) ?? saved!.Catalog;
    }

    public Catalog Catalog { get; }

    /// <summary>Among the measured galaxies, or else the unmeasured, or else those of the galaxy tables.</summary>
    public Galaxy Find(string name, Catalog catalog)
    {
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

    /// <summary>The consensus model, and a flow model if a galaxy has a redshift. Warns of these galaxies.</summary>
    public (ConsensusModel, FlowModel?) ModelsFor(Galaxy[] galaxies, CancellationToken cancellationToken)
    {
        ConsensusModel model = Catalog.Galaxies.Count > 0 ? consensusFor(Catalog) : ConsensusModel.Default;
        FlowModel? flow = !Array.Exists(galaxies, HasRedshift)
            ? null
            : saved
                ?? Refusal.Try(
                    "The flow model",
                    () => fitter.Fit(Catalog, model, null, cancellationToken),
                    reason => Terminal.Warn([reason])
                );
        Terminal.Warn([.. flow?.Warnings ?? [], .. Targets.TooFar([.. galaxies.Select(one => new Subject(one, -1))])]);
        Terminal.WarnAbout(galaxies.Concat(flow is null ? [] : galaxies.SelectMany(one => GroupOf(one, flow))));
        return (model, flow);
    }

    private static IEnumerable<Galaxy> GroupOf(Galaxy galaxy, FlowModel flow) =>
        flow.Estimate(galaxy).Group?.Members ?? [];

    private bool HasRedshift(Galaxy galaxy) =>
        FlowEstimator.RedshiftOf(saved is null ? galaxy.Facts : Targets.Of(saved, galaxy).Galaxy.Facts) is not null;
}
