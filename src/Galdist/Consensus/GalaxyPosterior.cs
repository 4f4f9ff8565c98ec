using System.Runtime.Intrinsics;
using Galdist.Consensus.Quadrature;

namespace Galdist.Consensus;

/// <summary>
/// The posterior of one galaxy's modulus, and how its measurements stand against each other. Not thread-safe.
/// </summary>
internal sealed class GalaxyPosterior
{
    /// <summary>A t leaves 6e-8 of its mass beyond so many scales, and has become a power law.</summary>
    private const double Reach = 100;

    /// <summary>The share of galaxies whose families would be said to disagree by chance alone.</summary>
    private const double FalseAlarms = 0.01;

    private readonly CellTerms[] cells;

    /// <summary>From the least modulus to the greatest, and the same with room for the tails.</summary>
    private readonly Panel extent,
        range;

    /// <summary>For each family, what its rows say of their common value: the modulus plus the shared error.</summary>
    private readonly Curve?[] common;

    /// <summary>For each family, what it says of the modulus.</summary>
    private readonly Factor[] likelihoods;

    /// <summary>For each family, what the others say of its common value. Few are ever needed.</summary>
    private readonly Curve?[] expected;
    private readonly double?[] tails;

    /// <summary>For each family, the posterior of its common value. Only an improbable row needs it.</summary>
    private readonly ConsensusDistance?[] commonValues;
    private ConsensusDistance? distance;

    public GalaxyPosterior(CellTerms[] cells)
    {
        this.cells = cells;
        double margin = Reach * Math.Sqrt(cells.Max(cell => cell.Shared + cell.Own.Max()));
        extent = new Panel(cells.Min(cell => cell.Moduli.Min()), cells.Max(cell => cell.Moduli.Max()));
        range = new Panel(extent.Low - margin, extent.High + margin);
        common = new Curve?[cells.Length];
        likelihoods = [.. Enumerable.Range(0, cells.Length).Select(FactorOf)];
        (expected, tails) = (new Curve?[cells.Length], new double?[cells.Length]);
        commonValues = new ConsensusDistance?[cells.Length];
    }

    public Curve Curve => field ??= Product(likelihoods);

    public ConsensusDistance Distance => distance ??= ConsensusDistance.Of(Curve.Quantile);

    public bool HasTwoPeaks => Curve.DipsBetween(Distance.Modulus02, Distance.Modulus98);

    public bool FamiliesDisagree => cells.Length > 1 && Enumerable.Range(0, cells.Length).Any(Disagrees);

    public Blur LikelihoodOf(int family) => new(OfRows(family), cells[family].Shared);

    /// <summary>The posterior from all the families but one.</summary>
    public Curve Without(int family) => Product([.. likelihoods.Where((_, index) => index != family)]);

    /// <summary>
    /// The rows that lie, alone or with their family, beyond 3σ of what the others predict. Of two that conflict, each
    /// is improbable given the other, so any that the consensus follows is spared. They are never all of the rows.
    /// </summary>
    /// <param name="conflict">Whether any row is improbable, even if it was spared.</param>
    public List<(int Family, int Row)> Outliers(out bool conflict)
    {
        List<(int Family, int Row)> outliers = [];
        (conflict, int rows) = (false, 0);
        for (int family = 0; family < cells.Length; family++)
        {
            for (int row = 0; row < cells[family].Moduli.Length; row++, rows++)
            {
                if (IsOutlier(family, row, ref conflict))
                {
                    outliers.Add((family, row));
                }
            }
        }

        return outliers.Count < rows ? outliers : [];
    }

    /// <summary>
    /// Whether a posterior's 1σ interval comes within two scales of a value, as it does to either of two like peaks.
    /// </summary>
    private static bool Follows(ConsensusDistance posterior, double value, double scale) =>
        value > posterior.Modulus16 - 2 * scale && value < posterior.Modulus84 + 2 * scale;

    private Curve OfRows(int family) =>
        common[family] ??= new StudentProduct(cells[family].Moduli, cells[family].Own).Tabulate(range);

    /// <summary>
    /// A single row's heavy tails make it the dearest to blur, but its shape is known. That of a galaxy's only row
    /// is how it becomes known.
    /// </summary>
    private Factor FactorOf(int family)
    {
        if (cells.Length > 1 && cells[family] is { Moduli: [double modulus], Own: [double own], Shared: double shared })
        {
            return new(LoneMeasurement.DensityAt(modulus, own, shared), modulus, Math.Sqrt(own + shared));
        }

        Blur blur = LikelihoodOf(family);
        return new(blur.LogAt, blur.Centre, blur.Width);
    }

    private bool IsOutlier(int family, int row, ref bool conflict)
    {
        CellTerms cell = cells[family];
        double modulus = cell.Moduli[row],
            scale = Math.Sqrt(cell.Own[row]);

        // 3σ is 6.6 scales of a t even if the others were exact, so a row near all of them needs no integral.
        if (
            Math.Abs(modulus - Distance.Modulus) < 2 * scale
            || Math.Max(modulus - extent.Low, extent.High - modulus) < 6 * scale
        )
        {
            return false;
        }

        if (Tail(family) < ConsensusDistance.ThreeSigma)
        {
            conflict = true;
            if (!Follows(Distance, modulus, Math.Max(scale, likelihoods[family].Width)))
            {
                return true;
            }
        }

        var own = new StudentProduct([modulus], [cell.Own[row]]);
        bool isImprobable =
            cell.Moduli.Length > 1
            && Common(family, without: own).LesserChanceAgainst(own.Tabulate(range)) < ConsensusDistance.ThreeSigma;
        conflict |= isImprobable;
        return isImprobable
            && !Follows(commonValues[family] ??= ConsensusDistance.Of(Common(family).Quantile), modulus, scale);
    }

    private bool Disagrees(int family) => 2 * Tail(family) < FalseAlarms / (cells.Length - 1);

    /// <summary>The chance, given the others, of a family so far off; ½ if the consensus is near it.</summary>
    private double Tail(int family) =>
        tails[family] ??=
            cells.Length > 1
            && Math.Abs(MedianOf(family) - Distance.Modulus) > 2 * likelihoods[family].Width
                ? Expected(family).LesserChanceAgainst(OfRows(family))
                : 0.5;

    private double MedianOf(int family) => cells[family].Moduli is [double only] ? only : OfRows(family).Quantile(0.5);

    private Curve Expected(int family) =>
        expected[family] ??= new Blur(Without(family), cells[family].Shared).Tabulate();

    /// <summary>A family's common value, from everything, or from everything but one of its rows.</summary>
    private Curve Common(int family, StudentProduct? without = null)
    {
        Curve all = OfRows(family);
        Curve? others = cells.Length > 1 ? Expected(family) : null;
        return new Curve(LogAt, range, all.Centre, all.Width);

        Vector512<double> LogAt(Vector512<double> x) =>
            all.LogAt(x) - (without?.LogAt(x) ?? default) + (others?.LogAt(x) ?? default);
    }

    private Curve Product(Factor[] factors)
    {
        double weight = factors.Sum(factor => 1 / (factor.Width * factor.Width)),
            centre = factors.Sum(factor => factor.Centre / (factor.Width * factor.Width)) / weight;
        return new Curve(LogAt, range, centre, 1 / Math.Sqrt(weight));

        Vector512<double> LogAt(Vector512<double> x)
        {
            Vector512<double> sum = default;
            foreach (Factor factor in factors)
            {
                sum += factor.LogAt(x);
            }

            return sum;
        }
    }

    /// <summary>A likelihood, and roughly where its peak is and how wide.</summary>
    private readonly record struct Factor(LogDensity LogAt, double Centre, double Width);
}
