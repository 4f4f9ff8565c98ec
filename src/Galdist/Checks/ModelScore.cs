using System.Text.Json.Serialization;
using Galdist.Models;
using Galdist.Support;

namespace Galdist.Checks;

/// <summary>How well one model predicts held-out galaxies in a <see cref="CrossValidation"/>.</summary>
/// <param name="Model">The model.</param>
/// <param name="LogDensity">
/// The sum over galaxies of the log posterior predictive density of the error, per Mpc. Higher is better.
/// </param>
/// <param name="Gain">That sum less the first model's, in nats.</param>
/// <param name="GainError">The standard error of the gain, from its scatter between galaxies.</param>
/// <param name="Coverage">The galaxies within the predicted 16–84 interval. An honest model holds 68%.</param>
public sealed record ModelScore(
    [property: JsonRequired] ErrorModel Model,
    [property: JsonRequired] double LogDensity,
    [property: JsonRequired] double Gain,
    [property: JsonRequired] double GainError,
    [property: JsonRequired] Share Coverage
)
{
    /// <summary>Reasons to doubt the score.</summary>
    public IReadOnlyList<string> Warnings
    {
        get;
        init => field = ValueList.Of(value);
    } = [];

    /// <summary>The model, its gain and its coverage.</summary>
    public override string ToString() =>
        Invariant($"{Model}: gains {Gain:F1} ± {GainError:F1} nats; its 68% interval holds {Coverage}");
}
