using System.CommandLine;
using Galdist.Cli.Options;
using Galdist.Cli.Shell;
using Galdist.Consensus;
using Galdist.Estimation;
using Galdist.IO;
using Galdist.IO.Results;

namespace Galdist.Cli.Commands;

internal sealed class ConsensusCommand : GaldistCommand
{
    private readonly InputOptions input;
    private readonly BootstrapOptions run;
    private readonly ConsensusOptions consensus;
    private readonly ColumnOptions columns;
    private readonly OutputOption output,
        saveModel;

    public ConsensusCommand()
        : base(
            "consensus",
            "Give every galaxy one distance and error to quote.",
            "galdist consensus samples/example-catalog.csv --out distances.csv"
        )
    {
        output = new OutputOption(this, OutputOption.ForTables);
        columns = new ColumnOptions(this, hasBrief: true);
        saveModel = new OutputOption(this, "Save the model as JSON, for --model.", "--save-model");
        consensus = new ConsensusOptions(this);
        run = new BootstrapOptions(this, withDraws: false);
        input = new InputOptions(this);
    }

    protected override void Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        string[] inputs = [.. input.PathsIn(arguments), .. consensus.Paths(arguments)];
        string? path = output.TablePathIn(arguments, inputs),
            modelPath = saveModel.PathIn(arguments, inputs);
        saveModel.RequireOwnFile(arguments, path);
        BootstrapEstimator options = run.Estimator(arguments);
        Func<Catalog, ConsensusModel> modelFor = consensus.Prepare(arguments, options, cancellationToken);
        (Catalog whole, Catalog catalog) = input.ReadWhole(arguments, _ => run.Methods(arguments));
        ConsensusModel model = modelFor(whole);
        ConsensusTable table = Terminal.WithProgress("Estimating", progress =>
            model.Estimate(catalog, options.Threads, progress, cancellationToken)
        );
        if (modelPath is not null)
        {
            ConsensusModelFile.Write(model, modelPath);
        }

        string families = ModelText.FamiliesIn(whole, model.MethodFamilies);
        Terminal.Detail(model.IsBuiltIn ? families : $"{model}\n{families}");
        Terminal.Note(Flagged(table));
        if (columns.IsBrief(arguments, path))
        {
            columns.Write(arguments, path, BriefTable.Of(table).WithNames(input.ListIn(arguments) ?? []));
        }
        else
        {
            columns.Write(arguments, path, ConsensusLayout.ToOutput(table), () => ScreenTables.Of(table));
        }
    }

    private static string Flagged(ConsensusTable table)
    {
        KeyValuePair<ConsensusFlags, int>[] counts = [.. table.Rows.CountBy(row => row.Flags)];
        int Count(ConsensusFlags flag) => counts.Where(count => count.Key.HasFlag(flag)).Sum(count => count.Value);
        return Invariant($"Galaxies: {table.Rows.Count:N0}. With one family: {Count(ConsensusFlags.SingleFamily):N0}; ")
            + Invariant($"resting on priors: {Count(ConsensusFlags.RestsOnPriors):N0}; ")
            + Invariant($"in disagreement: {Count(ConsensusFlags.FamiliesDisagree):N0}; ")
            + Invariant($"two peaks: {Count(ConsensusFlags.TwoPeaks):N0}; ")
            + Invariant($"an outlier: {Count(ConsensusFlags.HasOutlier):N0}; ")
            + Invariant($"no distance: {Count(ConsensusFlags.NoDistance):N0}.");
    }
}
