using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using Galdist.Numerics;

namespace Galdist.Models;

/// <summary>A parameter of a model, with a prior that is uniform between two bounds.</summary>
public sealed record FlatPrior
{
    /// <summary>
    /// Creates the prior <paramref name="min"/> &lt; <paramref name="name"/> &lt; <paramref name="max"/>.
    /// </summary>
    /// <exception cref="ArgumentException">The name is blank, or the bounds are not finite and in order.</exception>
    public FlatPrior(string name, double min, double max)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        (Name, Min, Max) = (name, min, max);
        if (!(min < max && double.IsFinite(max - min)))
        {
            throw new ArgumentException($"The prior {this} needs finite bounds, the lower one first.", nameof(max));
        }
    }

    /// <summary>The parameter's name.</summary>
    [JsonInclude, JsonRequired]
    public string Name { get; private init; }

    /// <summary>The lower bound, which is excluded.</summary>
    [JsonInclude, JsonRequired]
    public double Min { get; private init; }

    /// <summary>The upper bound, which is excluded.</summary>
    [JsonInclude, JsonRequired]
    public double Max { get; private init; }

    /// <summary>The prior as an inequality, such as "0 &lt; s &lt; 1".</summary>
    public override string ToString() => Invariant($"{Min} < {Name} < {Max}");

    [MethodImpl(Simd.Inline)]
    internal bool Contains(double value) => value > Min && value < Max;
}
