namespace Galdist.Consensus;

/// <summary>A cell as a model sees it. The arrays follow its rows.</summary>
/// <param name="Moduli">The corrected moduli, from an origin near the galaxy.</param>
/// <param name="Own">The squared scales of the rows' own errors.</param>
/// <param name="Shared">The squared scale of the error that they share.</param>
internal sealed record CellTerms(double[] Moduli, double[] Own, double Shared)
{
    /// <summary>Roughly the cell's share in its galaxy's distance, before any outlier is discounted.</summary>
    public double Weight => 1 / (Shared + (Own is [double only] ? only : 1 / Own.Sum(variance => 1 / variance)));
}
