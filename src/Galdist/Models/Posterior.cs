using Galdist.Mcmc;
using Galdist.Numerics;
using Galdist.Support;

namespace Galdist.Models;

/// <summary>A model's log posterior on some galaxies, up to a constant. Not thread-safe.</summary>
internal sealed class Posterior : ILogDensity
{
    private readonly ErrorModel model;
    private readonly FlatPrior[] priors;
    private readonly Memory<double> distances,
        errors,
        expected;
    private readonly int formParameters;
    private readonly Lazy<LinearBatch?> linear;

    public Posterior(ErrorModel model, TrainingSet data)
    {
        (this.model, priors, formParameters) = (model, [.. model.Priors], model.Form.Priors.Count);
        (distances, errors, expected) = (Simd.Aligned<double>(data.Count), Padded(data.Count), Padded(data.Count));
        data.Distances.CopyTo(distances);
        data.Errors.CopyTo(errors);
        linear = new(() => LinearBatch.For(model, data));
    }

    public double Evaluate(ReadOnlySpan<double> position)
    {
        if (!IsWithinPriors(position))
        {
            return double.NegativeInfinity;
        }

        Span<double> scratch = expected.Span;
        model.Form.Evaluate(position[..formParameters], distances.Span, scratch[..distances.Length]);
        double value = model.Likelihood.LogDensity(position[formParameters..], errors.Span, scratch, distances.Length);
        return double.IsNaN(value) ? throw NotANumber(position) : value;
    }

    public void EvaluateBatch(ReadOnlySpan<double> positions, Span<double> results)
    {
        LinearBatch? batch = linear.Value;
        batch?.Evaluate(positions, results);
        for (int i = 0; i < results.Length; i++)
        {
            ReadOnlySpan<double> position = positions.Slice(i * priors.Length, priors.Length);
            if (batch is null || !double.IsFinite(results[i]) || !IsWithinPriors(position))
            {
                results[i] = Evaluate(position);
            }
        }
    }

    /// <summary>A scalar loop over the last few galaxies would cost as much as hundreds in registers.</summary>
    private static Memory<double> Padded(int count)
    {
        Memory<double> values = Simd.Aligned<double>(Simd.RoundUp(count, 2 * Simd.Group));
        values.Span.Fill(1);
        return values;
    }

    private bool IsWithinPriors(ReadOnlySpan<double> position)
    {
        for (int i = 0; i < priors.Length; i++)
        {
            if (!priors[i].Contains(position[i]))
            {
                return false;
            }
        }

        return true;
    }

    private InvalidOperationException NotANumber(ReadOnlySpan<double> position) =>
        new(
            $"The form \"{model.Form}\" gives NaN at ({string.Join(", ", priors.Select(prior => prior.Name))}) = "
                + $"{Text.List(position.ToArray())}. Narrow its priors to where it is defined."
        );
}
