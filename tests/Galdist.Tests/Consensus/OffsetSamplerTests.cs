using Galdist.Consensus;
using Galdist.Consensus.Fitting;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Galdist.Tests.Consensus;

public class OffsetSamplerTests
{
    /// <summary>A block within one family is drawn given the other families' zero points, which are still 0.</summary>
    [Test, Category("Kernel")]
    public void ZeroPointsFollowGeneralisedLeastSquares([Values] bool withinFamily)
    {
        const int Draws = 4000;
        Galaxy[] mock = [.. new ConsensusMock(60, sourcesOfFamily: 3).Catalog.Galaxies];
        Galaxy crowded = new("crowded", mock.Take(40).SelectMany(AsOfOneGalaxy));
        var data = Fits.Data([.. mock, crowded], MethodFamilies.Standard, true);
        var state = new ChainState(data, () => 0);
        var moduli = new TrueModuli(state);
        OffsetBlock block = OffsetBlock.Cover(data, asIfLarge: withinFamily)[0];
        Assert.That(block.Pairs, withinFamily ? Is.Not.Null : Is.Null);
        moduli.Reset(new Random(1));
        moduli.Remove(block.Columns[0].Family);
        FitCell[] cellOf = [.. data.Cells.SelectMany(cell => Enumerable.Repeat(cell, cell.End - cell.Start))];
        int rows = cellOf.Length;

        // The dense covariance of the rows, with a wide normal for each true modulus.
        Matrix<double> covariance = CreateMatrix.Dense(rows, rows, (i, j) =>
            (cellOf[i].Galaxy == cellOf[j].Galaxy ? 1e4 : 0)
            + (cellOf[i] == cellOf[j] ? Priors.Usual.AtMedians.Shared(cellOf[i].TypicalError) : 0)
            + (i == j ? Priors.Usual.AtMedians.Own(data.Rows[i].Error) : 0)
        );
        Matrix<double> design = CreateMatrix.Dense(rows, block.Columns.Length, (row, column) =>
            block.Columns[column] == (cellOf[row].Family, -1)
            || block.Columns[column] == (cellOf[row].Family, data.Rows[row].Source)
                ? 1.0
                : 0
        );
        double[] prior = Array.ConvertAll(block.Columns, column => Math.Pow(
                column.Source >= 0 ? 0.08
                    : data.Families[column.Family].Name == "TRGB" ? 0.03
                    : 0.1,
                -2
            ));
        Matrix<double> weighted = covariance.Cholesky().Solve(design).Transpose(),
            spread = (weighted * design + CreateMatrix.DenseOfDiagonalArray(prior)).Inverse();
        Vector<double> mean = spread * weighted * CreateVector.DenseOfEnumerable(data.Rows.Select(row => row.Modulus));

        var sampler = new OffsetSampler(state, moduli, new Random(1));
        double[][] draws = new double[Draws][];
        for (int i = 0; i < Draws; i++)
        {
            sampler.Draw(block);
            draws[i] = Array.ConvertAll(block.Columns, column =>
                column.Source < 0 ? state.FamilyOffsets[column.Family] : state.SourceOffsets[column.Source]
            );
        }

        Assert.That(data.Sources, Has.Count.GreaterThan(5));
        for (int column = 0; column < block.Columns.Length; column++)
        {
            (double drawn, double width) = draws.Select(draw => draw[column]).MeanStandardDeviation();
            double sd = Math.Sqrt(spread[column, column]);
            Assert.That(drawn, Is.EqualTo(mean[column]).Within(4 * sd / Math.Sqrt(Draws)));
            Assert.That(width, Is.EqualTo(sd).Within(4 * sd / Math.Sqrt(2 * Draws)));
        }
    }

    private static IEnumerable<Measurement> AsOfOneGalaxy(Galaxy galaxy) =>
        galaxy.Measurements.Select(row =>
            row with
            {
                Modulus = 30 + row.Modulus - DistanceModulus.FromMpc(galaxy.TrueDistanceMpc!.Value),
            }
        );
}
