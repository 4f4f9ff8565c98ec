using System.Text.Json.Serialization;
using Galdist.Support;

namespace Galdist.Mcmc;

/// <summary>The range of a parameter, with both of its ends.</summary>
/// <param name="Parameter">The parameter's name.</param>
/// <param name="Min">The least value, or −∞.</param>
/// <param name="Max">The greatest value, or +∞.</param>
public sealed record Bound(
    [property: JsonRequired] string Parameter,
    [property: JsonRequired] double Min,
    [property: JsonRequired] double Max
)
{
    internal string Description => Invariant($"{Parameter} from {Min} to {Max}");

    internal bool Holds(double value) => value >= Min && value <= Max;

    internal static IReadOnlyList<Bound> Checked(
        IReadOnlyList<Bound> bounds,
        IReadOnlyList<string> names,
        string argument
    )
    {
        ArgumentNullException.ThrowIfNull(bounds, argument);
        foreach (Bound bound in bounds)
        {
            ArgumentNullException.ThrowIfNull(bound, argument);
            string? problem =
                !names.Contains(bound.Parameter) ? $"the parameters are {string.Join(", ", names)}"
                : !(bound.Min < bound.Max) ? "its minimum must be below its maximum"
                : bounds.Count(other => other?.Parameter == bound.Parameter) > 1 ? "the parameter has another"
                : null;
            if (problem is not null)
            {
                throw new ArgumentException($"The range of {bound.Description} is refused: {problem}.", argument);
            }
        }

        return ValueList.Of(bounds);
    }
}
