using System.Buffers;

namespace Galdist.Mcmc;

/// <summary>Gives −∞ outside a sampler's bounds, and asks the user's density only within them.</summary>
internal sealed class BoundedDensity : ILogDensity
{
    private readonly ILogDensity density;
    private readonly int dimensions;
    private readonly (Bound Bound, int Index)[] bounds;

    public BoundedDensity(ILogDensity density, EnsembleSampler sampler)
    {
        (this.density, dimensions, bounds) = (density, sampler.ParameterNames.Count, Indexed(sampler));
        if (sampler.Periods.FirstOrDefault(one => bounds.Any(b => b.Bound.Parameter == one.Parameter)) is Period both)
        {
            throw new ArgumentException($"{both.Parameter} has both bounds and a period. Give it only one of them.");
        }
    }

    /// <summary>A sentence on the bound that a position breaks, with a space after it; or nothing.</summary>
    public static string Breach(EnsembleSampler sampler, ReadOnlySpan<double> position) =>
        Broken(Indexed(sampler), position) is Bound bound ? $"That is outside the bounds, {bound.Description}. " : "";

    /// <summary>Refuses a chain that was run under wider bounds, and so samples another density.</summary>
    public static Chain RequireInside(EnsembleSampler sampler, Chain chain)
    {
        foreach (Bound bound in sampler.Bounds)
        {
            if (!Array.TrueForAll(chain.Values(bound.Parameter), bound.Holds))
            {
                throw new ArgumentException(
                    $"The chain has values outside the bounds, {bound.Description}. Start a new run.",
                    nameof(chain)
                );
            }
        }

        return chain;
    }

    public double Evaluate(ReadOnlySpan<double> position) =>
        Broken(bounds, position) is null ? density.Evaluate(position) : double.NegativeInfinity;

    /// <summary>Packs the positions that are inside, so that a vectorized density still gets one call.</summary>
    public void EvaluateBatch(ReadOnlySpan<double> positions, Span<double> results)
    {
        double[] packed = ArrayPool<double>.Shared.Rent(positions.Length);
        int count = 0;
        for (int i = 0; i < results.Length; i++)
        {
            if (Broken(bounds, Row(positions, i)) is null)
            {
                Row(positions, i).CopyTo(packed.AsSpan(dimensions * count++));
            }
        }

        if (count > 0)
        {
            density.EvaluateBatch(packed.AsSpan(0, count * dimensions), results[..count]);
        }

        // From the end, so that no result is overwritten before it has moved.
        for (int i = results.Length - 1; i >= count; i--)
        {
            results[i] = Broken(bounds, Row(positions, i)) is null ? results[--count] : double.NegativeInfinity;
        }

        ArrayPool<double>.Shared.Return(packed);
    }

    private static (Bound, int)[] Indexed(EnsembleSampler sampler) =>
        [.. sampler.Bounds.Select(bound => (bound, sampler.ParameterNames.ToList().IndexOf(bound.Parameter)))];

    private static Bound? Broken((Bound Bound, int Index)[] bounds, ReadOnlySpan<double> position)
    {
        foreach ((Bound bound, int index) in bounds)
        {
            if (!bound.Holds(position[index]))
            {
                return bound;
            }
        }

        return null;
    }

    private ReadOnlySpan<double> Row(ReadOnlySpan<double> positions, int index) =>
        positions.Slice(index * dimensions, dimensions);
}
