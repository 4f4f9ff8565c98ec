namespace Galdist.IO.Catalogs;

/// <summary>
/// Brings NED-D's moduli to one zero point. A row that states a Hubble constant is on that scale, whatever LMC modulus
/// lies behind it, so it is never shifted twice. A row that states neither stays: nothing says which it depends on.
/// </summary>
internal sealed class ZeroPoint(CatalogReadOptions options)
{
    /// <summary>The values that a row may state, and a user may ask for.</summary>
    public static readonly (double Min, double Max) HubbleRange = (10, 1000),
        LmcRange = (15, 22);

    private int byHubble,
        byLmc,
        unchanged;

    public double Shift(double? hubbleConstant, double? lmcModulus)
    {
        if ((hubbleConstant, options.HubbleConstant) is (double stated, double target))
        {
            byHubble++;
            return 5 * Math.Log10(stated / target);
        }

        if ((lmcModulus, options.LmcModulus) is (double adopted, double wanted))
        {
            byLmc++;
            return wanted - adopted;
        }

        unchanged++;
        return 0;
    }

    public override string ToString() =>
        Invariant($"Zero point: {byHubble:N0} rows were shifted by their ")
        + Invariant($"Hubble constant and {byLmc:N0} by their LMC modulus; ")
        + Invariant($"{unchanged:N0} state no value to shift from, and stay as published.");
}
