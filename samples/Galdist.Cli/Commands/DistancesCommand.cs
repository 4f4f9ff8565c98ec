using System.CommandLine;
using Galdist.Cli.Options;
using Galdist.Cli.Shell;
using Galdist.Consensus;
using Galdist.Estimation;
using Galdist.Flow;
using Galdist.IO;
using Galdist.IO.Results;

namespace Galdist.Cli.Commands;

internal sealed class DistancesCommand : GaldistCommand
{
    private readonly InputOptions input;
    private readonly BootstrapOptions run;
    private readonly ConsensusOptions consensus;
    private readonly FlowOptions flow;
    private readonly Option<string> targets;
    private readonly ColumnOptions columns;
    private readonly OutputOption output,
        saveModel,
        groups;

    public DistancesCommand()
        : base(
            "distances",
            "Give every galaxy its best distance, from its measurements, redshift and group.",
            "galdist distances samples/example-sky.csv --out distances.csv"
        )
    {
        output = new OutputOption(this, OutputOption.ForTables);
        columns = new ColumnOptions(this, hasBrief: true, isBriefInPrint: true);
        targets = Flags
            .Text(GalaxyTableOptions.TargetsFlag, "FILE", "Answer for these names, or positions and velocities.")
            .In(this);
        groups = new OutputOption(this, "Write the groups into this table.", "--groups");
        saveModel = new OutputOption(this, "Save the model with its catalog as JSON, for --model.", "--save-model");
        flow = new FlowOptions(this);
        consensus = new ConsensusOptions(this);
        run = new BootstrapOptions(this, withDraws: false);
        input = new InputOptions(this, usesRedshifts: true);
    }

    protected override void Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        string? targetsPath = arguments.GetValue(targets);
        string[] inputs = [.. input.PathsIn(arguments), .. consensus.Paths(arguments), targetsPath ?? "-"];
        string? path = output.TablePathIn(arguments, inputs),
            modelPath = saveModel.PathIn(arguments, inputs),
            groupsPath = groups.TablePathIn(arguments, inputs);
        saveModel.RequireOwnFile(arguments, path);
        groups.RequireOwnFile(arguments, path, modelPath);
        FlowModel? saved = consensus.FlowIn(arguments);
        flow.RefuseWith(saved, arguments);
        CheckUsage(arguments, isSaved: saved is not null);
        bool isBrief = columns.IsBrief(arguments, path);
        Terminal.PostponeWarnings(targetsPath is not null || input.HasList(arguments));

        BootstrapEstimator options = run.Estimator(arguments);
        Func<Catalog, ConsensusModel> consensusFor = consensus.Prepare(arguments, options, cancellationToken);
        GalaxyTable? wanted = targetsPath is null ? null : input.ReadTargets(arguments, targetsPath);
        IReadOnlyList<string>? list = input.ListIn(arguments);
        Catalog? catalog = input.ReadAll(arguments, run);
        FlowModel model =
            saved ?? Fit(flow.Fitter(arguments, options.Threads), catalog, consensusFor, cancellationToken);
        Terminal.Warn([.. saved?.Consensus.Warnings ?? [], .. model.Warnings]);
        foreach (GalaxyTable more in input.GalaxyTables(arguments))
        {
            wanted = wanted is null ? null : Targets.Completed(model, wanted, more);
        }

        FlowTable table = Terminal.WithProgress("Estimating", progress =>
            wanted is null
                ? model.Estimate(catalog ?? model.Catalog, options.Threads, progress, cancellationToken)
                : model.Estimate(wanted, options.Threads, progress, cancellationToken)
        );
        table = list is null ? table : table.WithGalaxies(list);
        Terminal.Warn(table.Warnings);
        Terminal.WarnAbout(BearingOn(table, model), list);
        if (modelPath is not null)
        {
            FlowModelFile.Write(model, modelPath);
        }

        if (groupsPath is not null)
        {
            FlowTableFile.WriteGroups(model, groupsPath);
        }

        Terminal.Note(model.Field.Members.Length == 0 ? Flagged(table) : $"{model}\n{Flagged(table)}");
        if (isBrief)
        {
            columns.Write(arguments, path, BriefTable.Of(table).WithNames(list ?? []));
        }
        else
        {
            columns.Write(arguments, path, FlowLayout.ToOutput(table), () => ScreenTables.Of(table));
        }
    }

    private static FlowModel Fit(
        FlowFitter fitter,
        Catalog? catalog,
        Func<Catalog, ConsensusModel> consensusFor,
        CancellationToken cancellationToken
    )
    {
        ConsensusModel consensus = catalog?.Galaxies.Count > 0 ? consensusFor(catalog) : ConsensusModel.Default;
        return Terminal.WithProgress("Fitting the flow", progress =>
            fitter.Fit(catalog ?? new([]), consensus, progress, cancellationToken)
        );
    }

    /// <summary>The galaxies of a table, and the members of their groups, whose data count too.</summary>
    private static IEnumerable<Galaxy> BearingOn(FlowTable table, FlowModel model) =>
        table
            .Rows.Select(row => new Galaxy(row.Keys, []) { Facts = row.Facts })
            .Concat(
                model
                    .Groups.IntersectBy(table.Rows.Select(row => row.Group), group => group.Number)
                    .SelectMany(group => group.Members)
            );

    private static string Flagged(FlowTable table) =>
        Invariant($"Galaxies: {table.Rows.Count:N0}")
        + string.Concat(
            from flag in FlagText.Of(~FlowFlags.None)
            let count = table.Rows.Count(row => row.Flags.HasFlag(flag.Flag))
            where count > 0
            select Invariant($"; {flag.Word}: {count:N0}")
        )
        + ". Never use these distances to measure H0.";

    /// <summary>Refuses what would otherwise be ignored in silence.</summary>
    private void CheckUsage(ParseResult arguments, bool isSaved)
    {
        bool hasCatalog = input.Catalogs(arguments) is not [],
            hasTargets = arguments.GetValue(targets) is not null;
        string? fault = (hasCatalog, isSaved, hasTargets) switch
        {
            (false, false, _) when consensus.Paths(arguments) is not [] =>
                "A consensus model holds no galaxies. Give a catalog too, or a model that galdist distances saved.",
            (false, false, false) => "Give a catalog, a flow model with --model, or --targets.",
            (true, true, true) => "A flow model looks for --targets in its own catalog, so give no other.",
            (false, true, false) when input.HasGalaxyTables(arguments) =>
                "A saved flow model is not changed by --galaxy-table, which then needs --targets or a catalog.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new UsageException(fault);
        }

        Flags.Refuse(arguments, "needs a catalog", hasCatalog ? [] : consensus.Fitting);
        Flags.Refuse(arguments, "cannot go with --galaxies", input.HasList(arguments) ? [targets] : []);
    }
}
