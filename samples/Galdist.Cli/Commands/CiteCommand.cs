using System.CommandLine;
using Galdist.Analysis;
using Galdist.Cli.Options;
using Galdist.Cli.Shell;
using Galdist.Consensus;
using Galdist.Flow;
using Galdist.Support;

namespace Galdist.Cli.Commands;

internal sealed class CiteCommand : GaldistCommand
{
    private readonly InputOptions input;
    private readonly BootstrapOptions run;
    private readonly ConsensusOptions consensus;
    private readonly FlowOptions cosmology;
    private readonly Option<bool> bibcodes;

    public CiteCommand()
        : base(
            "cite",
            "Say how to cite some galaxies' distances, and which papers they rest on.",
            "galdist cite samples/example-catalog.csv \"sim 1362\""
        )
    {
        bibcodes = Flags.Switch("--bibcodes", "Print only the bibcodes, one to a line, for ADS.").In(this);
        cosmology = new FlowOptions(this);
        consensus = new ConsensusOptions(this);
        run = new BootstrapOptions(this, withDraws: false);
        input = new InputOptions(this, usesRedshifts: true, endsWithGalaxies: true);
    }

    protected override void Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        if (
            input.Catalogs(arguments) is []
            && consensus.Paths(arguments) is []
            && input.GalaxiesIn(arguments) is [string first, ..]
        )
        {
            throw new UsageException($"There is no file \"{first}\". Give a catalog, and then the galaxies.");
        }

        string[] names = [.. input.GalaxiesIn(arguments), .. input.ListIn(arguments) ?? []];
        if (names is [])
        {
            throw new UsageException("Name the galaxies after the catalog, or list them with --galaxies.");
        }

        var query = new GalaxyQuery(arguments, input, run, consensus, cosmology, cancellationToken);
        Galaxy[] galaxies = Array.ConvertAll(names, name => query.Find(name, query.Catalog));
        (ConsensusModel model, FlowModel? flow) = query.ModelsFor(galaxies, cancellationToken);
        Citation citation = flow is null
            ? Citation.Of(query.Catalog, galaxies, model)
            : Citation.Of(query.Catalog, galaxies, flow);
        if (!arguments.GetValue(bibcodes))
        {
            Console.WriteLine(Console.IsOutputRedirected ? $"{citation}" : Terminal.Wrapped($"{citation}"));
            return;
        }

        Terminal.Warn(
            Text.Listed(
                "The catalog gives no bibcode for",
                citation.References.Where(one => one.Bibcode is null).Select(one => one.Reference ?? "(none given)")
            )
        );
        Console.Write(string.Concat(citation.Bibcodes.Select(bibcode => $"{bibcode}\n")));
    }
}
