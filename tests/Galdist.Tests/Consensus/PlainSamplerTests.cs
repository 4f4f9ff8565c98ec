using Galdist.Consensus;
using Galdist.Consensus.Fitting;
using MathNet.Numerics.Statistics;

namespace Galdist.Tests.Consensus;

/// <summary>Holds the fast sampler of stage 1 to the plain one.</summary>
public class PlainSamplerTests
{
    private const int Batches = 40;

    /// <summary>Some 60 gaps, each a t with 39 degrees of freedom or more, pass this in 99.6% of runs.</summary>
    private const double MostSigmas = 4.5;

    private static readonly Catalog Mock = new ConsensusMock(80, sourcesOfFamily: 2).Catalog;
    private static readonly FitData Data = Fits.Data(
        [.. Mock.Galaxies, .. GroupMock.Regrouped(new ConsensusMock(24, sourcesOfFamily: 2).Catalog, 6)],
        MethodFamilies.Standard,
        true
    );

    private static readonly Lazy<double[][]> Reference = new(() => Plain(ν: 4, 12_000));

    [Test]
    public void BothGiveEveryScaleAndZeroPointTheSameMeanAndVariance([Values] bool asIfLarge) =>
        Assert.That(Gaps(Fast(8000, asIfLarge), Reference.Value), Has.Length.EqualTo(56).And.All.LessThan(MostSigmas));

    [Test]
    public void ALargeFitHasBlocksOfEveryKind()
    {
        var design = new FitDesign(Data, asIfLarge: true);
        Assert.That(new[] { design.Blocks, design.FamiliesTogether }, Has.None.Empty);
        Assert.That(design.BlocksWithin, Has.Some.Not.Empty);
    }

    [Test]
    public void TheComparisonSeesOtherTails() =>
        Assert.That(Gaps(Fast(2000, false), Plain(ν: 8, 3000)), Has.Some.GreaterThan(MostSigmas));

    private static double[][] Fast(int sweeps, bool asIfLarge)
    {
        var chain = new GibbsChain(new FitDesign(Data, asIfLarge), seed: 1, number: 0);
        ChainState now = chain.State;
        return Draws(
            sweeps,
            adapt => chain.Sweep(adapt),
            () =>
                [
                    .. now.LogScales.SelectMany(logs => logs),
                    .. now.FamilyOffsets,
                    .. now.SourceOffsets,
                    Math.Log(now.SourceSpread),
                ]
        );
    }

    private static double[][] Plain(double ν, int sweeps)
    {
        var plain = new PlainSampler(Data, Array.ConvertAll(Data.Families, PriorsOf), ν);
        PlainSampler.Unknown[] all =
            [.. plain.LogScales.SelectMany(logs => logs), .. plain.B, .. plain.C, plain.LogOmega];
        return Draws(sweeps, plain.Sweep, () => Array.ConvertAll(all, unknown => unknown.Value));
    }

    /// <summary>From consensus-model.md. Of the mock's families, TRGB is an anchor and none is geometric.</summary>
    private static PlainSampler.FamilyPriors PriorsOf(FitFamily family) =>
        new(family.Name == "TRGB" ? 0.03 : 0.1, [0.08, 0.7, 0.3, 0.4, 0.04, 0.15], [1, 0.5, 0.7, 0.7, 1, 1]);

    /// <summary>Each quantity's series, after burn-in.</summary>
    private static double[][] Draws(int sweeps, Action<bool> sweep, Func<double[]> read)
    {
        var draws = new List<double[]>();
        for (int i = -500; i < sweeps; i++)
        {
            sweep(i < 0);
            draws.Add(read());
        }

        return [.. draws[0].Select((_, quantity) => draws.TakeLast(sweeps).Select(draw => draw[quantity]).ToArray())];
    }

    /// <summary>How far the means and the variances differ, in their sampling errors.</summary>
    private static double[] Gaps(double[][] fast, double[][] plain) =>
        [
            .. fast.Zip(plain, Gap),
            .. fast.Zip(plain, (a, b) => Gap(SquaredDeviations(a), SquaredDeviations(b))),
        ];

    private static double Gap(double[] a, double[] b) =>
        Math.Abs(a.Mean() - b.Mean()) / Math.Sqrt(VarianceOfMean(a) + VarianceOfMean(b));

    private static double VarianceOfMean(double[] series) =>
        series.Chunk(series.Length / Batches).Select(batch => batch.Mean()).Variance() / Batches;

    private static double[] SquaredDeviations(double[] series)
    {
        double mean = series.Mean();
        return Array.ConvertAll(series, value => (value - mean) * (value - mean));
    }
}
