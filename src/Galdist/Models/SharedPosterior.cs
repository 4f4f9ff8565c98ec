using System.Collections.Concurrent;
using Galdist.Mcmc;

namespace Galdist.Models;

/// <summary>Lends each thread a <see cref="Posterior"/>, whose scratch space cannot be shared.</summary>
internal sealed class SharedPosterior(ErrorModel model, TrainingSet data) : ILogDensity
{
    private readonly ConcurrentBag<Posterior> idle = [];

    public double Evaluate(ReadOnlySpan<double> position)
    {
        CheckLength(position.Length, 1, nameof(position));
        Posterior posterior = Borrow();
        double value = posterior.Evaluate(position);
        idle.Add(posterior);
        return value;
    }

    public void EvaluateBatch(ReadOnlySpan<double> positions, Span<double> results)
    {
        CheckLength(positions.Length, results.Length, nameof(positions));
        Posterior posterior = Borrow();
        posterior.EvaluateBatch(positions, results);
        idle.Add(posterior);
    }

    private Posterior Borrow() => idle.TryTake(out Posterior? free) ? free : new Posterior(model, data);

    private void CheckLength(int values, int positions, string argument)
    {
        if (values != positions * model.Priors.Count)
        {
            throw new ArgumentException(
                Invariant($"The model has {model.Priors.Count} parameters, ")
                    + Invariant($"but the position has {values / (double)positions}."),
                argument
            );
        }
    }
}
