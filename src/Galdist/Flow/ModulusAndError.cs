using System.Text.Json.Serialization;

namespace Galdist.Flow;

/// <summary>A modulus and its 1σ error, in magnitudes.</summary>
/// <param name="Modulus">The median.</param>
/// <param name="Error">Half the 16–84 range.</param>
public readonly record struct ModulusAndError(
    [property: JsonRequired] double Modulus,
    [property: JsonRequired] double Error
)
{
    /// <summary>Such as "31.10 ± 0.08 mag".</summary>
    public override string ToString() => Invariant($"{Modulus:F2} ± {Error:F2} mag");
}
