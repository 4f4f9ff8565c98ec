using System.Text.Json.Serialization;
using Galdist.Support;

namespace Galdist.Models;

/// <summary>How to sample a model's posterior. The defaults are the paper's.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record FitOptions
{
    /// <summary>The seed of the random draws; 0 by default.</summary>
    public long Seed { get; init; }

    /// <summary>The number of walkers: at least twice the number of parameters; 100 by default.</summary>
    public int Walkers
    {
        get;
        init => field = Argument.InRange(value, 2, 1_000_000, nameof(Walkers));
    } = 100;

    /// <summary>
    /// The number of steps, at least 20. By default 10,000, or 20,000 for a form with more than two parameters.
    /// </summary>
    public int? Steps
    {
        get;
        init => field = value is int steps ? Argument.InRange(steps, 20, int.MaxValue, nameof(Steps)) : null;
    }

    /// <summary>
    /// Whether to stop once the chain has converged, so that <see cref="Steps"/> is only the cap. That usually takes a
    /// third of the steps, and doubles the Monte Carlo errors. False by default.
    /// </summary>
    public bool StopWhenConverged { get; init; }

    /// <summary>The number of steps that a fit of a model takes under these options, at most.</summary>
    public int StepsFor(ErrorModel model) =>
        Steps ?? ((model ?? throw new ArgumentNullException(nameof(model))).Form.Priors.Count > 2 ? 20_000 : 10_000);
}
