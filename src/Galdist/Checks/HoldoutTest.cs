using Galdist.Consensus;
using Galdist.Consensus.Quadrature;
using Galdist.Estimation;
using MathNet.Numerics.Distributions;

namespace Galdist.Checks;

/// <summary>Where a held-out modulus fell: the predicted chance beyond it on its side, and the log density.</summary>
internal readonly record struct Prediction(double Tail, double LogDensity);

/// <summary>One family of one galaxy, whose measurements are predicted from the galaxy's other families.</summary>
internal sealed class HoldoutTest
{
    private readonly Cell[] cells;
    private readonly int family;
    private readonly CountedRow[] held;

    private HoldoutTest(Galaxy galaxy, Cell[] cells, int family)
    {
        (this.cells, this.family) = (cells, family);
        held = Array.FindAll(cells[family].Rows, row => row.Error > 0);
        Rest = new Galaxy(
            galaxy.Name,
            cells.Where((_, index) => index != family).SelectMany(cell => cell.Rows, (_, row) => row.Measurement)
        );
    }

    /// <summary>The galaxy without the family, and without its copies, averages and limits.</summary>
    public Galaxy Rest { get; }

    public MethodLabel Label => cells[family].Label;

    /// <summary>The consensus's prediction of each held-out row.</summary>
    public Prediction[] ByConsensus { get; private set; } = [];

    /// <summary>The same for each of the paper's error bars.</summary>
    public Dictionary<IntervalKind, Prediction[]> ByPaper { get; } = [];

    /// <summary>A test for each family, if both it and the others quote an error.</summary>
    public static IEnumerable<HoldoutTest> AllOf(Galaxy galaxy, RowRules rules)
    {
        Cell[] cells = galaxy.MeasurementCount > 1 ? rules.CellsOf(galaxy.Measurements) : [];
        return cells
            .Select((_, family) => new HoldoutTest(galaxy, cells, family))
            .Where(test => test.held.Length > 0 && test.Rest.MeasurementCount > 0);
    }

    /// <summary>Predicts each row as if it stood alone in its family.</summary>
    public void Predict(Calibration calibration)
    {
        (double origin, CellTerms[] terms) = calibration.TermsOf(cells);
        Curve modulus = new GalaxyPosterior(terms).Without(family);
        ByConsensus = Array.ConvertAll(held, row =>
        {
            CellTerms alone = calibration.TermsOf(new Cell([row]), origin);
            Curve measured = new Blur(new Blur(modulus, alone.Shared).Tabulate(), alone.Own[0]).Tabulate();
            double below = measured.Cdf(alone.Moduli[0]);
            return new Prediction(Math.Min(below, 1 - below), measured.DensityLn(alone.Moduli[0]));
        });
    }

    /// <summary>Predicts each row as a normal in magnitudes, of the error bar and its error in quadrature.</summary>
    public void Predict(DistanceEstimate estimate)
    {
        foreach (IntervalKind kind in Enum.GetValues<IntervalKind>())
        {
            (double modulus, double error) = InMagnitudes(kind, estimate);
            ByPaper[kind] = Array.ConvertAll(held, row =>
            {
                double sigma = double.Hypot(error, row.Error),
                    gap = Math.Abs(row.Modulus - modulus);
                return new Prediction(Normal.CDF(0, sigma, -gap), Normal.PDFLn(0, sigma, gap));
            });
        }
    }

    private static (double Modulus, double Error) InMagnitudes(IntervalKind kind, DistanceEstimate estimate)
    {
        (double low, double median, double high) = estimate.Percentiles!.Value;
        return kind switch
        {
            IntervalKind.H => Around(estimate.D, estimate.H),
            IntervalKind.M => Around(estimate.D, estimate.M),
            IntervalKind.P => Around(estimate.Dw, estimate.P),
            IntervalKind.Q => Around(estimate.Dw, estimate.Q),
            IntervalKind.Mixture => (DistanceModulus.FromMpc(median), 2.5 * Math.Log10(high / low)),
            _ => (estimate.RandomEffects!.Value.Modulus, estimate.RandomEffects.Value.Error),
        };

        static (double, double) Around(double distance, double error) =>
            (DistanceModulus.FromMpc(distance), error / distance / DistanceModulus.LnPerMagnitude);
    }
}
