using Galdist.Consensus;
using Galdist.Consensus.Fitting;
using Galdist.IO;
using Galdist.Numerics;

namespace Galdist.Tests.Consensus;

/// <summary>Stage 1 must visit every explanation of a conflict, each as often as it is probable.</summary>
[Category("Kernel")]
public class ModeJumpTests
{
    // A t's tail goes as its scale⁴, so far out that is each error's chance of taking the blame. Only two families
    // show a shared error.
    [TestCase("SBF")]
    [TestCase("TRGB")]
    public void EachErrorTakesTheBlameByTheWeightOfItsTail(string second)
    {
        const int Sweeps = 60_000;
        Galaxy galaxy = new("G", [new(20, 0.2) { Method = "TRGB" }, new(50, 0.3) { Method = second }]);
        var data = Fits.Data([galaxy], MethodFamilies.Standard, false);
        var state = new ChainState(data, () => 0);
        var moduli = new TrueModuli(state);
        var sampler = new FactorSampler(state, moduli, new RandomStream(1, 0));
        FitCell[] linked = Array.FindAll(data.Cells, cell => cell.IsLinked);
        double[] variances =
        [
            .. data.Rows.Select(row => Priors.Usual.AtMedians.Own(row.Error)),
            .. linked.Select(cell => Priors.Usual.AtMedians.Shared(cell.TypicalError)),
        ];
        double[] shares = new double[variances.Length];
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            moduli.Reset(new Random(1));
            sampler.Draw();
            float[] factors =
            [
                .. data.Layout.RowSlots.Select(slot => state.RowFactors[slot]),
                .. data.Layout.CellSlots.Take(linked.Length).Select(slot => state.CellFactors[slot]),
            ];
            shares[Array.IndexOf(factors, factors.Min())] += 1.0 / Sweeps;
        }

        // Chance gives ±0.004.
        Assert.That(shares, Is.EqualTo(variances.Select(v => v * v / variances.Sum(w => w * w))).Within(0.015));
    }

    [Test, Category("Long")]
    public void TheExampleConvergesFarWithinTheCap([Values(2, 6, 7)] int seed) =>
        Assert.That(
            new ConsensusFitter { Seed = seed, MaxSweeps = 1000 }
                .Fit(CatalogFile.Read(Paths.Example))
                .Warnings,
            Is.Empty
        );
}
