using System.Text.Json.Serialization;
using Galdist.Support;

namespace Galdist.Checks;

/// <summary>So many out of so many, with the 95% binomial interval of Wilson (1927).</summary>
/// <param name="Count">The successes.</param>
/// <param name="Total">The trials.</param>
public readonly record struct Share([property: JsonRequired] int Count, [property: JsonRequired] int Total)
{
    private const double Z = 1.959963984540054;

    /// <summary>The count over the total.</summary>
    public double Value => (double)Count / Total;

    /// <summary>The lower end of the 95% interval.</summary>
    public double Low => Count == 0 ? 0 : End(-1);

    /// <summary>The upper end of the 95% interval.</summary>
    public double High => Count == Total ? 1 : End(1);

    /// <summary>The counts, the percentage and its interval.</summary>
    public override string ToString() =>
        Invariant($"{Count:N0} of {Total:N0}, {Text.Percent(Value)} ({100 * Low:F0} to {100 * High:F0})");

    private double End(int side) =>
        (Count + Z * Z / 2 + side * Z * Math.Sqrt(Count * (1 - Value) + Z * Z / 4)) / (Total + Z * Z);
}
