using Galdist.Consensus;
using Galdist.Consensus.Fitting;
using MathNet.Numerics.Distributions;

namespace Galdist.Tests.Consensus;

/// <summary>The verdicts of both stages, on cases made to lie on a known side of them.</summary>
public class ConsensusVerdictTests
{
    [TestCase(0, 1)]
    [TestCase(1, 1.1)]
    public void AFitIsAsConvergedAsItsWorstQuantity(double shift, double rHat)
    {
        var data = Fits.Data(new ConsensusMock(40).Catalog.Galaxies, MethodFamilies.Standard, true);
        var draws = new FitDraws(data, chains: 4);
        var random = new Random(1);
        var state = new ChainState(data, () => 0);
        for (int draw = 0; draw < 4 * 1000; draw++)
        {
            Array.ForEach(state.LogScales, logs => Normal.Samples(random, logs, 0, 1));
            state.LogScales[1][(int)Scale.K] += draw % 4 == 0 ? shift : 0;
            draws.Add(draw % 4, state);
        }

        (ConsensusConvergence figures, string worst) = draws.Convergence(threads: 1);

        // Two of the eight half chains are shifted, so R-hat² is 1 + shift²·3/14. Chance gives it ±0.008.
        Assert.That(figures.RHat, Is.EqualTo(rHat).Within(0.03));
        Assert.That(figures.IsConverged, Is.EqualTo(shift == 0));
        Assert.That(worst, shift == 0 ? Is.Not.Empty : Is.EqualTo($"k of {data.Families[1].Name}"));
    }

    // One galaxy in a hundred is flagged by chance, so each of n families' n − 1 comparisons gets its part of that.
    [TestCase(2, 0.012, false)]
    [TestCase(2, 0.008, true)]
    [TestCase(5, 0.008, false)]
    [TestCase(5, 0.003, false)]
    [TestCase(5, 0.002, true)]
    public void MoreFamiliesNeedALargerGapToDisagree(int families, double chance, bool disagree)
    {
        // The others are all but exact, so the gap is one t of scale 1.
        var exact = new CellTerms([0], [1e-4], 1e-4);
        var far = new CellTerms([StudentT.InvCDF(0, 1, 4, 1 - chance / 2)], [1e-4], 1);

        Assert.That(
            new GalaxyPosterior([far, .. Enumerable.Repeat(exact, families - 1)]).FamiliesDisagree,
            Is.EqualTo(disagree)
        );
    }
}
