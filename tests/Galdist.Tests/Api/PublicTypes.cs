using System.Collections;
using System.Reflection;
using Galdist.Analysis;
using Galdist.Checks;
using Galdist.Consensus;
using Galdist.Estimation;
using Galdist.Flow;
using Galdist.Hubble;
using Galdist.IO;
using Galdist.IO.Catalogs;
using Galdist.Mcmc;
using Galdist.Models;
using Galdist.Plots;
using Galdist.Plots.Reports;
using Galdist.Simulation;

namespace Galdist.Tests.Api;

/// <summary>The public types of the three packages, and samples of them.</summary>
internal static class PublicTypes
{
    private static readonly Lazy<List<object>> Samples = new(() => [.. Roots().SelectMany(WithParts)]);

    public static Type[] All { get; } =
    [
        .. new[] { typeof(Catalog), typeof(CatalogFile), typeof(Figure) }.SelectMany(type =>
            type.Assembly.GetExportedTypes()
        ),
    ];

    /// <summary>
    /// The types that hold data: not static classes, interfaces, enums, delegates, exceptions or spans.
    /// </summary>
    public static IEnumerable<Type> Values =>
        All.Where(type =>
            type is not ({ IsAbstract: true, IsSealed: true } or { IsInterface: true } or { IsEnum: true })
            && !type.IsByRefLike
            && !type.IsAssignableTo(typeof(Delegate))
            && !type.IsAssignableTo(typeof(Exception))
        );

    /// <summary>Some instances of a type. Fails the test where there is none.</summary>
    public static object[] SamplesOf(Type type)
    {
        object[] samples = [.. Samples.Value.Where(type.IsInstanceOfType).Distinct().Take(8)];
        Assert.That(samples, Is.Not.Empty, $"Add a {type.Name} to {nameof(PublicTypes)}.{nameof(Roots)}.");
        return samples;
    }

    /// <summary>Settings differ from their defaults, or one that was lost would look as if it had been read.</summary>
    private static IEnumerable<object> Roots()
    {
        var simulator = new CatalogSimulator { Seed = 1, HiddenScatter = 0.3 };
        var estimator = new BootstrapEstimator
        {
            Seed = 2,
            Draws = 100,
            IncludeSigmas = true,
            IncludePercentiles = true,
            IncludeRandomEffects = true,
        };
        var fitter = new ConsensusFitter { Seed = 3, MaxSweeps = 40 };
        var options = new FitOptions
        {
            Seed = 4,
            Walkers = 12,
            Steps = 300,
        };
        var check = new PosteriorPredictiveCheck { Seed = 5, Simulations = 50 };
        var scan = new ThresholdScan { FitOptions = options, Check = check };
        var validation = new CrossValidation { Folds = 2, FitOptions = options };
        var coverage = new CoverageCheck { ReferenceMethods = ["TRGB"], Estimator = estimator };
        var holdout = new HoldoutCheck { Fitter = fitter, Estimator = estimator };
        var predictor = new ErrorPredictor { AnyMissing = true };
        var report = new ReportOptions
        {
            Estimator = estimator,
            Scan = scan,
            Remarks = ["A remark."],
        };
        var analysis = new FullAnalysis { Methods = ["TF"], Scan = scan };
        Move[] moves = [Move.Stretch(3), Move.Walk(), Move.Snooker(), Move.Kde(0.5), Move.DifferentialEvolution()];
        var sampler = new EnsembleSampler(x => -x[0] * x[0], "x") { Move = Move.Mix((moves[0], 3), (moves[1], 1)) };

        CatalogOrTable file = CatalogOrTable.Read(Paths.Example);
        Catalog catalog = new(file.Catalog!.Galaxies.Take(300), file.Catalog.KeyColumns);
        Galaxy galaxy = catalog.Galaxies.First(one => one.MeasurementCount > 2);
        ConsensusModel model = fitter.Fit(catalog);
        FlowModel flow = FlowModelFile.Read(Paths.Fixture("flow-v1/model.json"));
        var hubble = new HubbleFitter { MinVelocity = 2000, MaxVelocity = 20_000, MatterDensity = 0.25 };
        Catalog sky = new CatalogSimulator { IncludeRedshifts = true }.Simulate(400);
        var redshifts = new RedshiftCheck { Fitter = new() { HubbleConstant = 70, MatterDensity = 0.25 }, Seed = 6 };
        ErrorTable table = Mock.Linear(60);
        Chain chain = sampler.Run(sampler.StartAround([0], walkers: 8), steps: 50);

        return
        [
            new Measurement(31.4, 0.2) { Method = "TF", Reference = "Tully+2009" },
            new Measurement(30.5)
            {
                Year = 1999,
                Flags = MeasurementFlags.Rejected,
                Catalog = "mine",
            },
            new SkyPosition(10.5, -3),
            new GalaxyTable([new() { Names = ["A"], Pgc = 7, Position = new(1, 2), Velocity = Velocity.Cmb(900) }]),
            Catalog.Merge(catalog, Texts.Read("name,mu,err\nSIM 1,30,0.1\n")).Source,
            new CatalogReadOptions { NameColumn = "id", HubbleConstant = 70 },
            new SourceCalibration("TF", "Tully+2009", 12, new(0.1, 0.02)),
            .. moves,
            simulator,
            estimator,
            fitter,
            options,
            check,
            scan,
            validation,
            coverage,
            holdout,
            predictor,
            report,
            sampler,
            file,
            galaxy.ToMixture(),
            model,
            model.Estimate(galaxy),
            model.Estimate(catalog),
            Citation.Of(catalog, [galaxy], model),
            flow,
            flow.Estimate("A2"),
            flow.Estimate(flow.Catalog),
            hubble,
            hubble.Fit(sky, ConsensusModel.Default),
            BriefTable.Of(model.Estimate(catalog)),
            redshifts,
            redshifts.Run(flow.Catalog, flow.Consensus),
            estimator.Estimate(galaxy.ToMixture()),
            estimator.Estimate(catalog),
            predictor.Predict(catalog),
            coverage.Run(catalog),
            holdout.Run(catalog),
            scan.Run(ErrorModel.Linear, table, ErrorKind.H),
            .. validation.Run([ErrorModel.Linear], table, ErrorKind.H),
            chain,
            chain.Diagnose(),
            chain.Best(),
            ChainData.Of(chain),
            new Bound("x", -1, 2),
            new Period("x", 0, 360),
            new WalkerRestart(100, 3),
            IndependentChains.FromSeries(Enumerable.Range(0, 40).Select(i => Math.Sin(i)).Chunk(20)),
            new CornerOptions
            {
                Parameters = ["x"],
                Truths = new Dictionary<string, double> { ["x"] = 0.5 },
                Ranges = new Dictionary<string, (double, double)> { ["x"] = (-1.5, 2) },
                Comparison = chain,
            },
            table.PlotErrors(),
            analysis,
            analysis.Run(table),
            Report.Create(table, report),
        ];
    }

    /// <summary>
    /// A value, and whatever of Galdist's its properties hold, with the first few items of each list.
    /// </summary>
    private static IEnumerable<object> WithParts(object? value) =>
        value switch
        {
            not null when All.Any(type => type.IsInstanceOfType(value)) => value
                .GetType()
                .GetProperties(BindingFlags.Public | BindingFlags.Instance)
                .Where(property => property.GetIndexParameters() is [] && !property.PropertyType.IsByRefLike)
                .SelectMany(property => WithParts(property.GetValue(value)))
                .Prepend(value),
            IEnumerable items and not string => items.Cast<object>().Take(3).SelectMany(WithParts),
            _ => [],
        };
}
