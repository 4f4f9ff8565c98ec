using System.Runtime.Intrinsics;
using Galdist.Consensus;
using Galdist.Consensus.Fitting;
using Galdist.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Galdist.Tests.Consensus;

/// <summary>Stage 1 works in floats, with cells side by side. These check it where that could go wrong.</summary>
[Category("Kernel")]
public class FitKernelTests
{
    /// <summary>A mock, with cells that get a batch to themselves, and the ends of every range.</summary>
    private static readonly Galaxy[] Galaxies =
    [
        .. new ConsensusMock(90).Catalog.Galaxies,
        .. GroupMock.Regrouped(new ConsensusMock(40).Catalog, 10),
        new("linked", [.. Many("TF", 30, 150), Row(30.1, 0.1, "TRGB")]),
        new("alone", Many("SBF", 30, 70)),
        new("far apart", [Row(-30, 1e-9, "TRGB"), Row(90, 10, "TF"), Row(90, 1e-9, "SBF"), Row(-30, null, "SBF")]),
    ];

    [Test]
    public void TheLikelihoodOfEveryMoveEqualsTheDenseOne([Values] bool asIfLarge)
    {
        var design = new FitDesign(Fits.Data(Galaxies, MethodFamilies.Standard, true), asIfLarge);
        Assert.That(design.Data.GroupCount, Is.EqualTo(4));
        var chain = new GibbsChain(design, 1, 0);
        for (int sweep = 0; sweep < 20; sweep++)
        {
            chain.Sweep(adapt: true);
        }

        var moduli = new TrueModuli(chain.State);
        var likelihood = new FamilyLikelihood(chain.State, moduli);
        foreach ((int family, ScaleMove[] moves) in design.Moves.Index())
        {
            moduli.Reset(new Random(family));
            moduli.Remove(family);
            likelihood.Load(family);
            foreach (ScaleMove move in moves)
            {
                float[][] candidates = [.. Enumerable.Range(0, 8).Select(i => Moved(family, move, MathF.Exp(i - 4)))];
                double[] dense = [.. candidates.Select(squares => DenseLog(chain.State, moduli, family, squares))];
                double[] logs = new double[8];
                likelihood.LogAt([.. candidates.SelectMany(squares => squares)], move).CopyTo(logs);

                Assert.That(logs, Is.EqualTo(dense.Select(log => log - dense[0])).Within(0.01), $"{family} {move}");
            }
        }

        float[] Moved(int family, ScaleMove move, float by) =>
            [
                .. chain
                    .State.Squares[family]
                    .Select(
                        (square, i) =>
                            square
                            * (
                                (Scale)i == move.Scale ? by
                                : (Scale)i == move.Partner ? 1 / by
                                : 1
                            )
                    ),
            ];
    }

    [Test, Category("Long")]
    public void ACellVisitsBothOfItsClusters([Values(2, 20)] int rowsInEach)
    {
        // Tight and mirrored clusters, between which only a jump moves. Without zero points each has half of the mass.
        Measurement[] rows =
        [
            .. Enumerable
                .Range(1, rowsInEach)
                .SelectMany(i => new[] { Row(25 - 0.001 * i, 0.05, "TRGB"), Row(35 + 0.001 * i, 0.05, "TRGB") }),
        ];
        var data = Fits.Data(
            [.. new ConsensusMock(90).Catalog.Galaxies, new("two", rows)],
            MethodFamilies.Standard,
            false
        );
        int cell = Array.FindIndex(data.Cells, one => data.Rows[one.Start].Modulus < -4.9 && one.Rows == rows.Length);
        var chain = new GibbsChain(new FitDesign(data), 1, 0);
        int above = 0;
        for (int sweep = 0; sweep < 4000; sweep++)
        {
            chain.Sweep(adapt: sweep < 50);
            above += chain.State.Means[data.Layout.CellSlots[cell]] > 0 ? 1 : 0;
        }

        // It jumps once in some ten sweeps, so chance gives ±0.025.
        Assert.That(above / 4000.0, Is.EqualTo(0.5).Within(0.1));
    }

    [Test]
    public void ALongProductNeverOverflows()
    {
        var (large, small) = (LongProduct<Lanes128<float>>.One, LongProduct<Lanes128<float>>.One);
        for (int i = 0; i < 1000; i++)
        {
            large.Times(Lanes128<float>.All(1.99f * (1 << 20)));
            small.Times(Lanes128<float>.All(1.5f));
        }

        Assert.That(
            Lanes128<float>.Sum(large.LogOver(small)) / 4,
            Is.EqualTo(1000 * Math.Log(1.99 * (1 << 20) / 1.5)).Within(0.01)
        );
    }

    /// <summary>From each galaxy's covariance matrix, with its modulus integrated out, or a group's held.</summary>
    private static double DenseLog(ChainState state, TrueModuli moduli, int family, float[] squares)
    {
        FitData data = state.Data;
        return Enumerable.Range(0, data.GalaxyCount).Sum(OfGalaxy);

        double OfGalaxy(int galaxy)
        {
            (int Cell, int Row)[] rows =
            [
                .. from cell in Enumerable.Range(
                    data.FirstCell[galaxy],
                    data.FirstCell[galaxy + 1] - data.FirstCell[galaxy]
                )
                from row in Enumerable.Range(data.Cells[cell].Start, data.Cells[cell].Rows)
                select (cell, row),
            ];
            var covariance = CreateMatrix
                .Dense(rows.Length, rows.Length, (i, j) =>
                    (rows[i].Cell == rows[j].Cell ? Shared(rows[i].Cell) : 0) + (i == j ? Own(rows[i]) : 0)
                )
                .Cholesky();
            Vector<double> y = CreateVector.Dense(rows.Length, i => (double)state.Residuals[Slot(rows[i].Row)]),
                weights = covariance.Solve(CreateVector.Dense(rows.Length, 1.0));
            if (galaxy >= data.FirstGroup)
            {
                y -= moduli.OfGroups[galaxy - data.FirstGroup];
                return -0.5 * (y * covariance.Solve(y) + covariance.DeterminantLn);
            }

            y -= weights * y / weights.Sum();
            return -0.5 * (y * covariance.Solve(y) + covariance.DeterminantLn + Math.Log(weights.Sum()));
        }

        int Slot(int row) => data.Layout.RowSlots[row];

        Scales ScalesOf(int cell) =>
            Scales.Of(scale =>
                (data.Cells[cell].Family == family ? squares : state.Squares[data.Cells[cell].Family])[scale]
            );

        double Shared(int cell) =>
            (ScalesOf(cell).Shared(data.Cells[cell].TypicalError) + Math.Pow(data.Cells[cell].Depth, 2))
            / state.CellFactors[data.Layout.CellSlots[cell]];

        double Own((int Cell, int Row) at) =>
            ScalesOf(at.Cell).Own(data.Rows[at.Row].Error) / state.RowFactors[Slot(at.Row)];
    }

    private static IEnumerable<Measurement> Many(string method, double modulus, int count) =>
        Normal
            .Samples(new Random(1), modulus, 0.2)
            .Take(count)
            .Select((y, i) => Row(y, i % 5 == 0 ? null : 0.3, method));

    private static Measurement Row(double modulus, double? error, string method) =>
        new(modulus, error) { Method = method };
}
