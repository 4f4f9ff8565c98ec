namespace Galdist.Mcmc;

/// <summary>The logarithm of a probability density, up to a constant.</summary>
/// <remarks>
/// It must depend on the position alone, and be thread-safe if <see cref="EnsembleSampler.Threads"/> is above 1.
/// </remarks>
public interface ILogDensity
{
    /// <summary>The log density at one position: finite, or −∞ outside the support. Never NaN or +∞.</summary>
    double Evaluate(ReadOnlySpan<double> position);

    /// <summary>The log density at many positions. Implement it to vectorize across walkers.</summary>
    /// <param name="positions">One position after another, as many as there are results.</param>
    /// <param name="results">Receives the log density at each.</param>
    void EvaluateBatch(ReadOnlySpan<double> positions, Span<double> results)
    {
        int dimensions = results.IsEmpty ? 0 : positions.Length / results.Length;
        for (int i = 0; i < results.Length; i++)
        {
            results[i] = Evaluate(positions.Slice(i * dimensions, dimensions));
        }
    }
}
