using System.CommandLine;
using Galdist.Cli.Options;
using Galdist.Cli.Shell;
using Galdist.IO;
using Galdist.Simulation;
using Galdist.Support;

namespace Galdist.Cli.Commands;

internal sealed class SimulateCommand : GaldistCommand
{
    private readonly OutputOption output;
    private readonly Option<int?> galaxies;
    private readonly Option<double?> hiddenScatter,
        missingErrors;
    private readonly Option<bool> papers,
        redshifts;
    private readonly Option<long> seed;

    public SimulateCommand()
        : base(
            "simulate",
            "Make a mock catalog with known true distances.",
            "galdist simulate --galaxies 500 --seed 7 --out mock.csv"
        )
    {
        output = new OutputOption(this, OutputOption.ForTables);
        galaxies = Flags
            .Whole(
                "--galaxies",
                "Number of galaxies. [default: 1000]",
                ArgumentLimits.MinSimulatedGalaxies,
                ArgumentLimits.MaxSimulatedGalaxies
            )
            .In(this);
        hiddenScatter = Flags
            .Real(
                "--hidden-scatter",
                "Unquoted scatter, in typical errors; 0 is honest.",
                value => new CatalogSimulator { HiddenScatter = value },
                standard: () => new CatalogSimulator().HiddenScatter
            )
            .In(this);
        missingErrors = Flags
            .Real(
                "--missing-errors",
                "Share of measurements without an error.",
                value => new CatalogSimulator { MissingErrorShare = value },
                standard: () => new CatalogSimulator().MissingErrorShare
            )
            .In(this);
        papers = Flags.Switch("--papers", "Add references, an offset paper, copies and outliers.").In(this);
        redshifts = Flags.Switch("--redshifts", "Add positions, groups, and velocities for H0 = 70.").In(this);
        seed = Flags.Seed().In(this);
    }

    protected override void Run(ParseResult arguments, CancellationToken cancellationToken)
    {
        string? path = output.TablePathIn(arguments);
        var standard = new CatalogSimulator();
        CatalogSimulator simulator = standard with
        {
            IncludePapers = arguments.GetValue(papers),
            IncludeRedshifts = arguments.GetValue(redshifts),
            Seed = arguments.GetValue(seed),
            HiddenScatter = arguments.GetValue(hiddenScatter) ?? standard.HiddenScatter,
            MissingErrorShare = arguments.GetValue(missingErrors) ?? standard.MissingErrorShare,
        };
        Catalog catalog = simulator.Simulate(arguments.GetValue(galaxies) ?? 1000);
        cancellationToken.ThrowIfCancellationRequested();
        if (simulator.IncludeRedshifts)
        {
            OutputOption.Write(
                path,
                file => CatalogFile.WriteAsRead(catalog, file),
                stream => CatalogFile.WriteAsRead(catalog, stream)
            );
            return;
        }

        OutputOption.Write(
            path,
            file => CatalogFile.Write(catalog, file),
            stream => CatalogFile.Write(catalog, stream)
        );
    }
}
