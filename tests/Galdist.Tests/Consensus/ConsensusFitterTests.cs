using Galdist.Consensus;
using Galdist.Consensus.Fitting;
using Galdist.Simulation;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Galdist.Tests.Consensus;

/// <summary>Stage 1, on catalogs whose truth is known.</summary>
public class ConsensusFitterTests
{
    private static readonly ConsensusMock Small = new(200);
    private static readonly ConsensusFitter Quick = new() { MaxSweeps = 20 };

    // With 170 sources a family, the zero points take several blocks. Stage 2 then errs on the wide side, since it
    // gives each source's uncertainty the tails of a t.
    [TestCase(4, 0.75)]
    [TestCase(170, 0.80)]
    public void ItRecoversTheScalesAndTheZeroPoints(int sources, double mostHeld)
    {
        var mock = new ConsensusMock(3000, sources);

        ConsensusModel model = new ConsensusFitter().Fit(mock.Catalog);

        Assert.That(model.Warnings, Is.Empty);
        foreach (ConsensusMock.Family truth in ConsensusMock.Families)
        {
            FamilyCalibration f = model.Families.Single(family =>
                family.Name == model.MethodFamilies.FamilyOf(truth.Method)
            );
            Uncertain[] scales = [f.Tau, f.Rho, f.Tau0, f.K, f.S, f.S0];
            double level = mock
                .Catalog.WithMethod(truth.Method)
                .Galaxies.SelectMany(galaxy => galaxy.Measurements)
                .Average(row => mock.Offsets[row.Reference!]);
            SourceCalibration[] own = [.. model.Sources.Where(source => source.Method == truth.Method)];

            Assert.That(scales.Zip(truth.Scales, Sigmas), Is.All.InRange(-4, 4), truth.Method);
            Assert.That(f.S0.StdDev, Is.LessThan(0.2 * f.S0.Mean), "The priors alone give 1.3.");
            Assert.That(Sigmas(f.ZeroPoint, truth.ZeroPoint + level), Is.InRange(-4, 4));
            Assert.That(
                own.Select(source => Sigmas(source.Offset, mock.Offsets[source.Reference!] - level)).RootMeanSquare(),
                Is.EqualTo(1).Within(4 / Math.Sqrt(2 * own.Length))
            );
            Assert.That(f.IsConstrained);
        }

        AssertCoverage(model, mock.Catalog, mostHeld);
    }

    [TestCase(0)]
    [TestCase(0.75)]
    public void ItHoldsTheTruthOfACatalogFromAnotherModel(double hiddenScatter)
    {
        Catalog catalog = new CatalogSimulator { HiddenScatter = hiddenScatter }.Simulate(6000);

        AssertCoverage(new ConsensusFitter().Fit(catalog), catalog);
    }

    [Test]
    public void AScaleThatNoRowBearsOnKeepsItsPrior()
    {
        Catalog quoted = new CatalogSimulator { MissingErrorShare = 0 }.Simulate(200);
        var chain = new GibbsChain(new FitDesign(Fits.Data(quoted.Galaxies, MethodFamilies.Standard, true)), 1, 0);
        var draws = new List<double>();
        for (int sweep = -50; sweep < 4000; sweep++)
        {
            chain.Sweep(adapt: sweep < 0);
            draws.AddRange(sweep >= 0 && sweep % 8 == 0 ? chain.State.LogScales.Select(logs => logs[2]) : []);
        }

        Assert.That(
            Stats.Kolmogorov(draws, log => Normal.CDF(Math.Log(0.3), 0.7, log)),
            Is.LessThan(Stats.KolmogorovLimit)
        );
        Assert.That(
            Quick.Fit(quoted).Families.Select(family => family.Tau0.Mean),
            Is.All.EqualTo(new LogNormal(Math.Log(0.3), 0.7).Mean).Within(1e-12)
        );
    }

    [Test]
    public void ASurveyOfNewGalaxiesHasAnUncertainZeroPoint()
    {
        var mock = new ConsensusMock(900, sourcesOfFamily: 10);
        Galaxy[] survey =
        [
            .. Enumerable
                .Range(0, 10)
                .Select(i => new Galaxy(Invariant($"S{i}"), [new(30, 0.2) { Method = "SBF", Reference = "new" }])),
        ];

        ConsensusModel model = new ConsensusFitter().Fit(new Catalog([.. mock.Catalog.Galaxies, .. survey]));

        // The spread of 30 offsets is known to 13%.
        Assert.That(
            model.Sources.Single(source => source.Reference == "new").Offset.StdDev,
            Is.EqualTo(0.08).Within(50).Percent
        );
    }

    [Test]
    public void AFamilyFarOffGetsAWarning() =>
        Assert.That(
            new ConsensusFitter().Fit(Pairs(0.05, 0.05, offset: 1)).Warnings,
            Has.One.StartWith("Tully-Fisher has the zero point 0.")
        );

    [Test]
    public void TwoFamiliesAloneDoNotShowWhoseErrorItIs() =>
        Assert.That(
            new ConsensusFitter().Fit(Pairs(0.05, 0.5, offset: 0)).Families.Select(family => family.IsConstrained),
            Is.All.False
        );

    [Test]
    public void ARenamedFamilyKeepsItsBuiltInScales()
    {
        Catalog one = Texts.Read("name,modulus,error,method\nA,31,0.4,TF\n");
        var renamed = new ConsensusFitter { MethodFamilies = MethodFamilies.Standard.WithFamily("spirals", "TF") };

        Assert.That(renamed.Fit(one).Estimate(one).Rows, Is.EqualTo(ConsensusModel.Default.Estimate(one).Rows));
    }

    [Test]
    public void OnlyTheSeedChangesTheModel()
    {
        Catalog catalog = Small.Catalog;
        var rearranged = new Catalog(
            catalog
                .Galaxies.Reverse()
                .Select(galaxy => new Galaxy(galaxy.Name, [.. galaxy.Measurements.Reverse(), galaxy.Measurements[0]]))
        );
        ConsensusModel model = (Quick with { Threads = 1 }).Fit(catalog);

        Assert.That((Quick with { Threads = 3 }).Fit(rearranged).ToJson(), Is.EqualTo(model.ToJson()));
        Assert.That(
            model.Estimate(rearranged, threads: 3).Rows.Reverse(),
            Is.EqualTo(model.Estimate(catalog, threads: 1).Rows)
        );
        Assert.That((Quick with { Seed = 1 }).Fit(catalog).Families, Is.Not.EqualTo(model.Families));
    }

    [Test]
    public void AShortFitSaysThatItHasNotConverged()
    {
        ConsensusModel model = Quick.Fit(Small.Catalog);

        Assert.That(model.Warnings.Single(), Does.Contain("has not converged").And.Contain("after 20 sweeps"));
        Assert.That(model.Estimate(Small.Catalog).Rows.All(row => row.Flags.HasFlag(ConsensusFlags.NotConverged)));
    }

    [TestCase(29, true)]
    [TestCase(30, false)]
    public void TooFewSharedGalaxiesGetTheBuiltInModel(int shared, bool builtIn)
    {
        ILookup<bool, Galaxy> several = Small.Catalog.Galaxies.ToLookup(galaxy =>
            galaxy.Measurements.DistinctBy(row => row.Method).Count() > 1
        );

        ConsensusModel model = new ConsensusFitter().Fit(
            new Catalog([.. several[false], .. several[true].Take(shared)])
        );

        Assert.That(model.IsBuiltIn, Is.EqualTo(builtIn));
        Assert.That(model.Families.SequenceEqual(ConsensusModel.Default.Families), Is.EqualTo(builtIn));
        Assert.That(
            model.Warnings.Any(warning =>
                warning.Contains("there are 29. The built-in model", StringComparison.Ordinal)
            ),
            Is.EqualTo(builtIn)
        );
    }

    [Test]
    public void WithoutZeroPointsNoModulusIsCorrected()
    {
        ConsensusModel model = (Quick with { ZeroPoints = false }).Fit(Small.Catalog);

        Assert.That(model.Sources, Is.Empty);
        Assert.That(
            Small
                .Catalog.Galaxies.SelectMany(galaxy => model.Estimate(galaxy).Measurements)
                .Select(one => one.CorrectedModulus - one.Measurement.Modulus),
            Is.All.Zero
        );
    }

    [Test]
    public void TheAnchorsSetTheZeroPoint()
    {
        Catalog shifted = new(
            Small.Catalog.Galaxies.Select(galaxy => new Galaxy(
                galaxy.Name,
                galaxy.Measurements.Select(row => new Measurement(
                    row.Modulus + (row.Method == "SBF" ? 0.3 : 0),
                    row.Error
                )
                {
                    Method = row.Method,
                })
            ))
        );
        double[] Levels(string anchor) =>
            [
                .. new ConsensusFitter { MethodFamilies = MethodFamilies.Standard.WithAnchors(anchor) }
                    .Fit(shifted)
                    .Families.Select(family => family.ZeroPoint.Mean / Math.Pow(family.Name == anchor ? 0.03 : 0.1, 2)),
            ];

        // The data say nothing of a common shift, so the levels' mean by the priors' precisions is 0. That mean has an
        // sd of 0.028, and 100 draws or more.
        Assert.That(Levels("SBF").Sum() / (200 + 1 / 0.0009), Is.Zero.Within(4 * 0.0028));
        Assert.That(Levels("TRGB").Sum() / (200 + 1 / 0.0009), Is.Zero.Within(4 * 0.0028));
    }

    [Test]
    public void ProgressRisesToOneAndTheFitCanBeCancelled()
    {
        var recorder = new Recorder();
        using var stop = new CancellationTokenSource();
        new ConsensusFitter().Fit(Small.Catalog, recorder);

        Assert.That(recorder.Values, Is.Ordered.And.Count.GreaterThan(10));
        Assert.That(recorder.Values[^1], Is.EqualTo(1));
        Assert.Throws<OperationCanceledException>(() =>
            Quick.Fit(Small.Catalog, new Recorder(_ => stop.Cancel()), stop.Token)
        );
    }

    [Test]
    public void BadInputIsRefused()
    {
        ConsensusModel Fit(MethodFamilies families) => (Quick with { MethodFamilies = families }).Fit(Small.Catalog);
        MethodFamilies standard = MethodFamilies.Standard;

        Assert.That(
            () => Quick.Fit(new Catalog([])),
            Throws.TypeOf<UnsuitableDataException>().With.Message.Contain("no galaxies")
        );
        Assert.That(
            () => Fit(standard.WithFamily("x", "TFF")),
            Throws.ArgumentException.With.Message.Contain("no method \"TFF\", named for the family \"x\". It has: ")
        );
        Assert.That(
            () => Fit(standard.WithAnchors("Maser")),
            Throws.ArgumentException.With.Message.Contain("\"Maser\", named for the anchors")
        );
        Assert.That(Fit(standard.WithFamily("x", "TF", "TFF")).Warnings, Has.One.Contain("no method \"TFF\""));
    }

    [Test]
    public void MethodsJoinAndLeaveFamilies()
    {
        MethodFamilies changed = MethodFamilies.Standard.WithFamily("hb", "RC").WithFamily("IRAS", "iras");

        Assert.That(
            Array.ConvertAll(
                ["Comp. Secondary: Tully-Fisher", "IRAS", "RC", "Eclipsing Binary", "Novae", null],
                changed.FamilyOf
            ),
            Is.EqualTo(
                new[] { "Tully-Fisher", "IRAS", "horizontal branch", "eclipsing binaries", "Novae", "(no method)" }
            )
        );
    }

    [Test]
    public void TheMethodThatNamesAFamilyCanLeaveIt()
    {
        MethodFamilies changed = MethodFamilies.Standard.WithFamily("TF", "TF");

        Assert.That(
            Array.ConvertAll(["TF", "BTF", "IRAS"], changed.FamilyOf),
            Is.EqualTo(new[] { "TF", "BTF", "BTF" })
        );
    }

    /// <summary>Galaxies with one TRGB and one TF row each, and no quoted error.</summary>
    private static Catalog Pairs(double trgb, double tf, double offset)
    {
        var random = new Random(1);
        Measurement Row(string method, double mean, double sd) =>
            new(Normal.Sample(random, mean, sd)) { Method = method };
        return new Catalog(
            Enumerable
                .Range(0, 200)
                .Select(i => new Galaxy(Invariant($"G{i}"), [Row("TRGB", 30, trgb), Row("TF", 30 + offset, tf)]))
        );
    }

    private static double Sigmas(Uncertain fitted, double truth) => (fitted.Mean - truth) / fitted.StdDev;

    private static void AssertCoverage(ConsensusModel model, Catalog catalog, double most = 0.75)
    {
        IEnumerable<(int Range, double Share)> shares =
            from pair in model.Estimate(catalog).Rows.Zip(catalog.Galaxies)
            let distance = pair.First.Distance!.Value
            group distance.D16 < pair.Second.TrueDistanceMpc
                && pair.Second.TrueDistanceMpc < distance.D84 by pair.First.MeasurementCount switch
                {
                    <= 3 and int few => few,
                    <= 5 => 5,
                    _ => 6,
                } into range
            select (range.Key, range.Average(holds => holds ? 1.0 : 0));

        // Each range has over 400 galaxies, so chance gives ±0.023.
        Assert.That(
            shares.ToArray(),
            Has.Length.EqualTo(5)
                .And.All.Matches<(int, double Share)>(range => range.Share > 0.63 && range.Share < most)
        );
    }
}
