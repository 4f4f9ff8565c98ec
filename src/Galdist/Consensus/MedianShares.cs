using System.Runtime.Intrinsics;
using Galdist.Consensus.Quadrature;

namespace Galdist.Consensus;

/// <summary>The derivatives of a posterior's median with respect to a galaxy's measurements. Immutable.</summary>
/// <remarks>
/// Half of the mass stays below the median m, so dm/dx = E[sign(μ − m) · ∂ln p/∂x] / 2p(m). A row enters only by its
/// t around its family's common value c, so ∂ln p/∂x is the mean, given μ, of that t's slope. The weights on c are
/// found once for a family, and each row is then one sum over them.
/// </remarks>
/// <param name="cells">The galaxy's cells.</param>
/// <param name="terms">Their terms.</param>
/// <param name="origin">The modulus that the terms count from.</param>
/// <param name="measurements">All of the galaxy's measurements, in the order given.</param>
internal sealed class MedianShares(
    Cell[] cells,
    CellTerms[] terms,
    double origin,
    IReadOnlyList<ConsensusMeasurement> measurements
)
{
    /// <summary>The shares in the posterior of the measurements alone.</summary>
    public IEnumerable<DistanceShare> Alone(ModulusDistribution posterior)
    {
        if (cells is [{ Rows: [CountedRow only] }])
        {
            return [new(measurements[only.Index], 1)];
        }

        // The sum differs from one only by the error of the quadrature.
        List<DistanceShare> shares = In(posterior);
        double sum = shares.Sum(one => one.Share);
        return shares.Select(one => one with { Share = one.Share / sum });
    }

    /// <summary>The shares in the posterior with a redshift. Moving every input moves the median as far.</summary>
    public IEnumerable<DistanceShare> WithRedshift(ModulusDistribution posterior)
    {
        List<DistanceShare> shares = In(posterior);
        return [.. shares, new(null, 1 - shares.Sum(one => one.Share))];
    }

    private List<DistanceShare> In(ModulusDistribution posterior)
    {
        (double Point, double Weight)[] moduli = [.. SignedNodes(posterior)];
        var families = new GalaxyPosterior(terms);
        List<DistanceShare> shares = [];
        for (int family = 0; family < cells.Length; family++)
        {
            var common = families.LikelihoodOf(family).Unblurred(moduli);
            for (int row = 0; row < cells[family].Rows.Length; row++)
            {
                Vector512<double> sum = default,
                    modulus = Vector512.Create(terms[family].Moduli[row]);
                foreach ((Vector512<double> points, Vector512<double> weights) in common)
                {
                    sum += weights * Student.Pull(points - modulus, terms[family].Own[row]);
                }

                shares.Add(new(measurements[cells[family].Rows[row].Index], Vector512.Sum(sum)));
            }
        }

        return shares;
    }

    /// <summary>A rule for E[sign(μ − m) · f(μ)] / 2p(m), with μ from the terms' origin.</summary>
    private IEnumerable<(double Point, double Weight)> SignedNodes(ModulusDistribution posterior)
    {
        (Curve curve, double start, double scale) = posterior.Curve;
        double median = curve.Quantile(0.5),
            twiceDensity = 2 * posterior.Density(start + scale * median);
        return curve
            .NodesAround(median)
            .Select(node =>
                (start - origin + scale * node.Point, Math.Sign(node.Point - median) * node.Mass / twiceDensity)
            );
    }
}
