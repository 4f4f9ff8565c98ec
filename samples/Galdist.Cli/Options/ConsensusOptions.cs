using System.CommandLine;
using Galdist.Cli.Shell;
using Galdist.Consensus;
using Galdist.Estimation;
using Galdist.Flow;
using Galdist.IO.Results;

namespace Galdist.Cli.Options;

/// <summary>Where a consensus model comes from: a file, or a fit to the catalog.</summary>
internal sealed class ConsensusOptions(Command command)
{
    private readonly Option<string> file = Flags
        .Text("--model", "FILE", "Use this saved consensus or flow model instead of fitting one.")
        .In(command);
    private readonly FitterOptions fitter = new(command);
    private SavedModel? saved;

    public string[] Paths(ParseResult arguments) => arguments.GetValue(file) is string path ? [path] : [];

    public Option[] Fitting => fitter.All;

    /// <summary>The flow model of --model, if it is one.</summary>
    public FlowModel? FlowIn(ParseResult arguments) => SavedIn(arguments)?.Flow;

    /// <summary>Checks the options and any file at once, and returns what gives the model for a catalog.</summary>
    public Func<Catalog, ConsensusModel> Prepare(
        ParseResult arguments,
        BootstrapEstimator run,
        CancellationToken cancellationToken
    )
    {
        if (SavedIn(arguments)?.Consensus is ConsensusModel model)
        {
            return catalog => Matched(model, catalog);
        }

        ConsensusFitter chosen = fitter.Fitter(arguments, run);
        return catalog =>
            Matched(
                Terminal.WithProgress("Fitting", progress => chosen.Fit(catalog, progress, cancellationToken)),
                catalog
            );
    }

    private static ConsensusModel Matched(ConsensusModel model, Catalog catalog)
    {
        Terminal.Warn([.. model.Warnings.Union(model.MatchTo(catalog).Warnings)]);
        return model.For(catalog);
    }

    /// <summary>Read once, since the file may be a pipe.</summary>
    private SavedModel? SavedIn(ParseResult arguments)
    {
        if (saved is null && Paths(arguments) is [string path])
        {
            Flags.Refuse(arguments, "changes a fit, so it cannot go with --model", fitter.All);
            saved = SavedModel.Read(path);
        }

        return saved;
    }
}
